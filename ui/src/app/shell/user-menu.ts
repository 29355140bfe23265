import { ChangeDetectionStrategy, Component, effect, inject, signal } from '@angular/core';
import { MatMenu, MatMenuItem, MatMenuTrigger } from '@angular/material/menu';
import { Session } from '@core/auth/session';
import { recall, remember } from '@core/preferences';
import { Icon } from '@shared/ui/icon';
import { Identity } from '@shared/ui/identity';

/** Each `scheme` is a value of the CSS property `color-scheme`, which every colour of the theme follows. */
const THEMES = [
  { scheme: 'light dark', title: 'System theme', icon: 'screen' },
  { scheme: 'light', title: 'Light theme', icon: 'sun' },
  { scheme: 'dark', title: 'Dark theme', icon: 'moon' },
] as const;

@Component({
  selector: 'rc-user-menu',
  imports: [Icon, Identity, MatMenu, MatMenuItem, MatMenuTrigger],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button type="button" class="menu-button" [matMenuTriggerFor]="menu">
      <span class="visually-hidden">Account menu:</span>
      <rc-identity [name]="session.me().name" [detail]="session.me().email" />
      <rc-icon name="more" />
    </button>
    <mat-menu #menu class="wide-menu" yPosition="above">
      @for (theme of themes; track theme.scheme) {
        <button
          mat-menu-item
          role="menuitemradio"
          [attr.aria-checked]="theme.scheme === scheme()"
          (click)="choose(theme.scheme)"
        >
          <rc-icon [name]="theme.icon" /><span class="grow">{{ theme.title }}</span>
          @if (theme.scheme === scheme()) {
            <rc-icon name="check" />
          }
        </button>
      }
      <hr />
      <button mat-menu-item (click)="session.signOut()"><rc-icon name="exit" />Sign out</button>
    </mat-menu>
  `,
})
export class UserMenu {
  protected readonly session = inject(Session);
  protected readonly themes = THEMES;
  protected readonly scheme = signal(recall('theme') ?? THEMES[0].scheme);

  constructor() {
    effect(() => (document.documentElement.style.colorScheme = this.scheme()));
  }

  protected choose(scheme: string): void {
    this.scheme.set(scheme);
    remember('theme', scheme);
  }
}
