import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Icon } from './icon';

/** The title of a screen. Its content is the screen's main actions. */
@Component({
  selector: 'rc-page-header',
  imports: [Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (parent()) {
      <a routerLink=".."><rc-icon name="back" />{{ parent() }}</a>
    }
    <div class="heading">
      <div class="titles">
        <h1>{{ heading() }}</h1>
        <p class="muted">{{ text() }}</p>
      </div>
      <div class="row"><ng-content /></div>
    </div>
  `,
  styles: `
    :host {
      display: block;
      margin-bottom: 24px;
    }
    a {
      display: inline-flex;
      gap: 2px;
      align-items: center;
      margin: 0 0 8px -5px;
      color: var(--muted);
      text-decoration: none;
    }
    a:hover {
      color: var(--text);
    }
  `,
})
export class PageHeader {
  readonly heading = input.required<string>();
  readonly text = input('');
  /** The title of the list that this page is an item of. */
  readonly parent = input<string>();
}
