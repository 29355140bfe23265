import { Injectable, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Member, Schemas } from '@core/api/types';
import { loadRoles } from '@shared/data/role-catalogue';
import type { Confirmation } from '@shared/dialog/confirm-dialog';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { routeParam } from '@core/routing';
import type { Action } from '@shared/list';
import type { Holder } from '../access/holder';
import { RolesDialog } from '../access/roles-dialog';

const OVERRULE = {
  label: 'Overrule the directory',
  text: 'It manages this member, and may undo this. Make the same change there too.',
  required: true,
};

/** What can be done to a member, from the list and from the member's own page. Each page provides its own. */
@Injectable()
export class MemberActions {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  readonly tenant = routeParam('tenant');
  readonly roles = loadRoles();

  holder(member: Member): Holder {
    const { id, roles } = member;
    return {
      kind: 'account',
      tenant: this.tenant,
      id,
      roles,
      name: nameOf(member),
      saveRoles: (roles) => this.update(member, { roles }),
    };
  }

  for(member: Member, changed: () => void, removed = changed): Action[] {
    const writes = this.access.can('tenant.write');
    // Leaving is on the page of one's own tenants, where it is harder to do by accident.
    const controls = writes && member.id !== this.access.me().id && this.delegatesAll(member);
    const active = member.status === 'active';
    return [
      {
        title: 'Edit roles',
        offered: writes,
        run: () => this.dialogs.open(RolesDialog, this.holder(member)),
        after: changed,
      },
      { title: 'Suspend', offered: controls && active, run: () => this.suspend(member), after: changed },
      { title: 'Resume', offered: controls && !active, run: () => this.resume(member), after: changed },
      { title: 'Remove', offered: controls, danger: true, run: () => this.remove(member), after: removed },
    ];
  }

  /** A role that has left the policy needs no delegation. */
  private delegatesAll(member: Member): boolean {
    const known = (name: string) => this.roles.value()?.some((role) => role.name === name);
    return [...member.grants, ...member.group_grants].every(
      ({ role }) => this.access.canDelegate(role) || !known(role),
    );
  }

  private update(member: Member, body: Schemas['MemberPatch'], force?: true): Promise<Member> {
    return this.api.patch('/v1/tenants/{tenant}/members/{account}', {
      path: { tenant: this.tenant, account: member.id },
      query: { force },
      body,
    });
  }

  /** Overruling the directory takes a tick of its own, and the action is then given `force`. */
  private confirm(
    member: Member,
    confirmation: Omit<Confirmation, 'action'> & { action: (force?: true) => Promise<unknown> },
  ): Promise<boolean> {
    return this.dialogs.confirm({
      ...confirmation,
      option: member.managed ? OVERRULE : undefined,
      action: (ticked) => confirmation.action(ticked || undefined),
    });
  }

  private suspend(member: Member): Promise<boolean> {
    return this.confirm(member, {
      heading: `Suspend ${nameOf(member)}?`,
      text: 'They lose access to this tenant at once, and keep their roles for when you resume them.',
      submitLabel: 'Suspend',
      done: 'Member suspended',
      action: (force) => this.update(member, { status: 'suspended' }, force),
    });
  }

  private resume(member: Member): Promise<boolean> {
    const action = (force?: true) => this.update(member, { status: 'active' }, force);
    if (!member.managed) return this.toasts.attempt(action, 'Member resumed');
    return this.confirm(member, {
      heading: `Resume ${nameOf(member)}?`,
      text: 'They get their access back, even if they are turned off in the directory.',
      submitLabel: 'Resume',
      done: 'Member resumed',
      action,
    });
  }

  private remove(member: Member): Promise<boolean> {
    return this.confirm(member, {
      heading: `Remove ${nameOf(member)}?`,
      text: 'They leave their groups, and their roles and keys in this tenant are deleted. To come back they need a new invitation.',
      submitLabel: 'Remove',
      done: 'Member removed',
      action: (force) =>
        this.api.delete('/v1/tenants/{tenant}/members/{account}', {
          path: { tenant: this.tenant, account: member.id },
          query: { force },
        }),
    });
  }
}

export function nameOf(member: Member): string {
  return member.name || member.email;
}

/** A disabled user is out of every tenant, whatever the membership says. */
export function statusOf(member: Member): string {
  return member.account_status === 'disabled' ? 'disabled' : member.status;
}
