import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { type IsActiveMatchOptions, RouterLink, RouterLinkActive } from '@angular/router';
import { Access } from '@core/access';
import { Icon } from '@shared/ui/icon';
import { ACCOUNT_SCREENS, SYSTEM_SCREENS, type Screen, TENANT_SCREENS } from '../screens';

@Component({
  selector: 'rc-navigation',
  imports: [Icon, RouterLink, RouterLinkActive],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav aria-label="Main">
      @for (section of sections(); track section.base) {
        @if (section.title) {
          <p aria-hidden="true">{{ section.title }}</p>
        }
        <ul [attr.aria-label]="section.title || 'This tenant'">
          @for (link of section.links; track link.url) {
            <li>
              <a
                [routerLink]="link.url"
                routerLinkActive
                ariaCurrentWhenActive="page"
                [routerLinkActiveOptions]="link.match"
              >
                <rc-icon [name]="link.icon" />{{ link.title }}
              </a>
            </li>
          }
        </ul>
      }
    </nav>
  `,
  styles: `
    :host {
      overflow-y: auto;
      scrollbar-width: thin;
    }
    p {
      margin: 16px 10px 4px;
      color: var(--muted);
      font-size: 12px;
      font-weight: 550;
    }
    a {
      display: flex;
      gap: 10px;
      align-items: center;
      padding: 6px 10px;
      border-radius: 8px;
      color: var(--text);
      text-decoration: none;
      outline-offset: -2px;
    }
    rc-icon {
      color: var(--muted);
    }
    a:hover {
      background: var(--hover);
    }
    a[aria-current] {
      background: var(--accent-soft);
      font-weight: 550;
    }
    a[aria-current],
    a[aria-current] rc-icon {
      color: var(--accent);
    }
    @media (pointer: coarse) {
      a {
        padding-block: 10px;
      }
    }
  `,
})
export class Navigation {
  private readonly access = inject(Access);
  private readonly inUse = new Map(
    [...TENANT_SCREENS, ...SYSTEM_SCREENS, ...ACCOUNT_SCREENS].map((screen) => [screen, screen.inUse?.()]),
  );

  protected readonly sections = computed(() => {
    const tenant = this.access.tenant();
    return [
      this.section('', `/t/${tenant?.slug ?? ''}`, tenant ? TENANT_SCREENS : []),
      this.section('Installation', '/system', SYSTEM_SCREENS),
      this.section('Your account', '/account', ACCOUNT_SCREENS),
    ].filter((section) => section.links.length > 0);
  });

  private section(title: string, base: string, screens: Screen[]) {
    const links = screens
      .filter(({ needs }) => !needs || this.access.can(needs))
      .filter((screen) => this.inUse.get(screen)?.() ?? true)
      .map(({ path, title, icon }) => {
        const paths = path ? 'subset' : 'exact';
        const match: IsActiveMatchOptions = {
          paths,
          queryParams: 'ignored',
          fragment: 'ignored',
          matrixParams: 'ignored',
        };
        return { title, icon, match, url: path ? `${base}/${path}` : base };
      });
    return { title, base, links };
  }
}
