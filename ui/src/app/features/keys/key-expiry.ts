import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Key } from '@core/api/types';
import { Clock } from '@core/clock';
import { UI } from '@shared/ui';

/** When a key or a trust stops working. */
@Component({
  selector: 'rc-key-expiry',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (expired()) {
      <rc-status value="expired" />
    } @else {
      <rc-moment [at]="of().expires_at" />
      @if (of().authority_until; as until) {
        <p class="muted small">Made with a temporary role. What it gives ends <rc-moment [at]="until" />.</p>
      }
    }
  `,
})
export class KeyExpiry {
  private readonly clock = inject(Clock);

  readonly of = input.required<Pick<Key, 'expires_at' | 'authority_until'>>();

  protected readonly expired = computed(() => Date.parse(this.of().expires_at ?? '') <= this.clock.now());
}
