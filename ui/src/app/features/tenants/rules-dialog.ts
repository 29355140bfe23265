import { ChangeDetectionStrategy, Component, computed, inject, signal, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { type Need, toFailure } from '@core/api/failure';
import type { Schemas, Tenant } from '@core/api/types';
import { StepUp } from '@core/auth/step-up';
import { Loaded } from '@shared/data/loaded';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { AllowListField } from '@shared/form/allow-list-field';
import { Choice } from '@shared/form/choice';
import { DurationField } from '@shared/form/duration-field';
import { counted } from '@shared/text/words';
import { LoadState } from '@shared/ui/load-state';
import { isReady } from '../sso/connection';

@Component({
  selector: 'rc-rules-dialog',
  imports: [AllowListField, Choice, DurationField, FORM, LoadState, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Edit the sign-in rules"
      text="A stricter rule applies at once, also to members who are signed in."
      submitLabel="Save"
      [action]="save"
      [blocked]="turnsOnMfa() && enrolment.loading()"
    >
      <rc-field name="require_mfa" label="Second factor" [group]="true">
        <rc-choice
          label="Require a second factor"
          text="A passkey, or a code after the password."
          [(checked)]="requireMfa"
        />
      </rc-field>
      @if (missed() === 'require_mfa' && requireMfa()) {
        <div>
          <button type="button" matButton="outlined" (click)="meet('factor', $event)">
            Use a second factor and save
          </button>
        </div>
      }
      @if (turnsOnMfa()) {
        <rc-load-state [of]="enrolment" />
        @if (enrolment.value(); as count) {
          <p class="notice" role="status" [attr.data-tone]="count.without_factor > 0 ? 'warn' : 'good'">
            {{ impact(count) }}
          </p>
        }
      }
      <rc-field name="require_sso" label="Single sign-on" [group]="true">
        <rc-choice
          label="Require single sign-on"
          text="Members need a sign-in through one of this tenant’s connections. Owners with a second factor can still get in without, in case the provider breaks."
          [(checked)]="requireSso"
        />
      </rc-field>
      @if (missed() === 'require_sso' && requireSso() && connected.value()) {
        <div>
          <button type="button" matButton="outlined" (click)="meet('factor', $event)">
            Use a second factor and save
          </button>
        </div>
      }
      <rc-allow-list-field [(ranges)]="ranges" />
      <rc-duration-field
        name="max_age"
        label="Sign in again after"
        endlessLabel="no limit"
        [endless]="true"
        [initial]="before.max_age"
      />
      @if (missed() === 'max_age') {
        <div>
          <button type="button" matButton="outlined" (click)="meet('recent', $event)">Sign in again and save</button>
        </div>
      }
      <rc-choice
        label="Allow personal keys"
        text="Without this, members cannot create any, and those that exist stop working."
        [(checked)]="personalKeys"
      />
    </rc-form-dialog>
  `,
})
export class RulesDialog extends Dialog<Tenant, Tenant> {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly stepUp = inject(StepUp);
  private readonly maxAge = viewChild.required(DurationField);
  private readonly path = { tenant: this.data.slug };

  protected readonly before = this.data.sign_in;
  protected readonly requireMfa = signal(this.before.require_mfa);
  protected readonly requireSso = signal(this.before.require_sso);
  protected readonly ranges = signal(this.before.allowed_cidrs);
  protected readonly personalKeys = signal(this.before.personal_keys);
  /** The rule that the user's own sign-in does not meet. */
  protected readonly missed = signal<string | undefined>(undefined);

  protected readonly turnsOnMfa = computed(() => this.requireMfa() && !this.before.require_mfa);
  protected readonly enrolment = new Loaded((signal) =>
    this.turnsOnMfa() ? this.api.get('/v1/tenants/{tenant}/enrolment', { path: this.path, signal }) : undefined,
  );
  /** Without a working connection the rule is refused whatever the user proves. */
  protected readonly connected = new Loaded((signal) =>
    this.missed() === 'require_sso' && this.access.canNow('sso.write')
      ? this.api
          .get('/v1/tenants/{tenant}/connections', { path: this.path, signal })
          .then(({ items }) => items.some(isReady))
      : undefined,
  );

  protected readonly save = async () => {
    this.missed.set(undefined);
    const rules = {
      require_mfa: this.requireMfa(),
      require_sso: this.requireSso(),
      allowed_cidrs: this.ranges(),
      max_age: this.maxAge().seconds(),
      personal_keys: this.personalKeys(),
    };
    try {
      this.close(await this.api.patch('/v1/tenants/{tenant}', { path: this.path, body: { sign_in: rules } }));
    } catch (error) {
      const failure = toFailure(error);
      if (failure.problem.code === 'would_lock_out') this.missed.set(failure.fields[0]?.field);
      throw error;
    }
  };

  protected impact({ members, without_factor: lacking }: Schemas['Enrolment']): string {
    if (lacking === 0) return 'Every member has a second factor already.';
    const who = `${lacking.toLocaleString('en')} of ${counted(members, 'member')} ${lacking === 1 ? 'has' : 'have'}`;
    return `${who} no second factor. They must add one before they can use this tenant again.`;
  }

  protected async meet(need: Need, click: Event): Promise<void> {
    const { form } = click.currentTarget as HTMLButtonElement;
    if (await this.stepUp.ask(need)) form?.requestSubmit();
  }
}
