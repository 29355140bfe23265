import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Tenant } from '@core/api/types';
import { Session } from '@core/auth/session';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { UI } from '@shared/ui';
import { Copy } from '@shared/ui/copy';
import { EditTenantDialog } from './edit-tenant-dialog';
import { LimitsCard } from './limits-card';
import { RulesCard } from './rules-card';

@Component({
  selector: 'rc-settings-page',
  imports: [Copy, LimitsCard, RouterLink, RulesCard, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Settings" text="The name, the sign-in rules and the limits of this tenant." />
    <rc-load-state [of]="loaded" />
    @if (loaded.value(); as tenant) {
      <div class="stack loose">
        <rc-card heading="Details">
          @if (access.can('tenant.write')) {
            <button cardAction matButton="outlined" (click)="edit(tenant, 'name')">Rename</button>
          }
          <dl class="facts">
            <dt>Name</dt>
            <dd>{{ tenant.name }}</dd>
            <dt>Slug</dt>
            <dd><rc-copy label="the slug" [text]="tenant.slug" /></dd>
            <dt>Tenant ID</dt>
            <dd><rc-copy label="the tenant ID" [text]="tenant.id" /></dd>
            <dt>Status</dt>
            <dd><rc-status [value]="tenant.status" /></dd>
            <dt>Created</dt>
            <dd><rc-moment [at]="tenant.created_at" /></dd>
            @if (founderId(); as id) {
              <dt>Created from</dt>
              <dd>
                @if (founder.value(); as from) {
                  <a [routerLink]="['/t', from.slug, 'settings']">{{ from.name }}</a>
                } @else {
                  <code>{{ id }}</code>
                }
              </dd>
            }
          </dl>
        </rc-card>
        <rc-rules-card [tenant]="tenant" (changed)="loaded.value.set($event)" />
        @if (!isSystem) {
          <rc-card
            heading="Ceiling"
            text="The most that any token of this tenant can carry, whatever its roles. Managing the tenant is never limited."
          >
            @if (administers()) {
              <button cardAction matButton="outlined" (click)="edit(tenant, 'ceiling')">Edit ceiling</button>
            }
            <rc-tags
              class="mono-tags"
              [max]="20"
              [values]="tenant.ceiling ?? []"
              [none]="tenant.ceiling ? 'The ceiling is empty, so it allows nothing.' : 'This tenant has no ceiling.'"
            />
          </rc-card>
        }
        <rc-limits-card [tenant]="tenant.slug" />
        @if (administers()) {
          @if (tenant.status === 'active') {
            <rc-card
              heading="Suspend this tenant"
              text="Nobody can sign in to it until it is resumed. Nothing is deleted."
            >
              <button cardAction matButton="outlined" (click)="suspend(tenant)">Suspend</button>
            </rc-card>
          } @else {
            <rc-card heading="Resume this tenant" text="Its members and service accounts get their access back.">
              <button cardAction matButton="outlined" (click)="resume()">Resume</button>
            </rc-card>
          }
          <rc-card
            heading="Delete this tenant"
            text="Its memberships, invitations, service accounts and keys go with it."
          >
            <button cardAction matButton="outlined" class="danger" (click)="delete(tenant)">Delete</button>
          </rc-card>
        }
      </div>
    }
  `,
})
export class SettingsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly path = { tenant: routeParam('tenant') };

  protected readonly isSystem = this.path.tenant === 'system';
  protected readonly administers = computed(() => !this.isSystem && this.access.can('system.tenants.write'));
  protected readonly loaded = new Loaded((signal) => this.api.get('/v1/tenants/{tenant}', { path: this.path, signal }));

  protected readonly founderId = computed(
    () => this.access.can('system.tenants.read') && this.loaded.value()?.founded_by,
  );
  /** That tenant may have been deleted since, and then only its ID is known. */
  protected readonly founder = new Loaded((signal) => {
    const tenant = this.founderId();
    return tenant ? this.api.get('/v1/tenants/{tenant}', { path: { tenant }, signal }) : undefined;
  });

  protected async edit(tenant: Tenant, field: 'name' | 'ceiling'): Promise<void> {
    const saved = await this.dialogs.open(EditTenantDialog, { tenant, field });
    if (!saved) return;
    this.loaded.value.set(saved);
    this.toasts.show('Tenant saved');
    // The name is also in the sidebar.
    if (this.access.visited()) this.access.visited.set(saved);
    else await this.session.renew();
  }

  protected async suspend({ name }: Tenant): Promise<void> {
    await this.dialogs.confirm({
      heading: `Suspend ${name}?`,
      text: 'Every token of this tenant stops working at once.',
      submitLabel: 'Suspend',
      done: 'Tenant suspended',
      action: () => this.setStatus('suspended'),
    });
  }

  protected async resume(): Promise<void> {
    await this.toasts.attempt(() => this.setStatus('active'), 'Tenant resumed');
  }

  protected async delete({ name, slug }: Tenant): Promise<void> {
    const deleted = await this.dialogs.confirm({
      heading: `Delete ${name}?`,
      text: 'This cannot be undone, and the slug can never be used again. Its users keep their accounts.',
      typed: slug,
      submitLabel: 'Delete tenant',
      done: 'Tenant deleted',
      action: () => this.api.delete('/v1/tenants/{tenant}', { path: this.path }),
    });
    if (deleted) await this.router.navigate(['/system/tenants']);
  }

  private async setStatus(status: Tenant['status']): Promise<void> {
    this.loaded.value.set(await this.api.patch('/v1/tenants/{tenant}', { path: this.path, body: { status } }));
  }
}
