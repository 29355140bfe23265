import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Icon } from './icon';
import type { IconName } from './icons';

@Component({
  selector: 'rc-empty-state',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <span class="symbol"><rc-icon [name]="icon()" /></span>
    <p class="strong">{{ heading() }}</p>
    <p class="muted">{{ text() }}</p>
    <div class="row"><ng-content /></div>
  `,
  styles: `
    :host {
      display: grid;
      gap: 4px;
      justify-items: center;
      padding: 40px 24px;
      text-align: center;
    }
    p {
      max-width: 440px;
      text-wrap: balance;
    }
    .symbol {
      display: grid;
      place-items: center;
      width: 44px;
      height: 44px;
      margin-bottom: 8px;
      border: 1px solid var(--line);
      border-radius: 12px;
      background: var(--canvas);
      color: var(--muted);
    }
    .row:not(:empty) {
      justify-content: center;
      margin-top: 12px;
    }
  `,
})
export class EmptyState {
  readonly icon = input.required<IconName>();
  readonly heading = input.required<string>();
  readonly text = input.required<string>();
}
