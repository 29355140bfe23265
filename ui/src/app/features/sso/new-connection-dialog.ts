import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Connection } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { TYPE_TITLES } from './connection';

/** Asks for no more than name and type, since a provider wants our URLs before it gives out its own values. */
@Component({
  selector: 'rc-new-connection-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Add a connection"
      text="Next you get the values to copy to your provider."
      submitLabel="Add"
      [action]="save"
    >
      <rc-field name="name" label="Name" hint="Your people see it when they sign in.">
        <input required autocomplete="off" placeholder="Acme Okta" [(ngModel)]="name" />
      </rc-field>
      <rc-field name="type" label="Type" hint="It cannot be changed later.">
        <select [(ngModel)]="type">
          <option value="oidc">{{ types.oidc }}</option>
          <option value="saml">{{ types.saml }}</option>
        </select>
      </rc-field>
    </rc-form-dialog>
  `,
})
export class NewConnectionDialog extends Dialog<string, Connection> {
  private readonly api = inject(Api);

  protected readonly types = TYPE_TITLES;
  protected readonly name = signal('');
  protected readonly type = signal<Connection['type']>('oidc');

  protected readonly save = async () => {
    const body = { name: this.name(), type: this.type() };
    this.close(await this.api.post('/v1/tenants/{tenant}/connections', { path: { tenant: this.data }, body }));
  };
}
