import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ICONS, type IconName } from './icons';

@Component({
  selector: 'rc-icon',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.role]': 'label() ? "img" : null', '[attr.aria-label]': 'label()' },
  template: `<svg viewBox="0 0 24 24" aria-hidden="true"><path [attr.d]="icons[name()]" /></svg>`,
})
export class Icon {
  readonly name = input.required<IconName>();
  /** Only for an icon that says something which no text beside it does. */
  readonly label = input<string>();

  protected readonly icons = ICONS;
}
