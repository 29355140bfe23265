import { ChangeDetectionStrategy, Component, type ElementRef, inject, signal, viewChild } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { MatIconButton } from '@angular/material/button';
import { NavigationEnd, NavigationError, NavigationSkipped, Router, RouterLink, RouterOutlet } from '@angular/router';
import { Access } from '@core/access';
import { Failure } from '@core/api/failure';
import { Brand } from '@core/brand';
import { ErrorState } from '@shared/ui/error-state';
import { Icon } from '@shared/ui/icon';
import { Navigation } from './navigation';
import { TenantSwitcher } from './tenant-switcher';
import { UserMenu } from './user-menu';

@Component({
  selector: 'rc-shell',
  imports: [ErrorState, Icon, MatIconButton, Navigation, RouterLink, RouterOutlet, TenantSwitcher, UserMenu],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: './shell.scss',
  host: { '(keydown.escape)': 'menuOpen.set(false)' },
  template: `
    <header class="sidebar" [class.open]="menuOpen()">
      <button type="button" class="skip" (click)="main.focus()">Skip to content</button>
      <div class="top">
        <a class="brand" routerLink="/">
          @if (brand.logo(); as logo) {
            <img [src]="logo" alt="" />
          } @else {
            <span class="mark"><rc-icon name="check" /></span>
          }
          {{ brand.name() }}
        </a>
        <span class="place muted">{{ access.tenant()?.name }}</span>
        <button
          matIconButton
          class="toggle"
          aria-label="Menu"
          [attr.aria-expanded]="menuOpen()"
          (click)="menuOpen.set(!menuOpen())"
        >
          <rc-icon [name]="menuOpen() ? 'close' : 'menu'" />
        </button>
      </div>
      <div class="panel">
        <rc-tenant-switcher />
        <rc-navigation />
        <rc-user-menu />
      </div>
    </header>

    <main #main tabindex="-1" [class.covered]="menuOpen()">
      @if (router.currentNavigation()) {
        <div class="progress" role="progressbar" aria-label="Loading the page"></div>
      }
      @if (access.visited(); as tenant) {
        <p class="visiting">
          <span
            >You are managing <strong>{{ tenant.name }}</strong> as a system administrator.</span
          >
          <a routerLink="/">Back to {{ access.me().tenant?.name }}</a>
        </p>
      }
      <div class="page">
        @if (unreachable(); as url) {
          <rc-error-state heading="This page could not be loaded" [failure]="notLoaded" (retry)="reloadAt(url)" />
        }
        <div [hidden]="unreachable()"><router-outlet /></div>
      </div>
    </main>
  `,
})
export class Shell {
  protected readonly access = inject(Access);
  protected readonly brand = inject(Brand);
  protected readonly router = inject(Router);
  private readonly content = viewChild.required<ElementRef<HTMLElement>>('main');

  protected readonly menuOpen = signal(false);
  /** The address of a page whose script failed to load. */
  protected readonly unreachable = signal('');
  protected readonly notLoaded = new Failure(
    'The connection was lost, or the console was updated since you opened it.',
  );
  private path?: string;

  constructor() {
    this.router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (event instanceof NavigationEnd) this.arrive(event.urlAfterRedirects.split('?')[0] ?? '');
      if (event instanceof NavigationError) this.unreachable.set(event.url);
      if (event instanceof NavigationSkipped) this.unreachable.set('');
      if (event instanceof NavigationError || event instanceof NavigationSkipped) this.menuOpen.set(false);
    });
  }

  protected reloadAt(url: string): void {
    location.assign(document.baseURI + url.slice(1));
  }

  private arrive(path: string): void {
    this.unreachable.set('');
    this.menuOpen.set(false);
    if (!path.startsWith('/t/')) this.access.visited.set(null);
    // A change of filter is a navigation too, and must leave the focus in its field.
    if (this.path !== undefined && this.path !== path) {
      this.content().nativeElement.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    this.path = path;
  }
}
