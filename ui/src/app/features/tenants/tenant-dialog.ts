import { ChangeDetectionStrategy, Component, inject, linkedSignal, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Tenant } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { LimitField } from '@shared/form/limit-field';
import { slugOf } from './slug';

@Component({
  selector: 'rc-tenant-dialog',
  imports: [FORM, LimitField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Create a tenant"
      text="A tenant is one customer or team, with its own members and service accounts."
      submitLabel="Create tenant"
      [action]="create"
    >
      <rc-field name="name" label="Name"><input required autocomplete="off" [(ngModel)]="name" /></rc-field>
      <rc-field
        name="slug"
        label="Slug"
        hint="Lower-case letters, digits and hyphens. It appears in tokens and addresses, and never changes."
      >
        <input class="mono" required autocomplete="off" autocapitalize="off" [(ngModel)]="slug" />
      </rc-field>
      @if (administers) {
        <rc-field
          name="owner_email"
          label="Owner's email"
          hint="They are invited as its owner. Without one, you own it."
          [optional]="true"
        >
          <input inputmode="email" autocomplete="off" autocapitalize="off" [(ngModel)]="owner" />
        </rc-field>
        <rc-limit-field
          name="ceiling"
          label="Ceiling"
          text="Nobody in the tenant gets a permission beyond these, whatever their roles."
          [(limit)]="ceiling"
        />
      }
    </rc-form-dialog>
  `,
})
export class TenantDialog extends Dialog<undefined, Tenant> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly administers = inject(Access).can('system.tenants.write');
  protected readonly name = signal('');
  /** It follows the name until someone edits it. */
  protected readonly slug = linkedSignal<string, string>({
    source: () => slugOf(this.name()),
    computation: (proposed, before) => (before && before.value !== before.source ? before.value : proposed),
  });
  protected readonly owner = signal('');
  protected readonly ceiling = signal<string[] | null>(null);

  protected readonly create = async () => {
    const tenant = await this.api.post('/v1/tenants', {
      body: {
        name: this.name(),
        slug: this.slug().trim(),
        owner_email: this.owner().trim() || undefined,
        ceiling: this.ceiling() ?? undefined,
      },
    });
    this.toasts.show('Tenant created');
    this.close(tenant);
  };
}
