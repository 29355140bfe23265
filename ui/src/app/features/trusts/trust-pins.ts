import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Trust } from '@core/api/types';

/** The claims that a trust pins, by the names that its refusals use. */
@Component({
  selector: 'rc-trust-pins',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (pin of pins(); track $index) {
      <p class="mono">
        <span class="muted">{{ pin[0] }}</span>&ngsp;<span>{{ pin[1] }}</span>
      </p>
    }
  `,
  styles: `
    span {
      display: inline-block;
      overflow-wrap: anywhere;
    }
  `,
})
export class TrustPins {
  readonly trust = input.required<Trust>();

  protected readonly pins = computed(() => {
    const { subject, claims } = this.trust();
    return [...(subject ? [['sub', subject]] : []), ...Object.entries(claims)];
  });
}
