import { ChangeDetectionStrategy, Component, Injector, inject } from '@angular/core';
import { MatMenu, MatMenuItem, MatMenuTrigger } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Session } from '@core/auth/session';
import { TenantSwitch } from '@core/tenant-switch';
import { Loaded } from '@shared/data/loaded';
import { Icon } from '@shared/ui/icon';
import { Identity } from '@shared/ui/identity';

/** More tenants than this are found by searching the full list. */
const MENU_LENGTH = 8;

@Component({
  selector: 'rc-tenant-switcher',
  imports: [Icon, Identity, MatMenu, MatMenuItem, MatMenuTrigger, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button type="button" class="menu-button raised" [matMenuTriggerFor]="menu" (menuOpened)="tenants.reload()">
      <span class="visually-hidden">Switch tenant:</span>
      <rc-identity kind="tenant" [name]="access.tenant()?.name ?? 'No tenant'" [detail]="access.tenant()?.slug" />
      <rc-icon name="unfold" />
    </button>
    <mat-menu #menu class="wide-menu">
      @for (tenant of tenants.value()?.items; track tenant.id) {
        <button mat-menu-item [disabled]="tenant.status !== 'active'" (click)="switchTo(tenant.slug)">
          <rc-identity
            kind="tenant"
            [name]="tenant.name"
            [detail]="tenant.status === 'active' ? tenant.slug : 'Suspended'"
          />
          @if (tenant.id === access.me().tenant?.id) {
            <rc-icon name="check" label="Current" />
          }
        </button>
      }
      @if (access.can('self.read')) {
        <a mat-menu-item routerLink="/account/tenants"><rc-icon name="building" />All your tenants</a>
      } @else {
        <!-- This user may not list their tenants, but the sign-in page offers them. -->
        <button mat-menu-item (click)="session.restart()"><rc-icon name="building" />Choose a tenant</button>
      }
    </mat-menu>
  `,
})
export class TenantSwitcher {
  protected readonly access = inject(Access);
  protected readonly session = inject(Session);
  private readonly api = inject(Api);
  private readonly injector = inject(Injector);
  private readonly tenantSwitch = inject(TenantSwitch);

  protected readonly tenants = new Loaded((signal) =>
    this.access.canNow('self.read')
      ? this.api.get('/v1/me/tenants', { query: { limit: MENU_LENGTH }, signal })
      : undefined,
  );

  protected async switchTo(slug: string): Promise<void> {
    try {
      await this.tenantSwitch.to(slug);
    } catch (error) {
      // Loaded late, to keep the snack bar out of the first load.
      const { Toasts } = await import('@shared/dialog/toasts');
      this.injector.get(Toasts).failed(error);
    }
  }
}
