import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Connection } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { CONNECTION, type ConnectionInTenant, isReady } from './connection';
import { EndingConsent } from './ending-consent';

@Component({
  selector: 'rc-oidc-dialog',
  imports: [EndingConsent, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Your provider’s values"
      submitLabel="Save"
      [action]="save"
      [blocked]="endsSignIns() && !consent()"
    >
      <rc-field name="issuer" label="Issuer">
        <input type="url" required autocomplete="off" placeholder="https://acme.okta.com" [(ngModel)]="issuer" />
      </rc-field>
      <rc-field name="client_id" label="Client ID">
        <input required autocomplete="off" autocapitalize="off" [(ngModel)]="clientId" />
      </rc-field>
      <rc-field
        name="client_secret"
        label="Client secret"
        [hint]="newIssuer() ? 'It is never shown again.' : 'Leave it empty to keep the saved one.'"
      >
        <input type="password" autocomplete="new-password" [required]="newIssuer()" [(ngModel)]="secret" />
      </rc-field>
      @if (endsSignIns()) {
        <rc-ending-consent cause="Another issuer unlinks every member." [(given)]="consent" />
      }
    </rc-form-dialog>
  `,
})
export class OidcDialog extends Dialog<ConnectionInTenant, Connection> {
  private readonly api = inject(Api);
  private readonly before = this.data.connection;

  protected readonly issuer = signal(this.before.issuer);
  protected readonly clientId = signal(this.before.client_id ?? '');
  protected readonly secret = signal('');
  protected readonly consent = signal(false);
  protected readonly newIssuer = computed(() => !isReady(this.before) || this.issuer().trim() !== this.before.issuer);
  protected readonly endsSignIns = computed(() => isReady(this.before) && this.newIssuer());

  protected readonly save = async () => {
    const body = {
      // With an issuer the daemon asks the provider, which need not be up for a new secret to be saved.
      issuer: this.newIssuer() ? this.issuer().trim() : undefined,
      client_id: this.clientId(),
      client_secret: this.secret() || undefined,
    };
    this.close(await this.api.patch(CONNECTION, { path: { tenant: this.data.tenant, id: this.before.id }, body }));
  };
}
