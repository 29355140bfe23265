import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Trust } from '@core/api/types';
import { KUBERNETES_NAMESPACE, KUBERNETES_UID } from './platform';

/** These JSON Pointers are too long for a column. */
const SHORT_NAMES = new Map([
  [KUBERNETES_NAMESPACE, 'namespace'],
  [KUBERNETES_UID, 'serviceaccount/uid'],
]);

/** The subject and the claims that a trust pins. */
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
    :host {
      display: block;
      min-width: 170px;
    }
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
    const named = Object.entries(claims).map(([name, value]) => [SHORT_NAMES.get(name) ?? name, value]);
    return subject ? [['sub', subject], ...named] : named;
  });
}
