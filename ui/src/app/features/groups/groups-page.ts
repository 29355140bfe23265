import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { roleTags } from '../access/holder';
import { ManagedBadge } from '../directory/managed-badge';
import { GroupDialog } from './group-dialog';

@Component({
  selector: 'rc-groups-page',
  imports: [LIST, ManagedBadge, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Groups" text="A group gives its roles to all its members.">
      @if (access.can('tenant.write')) {
        <button matButton="filled" (click)="create()"><rc-icon name="plus" />Create group</button>
      }
    </rc-page-header>
    <rc-list
      label="Groups"
      searchLabel="Search by name"
      [list]="groups"
      [empty]="{
        icon: 'layers',
        heading: 'No groups yet',
        text: 'With a group, a team gets and loses access in one place.',
      }"
    >
      <rc-identity
        *rcColumn="let group of groups; title: 'Name'; sort: 'name'"
        kind="group"
        [name]="group.name"
        [detail]="group.description"
        [link]="[group.id]"
      />
      <rc-tags *rcColumn="let group of groups; title: 'Roles'" [values]="roleTags(group.grants)" />
      <div *rcColumn="let group of groups; title: 'Members'" class="row">
        <span>{{ group.members.toLocaleString('en') }}</span>
        <rc-managed-badge [of]="group" />
      </div>
      <rc-moment *rcColumn="let group of groups; title: 'Created'; sort: 'created_at'" [at]="group.created_at" />
    </rc-list>
  `,
})
export class GroupsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly tenant = routeParam('tenant');

  protected readonly roleTags = roleTags;
  protected readonly groups = new PagedList({
    sorting: { fields: ['name', 'created_at'], initial: 'name' },
    search: queryParam('q'),
    load: (request) => this.api.get('/v1/tenants/{tenant}/groups', { ...request, path: { tenant: this.tenant } }),
  });

  protected async create(): Promise<void> {
    const group = await this.dialogs.open(GroupDialog, { tenant: this.tenant });
    if (group) await this.router.navigate(['/t', this.tenant, 'groups', group.id]);
  }
}
