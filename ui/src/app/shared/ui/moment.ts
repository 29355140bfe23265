import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Clock } from '@core/clock';
import { exactly, fromNow } from '../text/time';

/** A time relative to now, with the exact time on hover. */
@Component({
  selector: 'rc-moment',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (shown(); as shown) {
      <time [attr.datetime]="at()" [title]="shown.exact">{{ shown.relative }}</time>
    } @else {
      <span class="muted">Never</span>
    }
  `,
})
export class Moment {
  private readonly clock = inject(Clock);

  readonly at = input.required<string | null>();

  protected readonly shown = computed(() => {
    const time = Date.parse(this.at() ?? '');
    return Number.isNaN(time) ? null : { exact: exactly(time), relative: fromNow(time, this.clock.now()) };
  });
}
