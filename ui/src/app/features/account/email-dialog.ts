import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import { Dialog } from '@shared/dialog/dialog';
import { FORM } from '@shared/form';

/** Its result is the address that the link went to. */
@Component({
  selector: 'rc-email-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Change your email"
      text="Nothing changes until you open the link that is mailed to the new address."
      submitLabel="Send link"
      [action]="send"
    >
      <rc-field name="email" label="New email">
        <input inputmode="email" required autocomplete="email" autocapitalize="off" [(ngModel)]="email" />
      </rc-field>
      <rc-field name="password" label="Your password">
        <input type="password" required autocomplete="current-password" [(ngModel)]="password" />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class EmailDialog extends Dialog<undefined, string> {
  private readonly api = inject(Api);

  protected readonly email = signal('');
  protected readonly password = signal('');

  protected readonly send = async () => {
    const body = { email: this.email().trim(), password: this.password() };
    await this.api.post('/v1/me/email', { body });
    this.close(body.email);
  };
}
