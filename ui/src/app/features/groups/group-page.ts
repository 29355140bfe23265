import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Group } from '@core/api/types';
import { routeParam } from '@core/routing';
import { Loaded } from '@shared/data/loaded';
import { loadRoles } from '@shared/data/role-catalogue';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { type Action, ActionMenu } from '@shared/list/action-menu';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { GrantStore } from '../access/grant-store';
import { GrantsCard } from '../access/grants-card';
import type { Holder } from '../access/holder';
import { ManagedBadge } from '../directory/managed-badge';
import { GroupDialog } from './group-dialog';
import { GroupMembersCard } from './group-members-card';

const ROUTE = '/v1/tenants/{tenant}/groups/{id}';

@Component({
  selector: 'rc-group-page',
  imports: [ActionMenu, GrantsCard, GroupMembersCard, ManagedBadge, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let group = loaded.value();
    <rc-page-header parent="Groups" [heading]="group?.name ?? 'Group'" [text]="group?.description ?? ''">
      @if (group) {
        <rc-managed-badge [of]="group" />
      }
      @if (group && access.can('tenant.write')) {
        <button matButton="outlined" (click)="edit(group)">Edit</button>
        <rc-action-menu [name]="group.name" [actions]="actionsFor(group)" />
      }
    </rc-page-header>
    <rc-load-state [of]="loaded" />
    @if (group) {
      <div class="stack loose">
        @if (group.managed) {
          <p class="notice">The directory manages this group. Rename it, change its members or delete it there.</p>
        } @else if (group.filled) {
          <p class="notice">An identity provider puts people into this group when they sign in.</p>
        }
        @if (holder(); as holder) {
          <rc-grants-card [holder]="holder" [editable]="access.can('tenant.write')" (changed)="loaded.reload()" />
        }
        <rc-group-members-card [group]="group" [editable]="controls() && !group.managed" (changed)="loaded.reload()" />
      </div>
    }
  `,
})
export class GroupPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly grants = inject(GrantStore);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly path = { tenant: routeParam('tenant'), id: routeParam('id') };

  private readonly roles = loadRoles();
  protected readonly loaded = new Loaded((signal) => this.api.get(ROUTE, { path: this.path, signal }));
  protected readonly holder = computed((): Holder | undefined => {
    const group = this.loaded.value();
    return (
      group && {
        ...this.path,
        kind: 'group',
        name: group.name,
        roles: group.roles,
        caution: cautionFor(group),
        saveRoles: (roles) => this.api.patch(ROUTE, { path: this.path, body: { roles } }),
      }
    );
  });
  /** Changing who is in it gives or takes all its roles. One that has left the policy needs no delegation. */
  protected readonly controls = computed(() => {
    const vanished = (name: string) => this.roles.value()?.every((role) => role.name !== name);
    const grants = this.loaded.value()?.grants ?? [];
    return (
      this.access.can('tenant.write') && grants.every(({ role }) => this.access.canDelegate(role) || vanished(role))
    );
  });

  protected async edit(group: Group): Promise<void> {
    const saved = await this.dialogs.open(GroupDialog, { tenant: this.path.tenant, group });
    if (!saved) return;
    this.loaded.value.set(saved);
    this.toasts.show('Group saved');
  }

  protected actionsFor(group: Group): Action[] {
    const after = () => void this.router.navigate(['/t', this.path.tenant, 'groups']);
    const offered = this.controls() && !group.managed;
    return [{ title: 'Delete', offered, danger: true, run: () => this.delete(group), after }];
  }

  private delete({ id, name, members }: Group): Promise<boolean> {
    return this.dialogs.confirm({
      heading: `Delete ${name}?`,
      text:
        members > 0
          ? `Its roles are taken from ${counted(members, 'member')} at once. They stay in the tenant, with their other roles.`
          : 'It has no members.',
      submitLabel: 'Delete',
      done: 'Group deleted',
      action: async () => {
        await this.api.delete(ROUTE, { path: this.path });
        await this.grants.renewAfter({ kind: 'group', id });
      },
    });
  }
}

function cautionFor({ managed, filled }: Group): string | undefined {
  if (!managed && !filled) return undefined;
  const source = managed ? 'directory' : 'identity provider';
  return `Your ${source} puts people into this group, so you trust it with every role that you give here.`;
}
