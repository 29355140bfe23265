import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { ServiceAccount } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { AllowListField } from '@shared/form/allow-list-field';
import { Choice } from '@shared/form/choice';
import { RolesField } from '@shared/form/roles-field';

/** Creates a service account, or edits the one that it is given. */
@Component({
  selector: 'rc-service-account-dialog',
  imports: [AllowListField, Choice, FORM, RolesField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data.account ? 'Edit service account' : 'Create a service account'"
      [submitLabel]="data.account ? 'Save' : 'Create'"
      [action]="save"
    >
      <rc-field name="name" label="Name">
        <input required autocomplete="off" placeholder="Nightly export" [(ngModel)]="name" />
      </rc-field>
      @if (!data.account) {
        <rc-roles-field [(selected)]="roles" />
      }
      <rc-allow-list-field [(ranges)]="ranges" />
      <rc-field name="address_login" label="Sign-in by address" [group]="true">
        <rc-choice
          label="Needs no key from these addresses"
          text="Any program at an allowed address gets a token with the client ID alone."
          [(checked)]="addressLogin"
        />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class ServiceAccountDialog extends Dialog<{ tenant: string; account?: ServiceAccount }, ServiceAccount> {
  private readonly api = inject(Api);

  protected readonly name = signal(this.data.account?.name ?? '');
  protected readonly roles = signal<string[]>([]);
  protected readonly ranges = signal(this.data.account?.allowed_cidrs ?? []);
  protected readonly addressLogin = signal(this.data.account?.address_login ?? false);

  protected readonly save = async () => {
    const { tenant, account } = this.data;
    const body = { name: this.name(), allowed_cidrs: this.ranges(), address_login: this.addressLogin() };
    const saved = account
      ? this.api.patch('/v1/tenants/{tenant}/service-accounts/{id}', { path: { tenant, id: account.id }, body })
      : this.api.post('/v1/tenants/{tenant}/service-accounts', {
          path: { tenant },
          body: { ...body, roles: this.roles() },
        });
    this.close(await saved);
  };
}
