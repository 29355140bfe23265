import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { saveFile } from '@shared/data/save-file';
import { Dialogs } from '@shared/dialog/dialogs';
import { Toasts } from '@shared/dialog/toasts';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { groupNames, roleTags } from '../access/holder';
import { ManagedBadge } from '../directory/managed-badge';
import { InviteDialog } from '../invitations/invite-dialog';
import { MemberActions, nameOf, statusOf } from './member-actions';

const STATUSES = ['active', 'suspended'] as const;

@Component({
  selector: 'rc-members-page',
  imports: [LIST, ManagedBadge, UI],
  providers: [MemberActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Members" text="The people in this tenant, and the roles that they hold.">
      <button matButton="outlined" disabledInteractive [disabled]="exporting()" (click)="exportAccess()">
        <rc-icon name="download" />Export access
      </button>
      @if (access.can('tenant.write')) {
        <button matButton="filled" (click)="invite()"><rc-icon name="plus" />Invite</button>
      }
    </rc-page-header>
    <rc-list
      label="Members"
      searchLabel="Search by name or email"
      [list]="members"
      [empty]="{
        icon: 'people',
        heading: 'No members yet',
        text: 'People appear here once they accept an invitation.',
      }"
    >
      <rc-filter label="Role" all="All roles" [param]="role" [choices]="roleNames()" [titleOf]="asWritten" />
      <rc-filter label="Status" all="Any status" [param]="status" [choices]="statuses" />

      <rc-identity
        *rcColumn="let member of members; title: 'Member'; sort: 'email'"
        [name]="member.name"
        [detail]="member.email"
        [link]="[member.id]"
      />
      <rc-tags *rcColumn="let member of members; title: 'Own roles'" [values]="roleTags(member.grants)" />
      <rc-tags *rcColumn="let member of members; title: 'Groups'" [max]="2" [values]="groupNames(member)" />
      <div *rcColumn="let member of members; title: 'Status'" class="tags">
        <rc-status [value]="statusOf(member)" />
        <rc-managed-badge [of]="member" />
        @if (member.without_factor) {
          <span class="badge" data-tone="warn" title="This tenant requires a second factor">No second factor</span>
        }
      </div>
      <rc-moment *rcColumn="let member of members; title: 'Last active'" [at]="member.last_used_at" />
      <rc-moment *rcColumn="let member of members; title: 'Joined'; sort: 'created_at'" [at]="member.created_at" />
      <rc-action-menu
        *rcColumn="let member of members"
        [name]="nameOf(member)"
        [actions]="actions.for(member, members.reload)"
      />
    </rc-list>
  `,
})
export class MembersPage {
  protected readonly access = inject(Access);
  protected readonly actions = inject(MemberActions);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly groupNames = groupNames;
  protected readonly nameOf = nameOf;
  protected readonly roleTags = roleTags;
  protected readonly statusOf = statusOf;
  protected readonly asWritten = String;
  protected readonly statuses = STATUSES;
  protected readonly roleNames = computed(() => this.actions.roles.value()?.map((role) => role.name) ?? []);
  protected readonly exporting = signal(false);

  protected readonly role = queryParam('role');
  protected readonly status = queryParam('status', STATUSES);
  protected readonly members = new PagedList({
    sorting: { fields: ['email', 'created_at'], initial: 'email' },
    search: queryParam('q'),
    filters: () => ({ role: this.role(), status: this.status() }),
    load: (request) =>
      this.api.get('/v1/tenants/{tenant}/members', { ...request, path: { tenant: this.actions.tenant } }),
  });

  protected async exportAccess(): Promise<void> {
    if (this.exporting()) return;
    const { tenant } = this.actions;
    this.exporting.set(true);
    await this.toasts.attempt(async () => {
      saveFile(
        await this.api.download('/v1/tenants/{tenant}/access/export', { path: { tenant } }),
        `access-${tenant}.csv`,
      );
    }, 'The roles of every member were exported');
    this.exporting.set(false);
  }

  protected async invite(): Promise<void> {
    await this.dialogs.open(InviteDialog, this.actions.tenant);
  }
}
