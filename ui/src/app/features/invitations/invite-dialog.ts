import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@core/api/api';
import { Dialog } from '@shared/dialog/dialog';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { RolesField } from '@shared/form/roles-field';
import { GroupsField } from '../groups/groups-field';
import { LandingField } from './landing-field';

/** Its data is the tenant. */
@Component({
  selector: 'rc-invite-dialog',
  imports: [FORM, GroupsField, LandingField, RolesField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-form-dialog
      heading="Invite someone"
      text="They get a mail with a link to join this tenant."
      submitLabel="Send invitation"
      [action]="send"
    >
      <rc-field name="email" label="Email">
        <input
          inputmode="email"
          required
          autocomplete="off"
          autocapitalize="off"
          placeholder="name@example.com"
          [(ngModel)]="email"
        />
      </rc-field>
      <rc-roles-field [fallsBackToDefault]="true" [(selected)]="roles" />
      <rc-groups-field [tenant]="data" [(selected)]="groups" />
      <rc-landing-field [(app)]="app" />
    </rc-form-dialog>
  `,
})
export class InviteDialog extends Dialog<string> {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly email = signal('');
  protected readonly roles = signal<string[]>([]);
  protected readonly groups = signal<string[]>([]);
  protected readonly app = signal('');

  protected readonly send = async () => {
    const body = {
      email: this.email().trim(),
      roles: this.roles().length > 0 ? this.roles() : undefined,
      groups: this.groups().length > 0 ? this.groups() : undefined,
      app: this.app() || undefined,
    };
    await this.api.post('/v1/tenants/{tenant}/invitations', { path: { tenant: this.data }, body });
    this.toasts.show(`Invitation sent to ${body.email}`);
    this.close(true);
  };
}
