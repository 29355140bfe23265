import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import { toFailure } from '@core/api/failure';
import type { Schemas } from '@core/api/types';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';

/** The first step of adding an authenticator app. `ScanDialog` is the second. */
@Component({
  selector: 'rc-authenticator-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Add an authenticator app"
      text="An app on your phone, or your password manager, shows a code to enter when you sign in."
      submitLabel="Continue"
      [action]="begin"
    >
      <rc-field name="name" label="Name" hint="To tell it from your other factors." [optional]="true">
        <input autocomplete="off" placeholder="My phone" [(ngModel)]="name" />
      </rc-field>
      @if (needsPassword()) {
        <rc-field name="password" label="Your password" hint="You signed in a while ago, so confirm that it is you.">
          <input type="password" required autocomplete="current-password" [(ngModel)]="password" />
        </rc-field>
      }
    </rc-form-dialog>
  `,
})
export class AuthenticatorDialog extends Dialog<undefined, Schemas['PendingFactor']> {
  private readonly api = inject(Api);

  protected readonly name = signal('');
  protected readonly needsPassword = signal(false);
  protected readonly password = signal('');

  protected readonly begin = async () => {
    const body = {
      type: 'totp',
      name: this.name().trim() || undefined,
      password: this.password() || undefined,
    } as const;
    try {
      this.close(await this.api.post('/v1/me/factors', { body }));
    } catch (error) {
      if (toFailure(error).problem.code === 'password_required') this.needsPassword.set(true);
      throw error;
    }
  };
}
