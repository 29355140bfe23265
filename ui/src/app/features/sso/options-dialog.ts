import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { Connection } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';
import { CONNECTION, type ConnectionInTenant, isReady } from './connection';
import { EndingConsent } from './ending-consent';

@Component({
  selector: 'rc-options-dialog',
  imports: [Choice, EndingConsent, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit the options"
      submitLabel="Save"
      [action]="save"
      [blocked]="endsSignIns() && !consent()"
    >
      <rc-field name="name" label="Name" hint="Your people see it when they sign in.">
        <input required autocomplete="off" [(ngModel)]="name" />
      </rc-field>
      <rc-choice
        label="Join"
        text="Anyone from your verified domains becomes a member at their first sign-in, with the default role."
        [(checked)]="join"
      />
      <rc-choice
        label="Trust MFA"
        text="Every sign-in there counts as having a second factor. Tick it only if your provider always asks for one."
        [(checked)]="trustMfa"
      />
      @if (endsSignIns()) {
        <rc-ending-consent cause="Past sign-ins will no longer count as having a second factor." [(given)]="consent" />
      }
    </rc-form-dialog>
  `,
})
export class OptionsDialog extends Dialog<ConnectionInTenant, Connection> {
  private readonly api = inject(Api);
  private readonly before = this.data.connection;

  protected readonly name = signal(this.before.name);
  protected readonly join = signal(this.before.join);
  protected readonly trustMfa = signal(this.before.trust_mfa);
  protected readonly consent = signal(false);
  protected readonly endsSignIns = computed(() => isReady(this.before) && this.before.trust_mfa && !this.trustMfa());

  protected readonly save = async () => {
    // Sending it unchanged could undo another admin's change, and so end sign-ins without a warning.
    const trust = this.trustMfa() === this.before.trust_mfa ? undefined : this.trustMfa();
    const body = { name: this.name(), join: this.join(), trust_mfa: trust };
    this.close(await this.api.patch(CONNECTION, { path: { tenant: this.data.tenant, id: this.before.id }, body }));
  };
}
