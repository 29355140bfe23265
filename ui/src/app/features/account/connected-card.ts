import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Session } from '@core/auth/session';
import { UI } from '@shared/ui';

/** Takes the place of the profile's forms after a sign-in through a tenant's connection. */
@Component({
  selector: 'rc-connected-card',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let me = session.me();
    <rc-card heading="Details" [text]="'You signed in through the identity provider of ' + me.tenant?.name + '.'">
      <button cardAction matButton="outlined" (click)="session.signInAgain()">Sign in with your password</button>
      <rc-identity [name]="me.name" [detail]="me.email" />
      <p class="notice">
        That sign-in works only in this tenant. To change your name, email, password, second factors or linked accounts,
        or to leave a tenant, sign in with your own password. If you have none, “Forgot your password?” sets one.
      </p>
    </rc-card>
  `,
})
export class ConnectedCard {
  protected readonly session = inject(Session);
}
