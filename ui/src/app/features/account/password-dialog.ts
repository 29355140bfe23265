import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';
import { Choice } from '@shared/form/choice';

/** Its data is the user's email, by which a password manager knows which entry to update. */
@Component({
  selector: 'rc-password-dialog',
  imports: [Choice, FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Change your password"
      text="You stay signed in here, and are signed out everywhere else."
      submitLabel="Change password"
      [action]="save"
    >
      <input hidden autocomplete="username" [value]="data" />
      <rc-field name="current_password" label="Current password">
        <input type="password" required autocomplete="current-password" [(ngModel)]="current" />
      </rc-field>
      <rc-field name="password" label="New password" hint="At least 12 characters. A few unrelated words work well.">
        <input required autocomplete="new-password" [type]="shown() ? 'text' : 'password'" [(ngModel)]="password" />
      </rc-field>
      <rc-choice label="Show what I type" [(checked)]="shown" />
    </rc-form-dialog>
  `,
})
export class PasswordDialog extends Dialog<string> {
  private readonly api = inject(Api);

  protected readonly current = signal('');
  protected readonly password = signal('');
  protected readonly shown = signal(false);

  protected readonly save = async () => {
    await this.api.post('/v1/me/password', { body: { current_password: this.current(), password: this.password() } });
    this.close(true);
  };
}
