import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** A titled part of a screen. Content marked `cardAction` goes beside the title. */
@Component({
  selector: 'rc-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="heading">
      <div class="titles">
        <h2>{{ heading() }}</h2>
        <p class="muted">{{ text() }}</p>
      </div>
      <div class="row"><ng-content select="[cardAction]" /></div>
    </div>
    <ng-content />
  `,
})
export class Card {
  readonly heading = input.required<string>();
  readonly text = input('');
}
