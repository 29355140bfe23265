import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { TenantRole } from '@core/api/types';
import { Session } from '@core/auth/session';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { PagedList } from '@shared/data/paged-list';
import { mayReadCustomRoles } from '@shared/data/role-catalogue';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { CustomRoleDialog } from './custom-role-dialog';

/** The tenant's own roles. It shows if there are some, or if the user can make one. */
@Component({
  selector: 'rc-custom-roles-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (composes() || roles.items().length > 0) {
      <rc-card heading="Custom roles" text="This tenant's own, made of permissions that the operator allows.">
        @if (composes()) {
          <button cardAction matButton="outlined" (click)="create()"><rc-icon name="plus" />New role</button>
        }
        <rc-list
          label="Custom roles"
          [list]="roles"
          [empty]="{
            icon: 'shield',
            heading: 'No custom roles yet',
            text: 'Make one when none of the roles below fits.',
          }"
        >
          <ng-container *rcColumn="let role of roles; title: 'Role'">
            <strong>{{ role.role }}</strong>
            <p class="muted small">{{ role.description }}</p>
          </ng-container>
          <div *rcColumn="let role of roles; title: 'Permissions'" class="stack tight">
            @if (availableIn(role, false).length > 0) {
              <rc-tags class="mono-tags" [max]="3" [values]="availableIn(role, false)" />
            }
            @if (availableIn(role, true).length > 0) {
              <div class="tags">
                <span class="badge" data-tone="warn">Needs a second factor</span>
                <rc-tags class="mono-tags" [max]="3" [values]="availableIn(role, true)" />
              </div>
            }
            @if (role.unavailable.length > 0) {
              <p class="small">
                <span class="badge" data-tone="warn">Unavailable</span>
                <span class="muted"> The policy or the tenant's ceiling does not allow these now:</span>
              </p>
              <rc-tags class="mono-tags" [max]="3" [values]="role.unavailable" />
            }
          </div>
          <rc-action-menu *rcColumn="let role of roles" [name]="role.role" [actions]="actionsFor(role)" />
        </rc-list>
      </rc-card>
    }
  `,
})
export class CustomRolesCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly tenant = routeParam('tenant');
  private readonly readable = computed(() => mayReadCustomRoles(this.access));

  readonly changed = output();

  private readonly policy = new Loaded((signal) => this.api.get('/v1/policy', { signal }));
  /** Whether the policy lets tenants have roles of their own. */
  readonly allowed = computed(() => Boolean(this.policy.value()?.max_tenant_roles));
  protected readonly composes = computed(() => this.allowed() && this.access.can('roles.write'));
  protected readonly roles = new PagedList({
    pageSize: 10,
    load: (request) =>
      this.readable()
        ? this.api.get('/v1/tenants/{tenant}/roles', { ...request, path: { tenant: this.tenant } })
        : undefined,
  });

  private readonly reload = () => {
    this.roles.reload();
    this.changed.emit();
  };

  protected availableIn({ permissions, unavailable, mfa }: TenantRole, needsFactor: boolean): string[] {
    return permissions.filter((name) => !unavailable.includes(name) && mfa.includes(name) === needsFactor);
  }

  protected async create(): Promise<void> {
    if (await this.compose()) this.reload();
  }

  protected actionsFor(role: TenantRole): Action[] {
    const after = this.reload;
    return [
      { title: 'Edit', offered: this.composes(), run: () => this.compose(role), after },
      { title: 'Delete', offered: this.access.can('roles.write'), danger: true, run: () => this.delete(role), after },
    ];
  }

  private compose(role?: TenantRole): Promise<true | undefined> {
    return this.dialogs.open(CustomRoleDialog, { tenant: this.tenant, role }, { width: '600px' });
  }

  private delete({ id, role }: TenantRole): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Delete ${role}?`,
      text: 'This works only if no member or group holds it. Invitations that offer it are revoked.',
      submitLabel: 'Delete',
      done: 'Role deleted',
      action: async () => {
        await this.api.delete('/v1/tenants/{tenant}/roles/{id}', { path: { tenant: this.tenant, id } });
        await this.session.renew();
      },
    });
  }
}
