import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import type { User } from '@core/api/types';
import { Session } from '@core/auth/session';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';

/** Creates a user, or edits the one that it is given. */
@Component({
  selector: 'rc-user-dialog',
  imports: [FORM],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      [heading]="data ? 'Edit user' : 'Create a user'"
      [text]="
        data ? '' : 'They get a mail to choose a password. To bring someone into a tenant, invite them there instead.'
      "
      [submitLabel]="data ? 'Save' : 'Create user'"
      [action]="save"
    >
      <rc-field name="email" label="Email">
        <input inputmode="email" required autocomplete="off" autocapitalize="off" [(ngModel)]="email" />
      </rc-field>
      <rc-field name="name" label="Name" [optional]="true"><input autocomplete="off" [(ngModel)]="name" /></rc-field>
      <rc-field
        name="username"
        label="Username"
        hint="They can sign in with it in place of the email."
        [optional]="true"
      >
        <input autocomplete="off" autocapitalize="off" [(ngModel)]="username" />
      </rc-field>
    </rc-form-dialog>
  `,
})
export class UserDialog extends Dialog<User | null, User> {
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);

  protected readonly email = signal(this.data?.email ?? '');
  protected readonly name = signal(this.data?.name ?? '');
  protected readonly username = signal(this.data?.username ?? '');

  protected readonly save = async () => {
    const body = { email: this.email().trim(), name: this.name(), username: this.username().trim() };
    const user = await (this.data
      ? this.api.patch('/v1/users/{id}', {
          path: { id: this.data.id },
          // Changing an address takes more authority than changing a name, so it is sent only when it is meant.
          body: { ...body, email: body.email === this.data.email ? undefined : body.email },
        })
      : this.api.post('/v1/users', { body }));
    await this.session.renewIfSelf(user.id);
    this.toasts.show(this.data ? 'User saved' : 'User created');
    this.close(user);
  };
}
