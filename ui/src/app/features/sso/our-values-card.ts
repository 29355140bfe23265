import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Connection } from '@core/api/types';
import { Card } from '@shared/ui/card';
import { Copy } from '@shared/ui/copy';
import { VendorSteps } from '@shared/ui/vendor-steps';
import { STEPS } from './steps';

const VALUES = [
  { field: 'redirect_url', title: 'Redirect URL', label: 'the redirect URL' },
  { field: 'entity_id', title: 'Entity ID', label: 'the entity ID' },
  { field: 'acs_url', title: 'ACS URL', label: 'the ACS URL' },
  { field: 'sp_metadata_url', title: 'Our metadata', label: 'the URL of our metadata' },
  { field: 'sign_in_url', title: 'Sign-in URL', label: 'the sign-in URL' },
] as const;

@Component({
  selector: 'rc-our-values-card',
  imports: [Card, Copy, VendorSteps],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Copy to your provider"
      text="Create an app there with these values. The sign-in URL is for a bookmark or a tile on its dashboard."
    >
      <dl class="facts">
        @for (value of values; track value.field) {
          @if (connection()[value.field]; as text) {
            <dt>{{ value.title }}</dt>
            <dd><rc-copy [label]="value.label" [text]="text" /></dd>
          }
        }
      </dl>
      <rc-vendor-steps [steps]="steps[connection().type]" />
    </rc-card>
  `,
})
export class OurValuesCard {
  readonly connection = input.required<Connection>();

  protected readonly values = VALUES;
  protected readonly steps = STEPS;
}
