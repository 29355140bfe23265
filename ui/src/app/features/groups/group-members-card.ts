import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Group, Member } from '@core/api/types';
import { Session } from '@core/auth/session';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { type Action, LIST } from '@shared/list';
import { counted } from '@shared/text/words';
import { UI } from '@shared/ui';
import { roleTags } from '../access/holder';
import { nameOf, statusOf } from '../members/member-actions';
import { AddMembersDialog } from './add-members-dialog';

const ROUTE = '/v1/tenants/{tenant}/groups/{id}/members';

@Component({
  selector: 'rc-group-members-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Members" [text]="counted(group().members, 'member') + ', counting users and service accounts.'">
      @if (editable()) {
        <button cardAction matButton="outlined" (click)="add()"><rc-icon name="plus" />Add members</button>
      }
      <rc-list
        label="Members of the group"
        searchLabel="Search by name or email"
        [list]="members"
        [empty]="{
          icon: 'people',
          heading: 'No members yet',
          text: group().managed
            ? 'Add them in the directory.'
            : 'Add members of this tenant, or name the group in an invitation.',
        }"
      >
        <rc-identity
          *rcColumn="let member of members; title: 'Member'; sort: 'email'"
          [kind]="member.account"
          [name]="member.name"
          [detail]="member.email || 'Service account'"
          [link]="linkTo(member)"
        />
        <rc-tags *rcColumn="let member of members; title: 'Own roles'" [values]="roleTags(member.grants)" />
        <rc-status *rcColumn="let member of members; title: 'Status'" [value]="statusOf(member)" />
        <rc-action-menu *rcColumn="let member of members" [name]="nameOf(member)" [actions]="actionsFor(member)" />
      </rc-list>
    </rc-card>
  `,
})
export class GroupMembersCard {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly tenant = routeParam('tenant');

  /** A new object loads the members again. */
  readonly group = input.required<Group>();
  readonly editable = input.required<boolean>();
  readonly changed = output();

  protected readonly counted = counted;
  protected readonly nameOf = nameOf;
  protected readonly roleTags = roleTags;
  protected readonly statusOf = statusOf;
  protected readonly members = new PagedList({
    sorting: { fields: ['email'], initial: 'email' },
    load: (request) => this.api.get(ROUTE, { ...request, path: { tenant: this.tenant, id: this.group().id } }),
  });

  protected linkTo({ account, id }: Member): string[] | undefined {
    if (account === 'user') return ['/t', this.tenant, 'members', id];
    return this.access.can('service_accounts.read') ? ['/t', this.tenant, 'service-accounts', id] : undefined;
  }

  protected async add(): Promise<void> {
    // Some may have been added even if the dialog was cancelled, after a refusal of another.
    await this.dialogs.open(AddMembersDialog, { tenant: this.tenant, group: this.group() });
    this.changed.emit();
  }

  protected actionsFor(member: Member): Action[] {
    const offered = this.editable() && (member.account === 'user' || this.access.can('service_accounts.write'));
    const after = () => this.changed.emit();
    return [{ title: 'Remove from group', danger: true, offered, run: () => this.remove(member), after }];
  }

  private remove(member: Member): Promise<boolean> {
    const { id, name } = this.group();
    return this.dialogs.confirm({
      heading: `Remove ${nameOf(member)} from ${name}?`,
      text: 'They lose the roles of this group at once, and stay in the tenant.',
      submitLabel: 'Remove',
      done: 'Removed from the group',
      action: async () => {
        await this.api.delete(`${ROUTE}/{account}`, { path: { tenant: this.tenant, id, account: member.id } });
        await this.session.renewIfSelf(member.id);
      },
    });
  }
}
