import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { initials } from '../text/words';
import { Icon } from './icon';

/** A person, tenant, app, group or service account: an avatar, a name, and a second line such as the address. */
@Component({
  selector: 'rc-identity',
  imports: [Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <span
      class="avatar"
      aria-hidden="true"
      [class.square]="kind() !== 'user'"
      [style.--hue]="hue()"
      [attr.data-letters]="letters()"
    >
      @if (kind() === 'service') {
        <rc-icon name="server" />
      }
    </span>
    <span class="lines">
      @if (link(); as link) {
        <a class="name" [routerLink]="link">{{ title() }}</a>
      } @else {
        <span class="name">{{ title() }}</span>
      }
      @if (name() && detail()) {
        <span class="muted small">{{ detail() }}</span>
      }
    </span>
  `,
  styles: `
    :host {
      display: flex;
      flex: 1;
      gap: 10px;
      align-items: center;
      min-width: 0;
      text-align: left;
    }
    .avatar {
      display: grid;
      flex: none;
      place-content: center;
      width: 32px;
      height: 32px;
      border-radius: 50%;
      background: light-dark(oklch(93% 0.04 var(--hue)), oklch(33% 0.055 var(--hue)));
      color: light-dark(oklch(42% 0.1 var(--hue)), oklch(88% 0.07 var(--hue)));
      font-size: 12px;
      font-weight: 600;
    }
    .avatar[data-letters]::before {
      content: attr(data-letters);
    }
    .square {
      border-radius: 8px;
    }
    .lines {
      display: grid;
      line-height: 1.35;
    }
    .lines > * {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    /* A table would squeeze this cell first, since it can shrink to nothing. The other cells can wrap. */
    @media (width >= 1100px) {
      :host-context(td) .lines {
        grid-template-columns: max-content;
      }
      :host-context(td) .lines > * {
        max-width: 280px;
      }
    }
    .name {
      color: var(--text);
      font-weight: 550;
      text-decoration: none;
    }
    a:hover {
      text-decoration: underline;
    }
  `,
})
export class Identity {
  readonly name = input.required<string>();
  /** Takes the place of a name that is empty. */
  readonly detail = input<string>();
  readonly kind = input<'user' | 'service' | 'tenant' | 'app' | 'group'>('user');
  readonly link = input<string[]>();

  protected readonly title = computed(() => this.name() || (this.detail() ?? ''));
  protected readonly letters = computed(() => (this.kind() === 'service' ? null : initials(this.title())));
  protected readonly hue = computed(() =>
    Array.from(this.title()).reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 0),
  );
}
