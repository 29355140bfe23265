import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Access } from '@core/access';
import type { Tenant } from '@core/api/types';
import { Session } from '@core/auth/session';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { durationText } from '@shared/text/duration';
import { UI } from '@shared/ui';
import { RulesDialog } from './rules-dialog';

@Component({
  selector: 'rc-rules-card',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let rules = tenant().sign_in;
    <rc-card
      heading="Sign-in rules"
      text="What this tenant asks of its members. Service accounts are not subject to it."
    >
      @if (access.can('tenant.write')) {
        <button cardAction matButton="outlined" (click)="edit()">Edit rules</button>
      }
      <dl class="facts">
        <dt>Second factor</dt>
        <dd>{{ rules.require_mfa ? 'Required' : 'Optional' }}</dd>
        <dt>Single sign-on</dt>
        <dd>{{ rules.require_sso ? 'Required' : 'Optional' }}</dd>
        <dt>Allowed addresses</dt>
        <dd><rc-tags class="mono-tags" none="Any" [max]="20" [values]="rules.allowed_cidrs" /></dd>
        <dt>Sign in again after</dt>
        <dd>{{ rules.max_age ? durationText(rules.max_age) : 'No limit' }}</dd>
        <dt>Personal keys</dt>
        <dd>{{ rules.personal_keys ? 'Allowed' : 'Not allowed' }}</dd>
      </dl>
    </rc-card>
  `,
})
export class RulesCard {
  protected readonly access = inject(Access);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);

  readonly tenant = input.required<Tenant>();
  readonly changed = output<Tenant>();

  protected readonly durationText = durationText;

  protected async edit(): Promise<void> {
    const saved = await this.dialogs.open(RulesDialog, this.tenant());
    if (!saved) return;
    this.changed.emit(saved);
    // A stricter rule has revoked the token that saved it.
    const renew = () => (this.access.visited() ? Promise.resolve() : this.session.renew());
    await this.toasts.attempt(renew, 'Sign-in rules saved');
  }
}
