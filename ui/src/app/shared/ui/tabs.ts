import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { capitalized } from '../text/words';

/** Links to the parts of a long page. The part is `tab` in the address, and the filters of the last one are dropped. */
@Component({
  selector: 'rc-tabs',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav [attr.aria-label]="label()">
      @for (tab of tabs(); track tab) {
        <a
          [routerLink]="[]"
          [queryParams]="$first ? {} : { tab }"
          [attr.aria-current]="tab === current() ? 'page' : null"
          >{{ capitalized(tab) }}</a
        >
      }
    </nav>
  `,
  styles: `
    nav {
      display: flex;
      gap: 0 clamp(16px, 4vw, 28px);
      flex-wrap: wrap;
      border-bottom: 1px solid var(--line);
    }
    a {
      margin-bottom: -1px;
      padding: 10px 0;
      border-bottom: 2px solid transparent;
      color: var(--muted);
      font-weight: 550;
      text-decoration: none;
    }
    a:hover {
      color: var(--text);
    }
    a[aria-current] {
      border-color: var(--accent);
      color: var(--accent);
    }
  `,
})
export class Tabs {
  readonly label = input.required<string>();
  readonly tabs = input.required<readonly string[]>();
  readonly current = input.required<string>();

  protected readonly capitalized = capitalized;
}
