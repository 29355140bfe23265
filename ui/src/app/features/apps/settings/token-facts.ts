import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { App } from '@core/api/types';
import { durationText } from '@shared/text/duration';
import { isShared } from '../algorithms';

@Component({
  selector: 'rc-token-facts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl class="facts">
      <dt>Audience</dt>
      <dd>
        <code>{{ app().audience }}</code>
      </dd>
      <dt>Access tokens</dt>
      <dd>
        @if (app().access_ttl === 0) {
          <span class="badge" data-tone="warn">Never expire</span>
        } @else {
          {{ durationText(app().access_ttl) }}
        }
      </dd>
      <dt>Refresh tokens</dt>
      <dd>{{ durationText(app().refresh_ttl) }}{{ app().refresh_not_before ? ', with no early refresh' : '' }}</dd>
      <dt>Algorithm</dt>
      <dd>{{ app().algorithm }}{{ isShared(app().algorithm) ? ', with a shared secret' : '' }}</dd>
      <dt>Permissions as</dt>
      <dd>{{ app().permission_format === 'bits' ? 'Bits' : 'A list of names' }}</dd>
      <dt>Groups claim</dt>
      <dd>{{ app().groups_claim ? 'Included' : 'Left out' }}</dd>
      <dt>Claim prefix</dt>
      <dd>
        <span [class]="app().claim_prefix ? 'mono' : 'muted'">{{ app().claim_prefix || 'None' }}</span>
      </dd>
      <dt>Client versions</dt>
      <dd>
        <span [class]="app().versions ? 'mono' : 'muted'">{{ app().versions || 'Any' }}</span>
      </dd>
    </dl>
  `,
})
export class TokenFacts {
  readonly app = input.required<App>();

  protected readonly durationText = durationText;
  protected readonly isShared = isShared;
}
