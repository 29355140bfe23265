import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { QueryParam } from '@core/routing';
import { capitalized } from '../text/words';

/** A drop-down filter in the toolbar of a list. */
@Component({
  selector: 'rc-filter',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <select #select [attr.aria-label]="label()" (change)="param().set(select.value)">
      <option value="">{{ all() }}</option>
      @for (choice of choices(); track choice) {
        <option [value]="choice" [selected]="choice === param()()">{{ titleOf()(choice) }}</option>
      }
    </select>
  `,
})
export class Filter {
  readonly param = input.required<QueryParam>();
  readonly label = input.required<string>();
  /** The title of the choice that filters nothing. */
  readonly all = input.required<string>();
  readonly choices = input.required<readonly string[]>();
  readonly titleOf = input<(choice: string) => string>(capitalized);
}
