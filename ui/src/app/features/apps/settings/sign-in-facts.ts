import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { App } from '@core/api/types';
import { UI } from '@shared/ui';
import { isShared } from '../algorithms';

@Component({
  selector: 'rc-sign-in-facts',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl class="facts">
      <dt>ID tokens</dt>
      <dd>
        {{ app().id_token_algorithm || (isShared(app().algorithm) ? 'Signed with the daemon’s key' : app().algorithm) }}
      </dd>
      <dt>Roles also as</dt>
      <dd>
        <span [class]="app().roles_claim ? 'mono' : 'muted'">{{ app().roles_claim || 'No other claim' }}</span>
      </dd>
      <dt>PKCE</dt>
      <dd>{{ app().public || app().require_pkce ? 'Required' : 'Optional' }}</dd>
      <dt>Loopback redirects</dt>
      <dd>{{ app().any_loopback_port ? 'Any port' : 'The registered port only' }}</dd>
      <dt>Device flow</dt>
      <dd>{{ app().device_flow ? 'Allowed' : 'Not allowed' }}</dd>
      <dt>Sign-out URLs</dt>
      <dd><rc-tags class="mono-tags" [max]="6" [values]="app().logout_urls" /></dd>
      <dt>Back-channel logout</dt>
      <dd>
        <span [class]="app().backchannel_logout_url ? 'mono' : 'muted'">{{
          app().backchannel_logout_url || 'None'
        }}</span>
      </dd>
    </dl>
  `,
})
export class SignInFacts {
  readonly app = input.required<App>();

  protected readonly isShared = isShared;
}
