import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Membership } from '@core/api/types';
import { Loaded } from '@shared/data/loaded';
import { UI } from '@shared/ui';
import { LeaveTenant } from '../account/leave-tenant';

/** The tenants that the user belongs to and cannot sign in to. Without any, it shows nothing. */
@Component({
  selector: 'rc-suspended-tenants-card',
  imports: [UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (suspended.value()?.length) {
      <rc-card
        heading="Suspended"
        text="These tenants, or your membership in them, are suspended. You can still leave them."
      >
        <div class="stack">
          @for (tenant of suspended.value(); track tenant.id) {
            <div class="row">
              <rc-identity kind="tenant" [name]="tenant.name" [detail]="tenant.slug" />
              <button matButton="outlined" [attr.aria-label]="'Leave ' + tenant.name" (click)="leave(tenant)">
                Leave
              </button>
            </div>
          }
        </div>
      </rc-card>
    }
  `,
  styles: `
    .row {
      justify-content: space-between;
    }
  `,
})
export class SuspendedTenantsCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly leaveTenant = inject(LeaveTenant);

  protected readonly suspended = new Loaded((signal) =>
    this.access.canNow('self.read') && !this.access.me().connection
      ? this.api
          .get('/v1/me/tenants', { query: { limit: 200 }, signal })
          .then(({ items }) => items.filter(({ status }) => status !== 'active'))
      : undefined,
  );

  protected async leave(tenant: Membership): Promise<void> {
    if (await this.leaveTenant.confirm(tenant)) this.suspended.reload();
  }
}
