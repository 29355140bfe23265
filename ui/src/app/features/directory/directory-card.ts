import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Directory } from '@core/api/types';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import { VendorSteps } from '@shared/ui/vendor-steps';
import { STEPS } from './steps';

/** Its content is the buttons beside the title. */
@Component({
  selector: 'rc-directory-card',
  imports: [Copy, UI, VendorSteps],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let shown = directory();
    <rc-card heading="Your directory" text="It gives no roles. Give them to its groups, under Groups.">
      <div cardAction class="row"><ng-content /></div>
      <dl class="facts">
        <dt>Manages</dt>
        <dd>
          {{ counted(shown.users, 'user') }} and {{ counted(shown.groups, 'group') }}
          @if (shown.invited > 0) {
            <p class="muted small">Active there, and no member here yet: {{ counted(shown.invited, 'user') }}</p>
          }
        </dd>
        <dt>URL</dt>
        <dd><rc-copy label="the URL" [text]="shown.url" /></dd>
        <dt>Token made</dt>
        <dd><rc-moment [at]="shown.token_created_at" /></dd>
        @if (shown.old_token_expires_at; as end) {
          <dt>Old token ends</dt>
          <dd><rc-moment [at]="end" /></dd>
        }
        <dt>Allowed addresses</dt>
        <dd><rc-tags class="mono-tags" none="Any" [max]="20" [values]="shown.allowed_cidrs" /></dd>
      </dl>
      <rc-vendor-steps [steps]="steps" />
    </rc-card>
  `,
})
export class DirectoryCard {
  readonly directory = input.required<Directory>();

  protected readonly counted = counted;
  protected readonly steps = STEPS;
}
