import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Session } from '@core/auth/session';
import { Brand } from '@core/brand';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { FORM } from '@shared/form';
import { UI } from '@shared/ui';
import { FactorsCard } from '../factors/factors-card';
import { AgreementsCard } from './agreements-card';
import { ConnectedCard } from './connected-card';
import { EmailDialog } from './email-dialog';
import { IdentitiesCard } from './identities-card';
import { PasswordDialog } from './password-dialog';

@Component({
  selector: 'rc-profile-page',
  imports: [AgreementsCard, ConnectedCard, FactorsCard, FORM, IdentitiesCard, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Profile" text="Your account is the same in all your tenants." />
    <div class="stack loose">
      @if (access.me().connection) {
        <rc-connected-card />
      } @else if (access.can('self.write')) {
        <rc-card heading="Your name" text="Others see it in member lists and in the invitations that you send.">
          <rc-form class="narrow" submitLabel="Save name" [action]="rename">
            <rc-field name="name" label="Name"><input autocomplete="name" [(ngModel)]="name" /></rc-field>
          </rc-form>
        </rc-card>
        <rc-card heading="Email" [text]="access.me().email">
          <button cardAction matButton="outlined" (click)="changeEmail()">Change email</button>
          @if (pendingEmail(); as email) {
            <p class="notice" role="status">To finish, open the link that was mailed to {{ email }}.</p>
          }
        </rc-card>
        <rc-card heading="Password" text="Changing it signs you out on your other devices.">
          <button cardAction matButton="outlined" (click)="changePassword()">Change password</button>
        </rc-card>
      } @else {
        <rc-card heading="Details" text="Your roles do not let you change these.">
          <rc-identity [name]="access.me().name" [detail]="access.me().email" />
        </rc-card>
      }
      @if (!access.me().connection) {
        <rc-factors-card />
      }
      @if (access.canNow('self.read')) {
        @if (brand.providers().length > 0 && !access.me().connection) {
          <rc-identities-card />
        }
        <rc-agreements-card />
      }
    </div>
  `,
})
export class ProfilePage {
  protected readonly access = inject(Access);
  protected readonly brand = inject(Brand);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);

  protected readonly name = signal(this.access.me().name);
  protected readonly pendingEmail = signal('');

  protected readonly rename = async () => {
    await this.api.patch('/v1/me', { body: { name: this.name() } });
    await this.session.renew();
    this.toasts.show('Name saved');
  };

  protected async changeEmail(): Promise<void> {
    const email = await this.dialogs.open(EmailDialog, undefined);
    if (email) this.pendingEmail.set(email);
  }

  protected async changePassword(): Promise<void> {
    if (await this.dialogs.open(PasswordDialog, this.access.me().email)) this.toasts.show('Password changed');
  }
}
