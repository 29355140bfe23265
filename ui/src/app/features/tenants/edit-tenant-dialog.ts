import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Tenant } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { LimitField } from '@shared/form/limit-field';

@Component({
  selector: 'rc-edit-tenant-dialog',
  imports: [FORM, LimitField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.field === 'name' ? 'Rename the tenant' : 'Edit the ceiling'"
      submitLabel="Save"
      [action]="save"
    >
      @if (data.field === 'name') {
        <rc-field name="name" label="Name"><input required autocomplete="off" [(ngModel)]="name" /></rc-field>
      } @else {
        <rc-limit-field
          name="ceiling"
          label="Ceiling"
          text="Tokens that go beyond a narrower ceiling stop working at once."
          [(limit)]="ceiling"
        />
      }
    </rc-form-dialog>
  `,
})
export class EditTenantDialog extends Dialog<{ tenant: Tenant; field: 'name' | 'ceiling' }, Tenant> {
  private readonly api = inject(Api);

  protected readonly name = signal(this.data.tenant.name);
  protected readonly ceiling = signal(this.data.tenant.ceiling);

  protected readonly save = async () => {
    const body = this.data.field === 'name' ? { name: this.name() } : { ceiling: this.ceiling() };
    this.close(await this.api.patch('/v1/tenants/{tenant}', { path: { tenant: this.data.tenant.slug }, body }));
  };
}
