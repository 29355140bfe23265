import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api } from '@core/api/api';
import type { Membership } from '@core/api/types';
import { Session } from '@core/auth/session';
import { queryParam } from '@core/routing';
import { TenantSwitch } from '@core/tenant-switch';
import { PagedList } from '@shared/data/paged-list';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { CreateTenantButton } from '../tenants/create-tenant-button';
import { LeaveTenant } from './leave-tenant';

@Component({
  selector: 'rc-my-tenants-page',
  imports: [CreateTenantButton, LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Your tenants" text="The tenants that you belong to. You work in one at a time.">
      <rc-create-tenant-button />
    </rc-page-header>
    @if (session.me().connection) {
      <div class="notice">
        <p>
          Your sign-in through this tenant’s identity provider works only here. To see your other tenants or to leave
          one,
          <button type="button" class="link" (click)="session.signInAgain()">sign in with your password</button>.
        </p>
      </div>
    }
    <rc-list
      label="Your tenants"
      searchLabel="Search by name or slug"
      [list]="tenants"
      [empty]="{ icon: 'building', heading: 'You are in no tenant', text: 'Ask an owner of a tenant to invite you.' }"
    >
      <rc-identity
        *rcColumn="let tenant of tenants; title: 'Tenant'; sort: 'slug'"
        kind="tenant"
        [name]="tenant.name"
        [detail]="tenant.slug"
      />
      <rc-tags *rcColumn="let tenant of tenants; title: 'Your roles'" [values]="tenant.roles" />
      <rc-moment *rcColumn="let tenant of tenants; title: 'Joined'" [at]="tenant.created_at" />
      <div *rcColumn="let tenant of tenants" class="end">
        @if (isCurrent(tenant)) {
          <span class="badge" data-tone="good">Current</span>
        } @else if (tenant.status === 'active') {
          <button matButton="outlined" [attr.aria-label]="'Switch to ' + tenant.name" (click)="switchTo(tenant)">
            Switch
          </button>
        } @else {
          <rc-status [value]="tenant.status" />
        }
        <rc-action-menu [name]="tenant.name" [actions]="actionsFor(tenant)" />
      </div>
    </rc-list>
  `,
  styles: `
    .notice {
      margin-bottom: 16px;
    }
    .end {
      display: flex;
      gap: 8px;
      align-items: center;
      justify-content: flex-end;
    }
  `,
})
export class MyTenantsPage {
  private readonly api = inject(Api);
  private readonly leave = inject(LeaveTenant);
  protected readonly session = inject(Session);
  private readonly tenantSwitch = inject(TenantSwitch);
  private readonly toasts = inject(Toasts);

  protected readonly tenants = new PagedList({
    sorting: { fields: ['slug'], initial: 'slug' },
    search: queryParam('q'),
    load: (request) => this.api.get('/v1/me/tenants', request),
  });

  protected isCurrent(tenant: Membership): boolean {
    return tenant.id === this.session.me().tenant?.id;
  }

  protected async switchTo(tenant: Membership): Promise<void> {
    await this.toasts.attempt(() => this.tenantSwitch.to(tenant.slug), `You are now in ${tenant.name}`);
  }

  protected actionsFor(tenant: Membership): Action[] {
    const after = this.isCurrent(tenant) ? () => void this.session.restart() : this.tenants.reload;
    const offered = !this.session.me().connection;
    return [{ title: 'Leave', offered, danger: true, run: () => this.leave.confirm(tenant), after }];
  }
}
