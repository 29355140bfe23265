import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { UserDialog } from './user-dialog';

@Component({
  selector: 'rc-users-page',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Users" text="Everyone with an account. One user can belong to many tenants.">
      @if (access.can('system.users.write')) {
        <button matButton="filled" (click)="create()"><rc-icon name="plus" />Create user</button>
      }
    </rc-page-header>
    <rc-list
      label="Users"
      searchLabel="Search by name or email"
      [list]="users"
      [empty]="{ icon: 'person', heading: 'No users yet', text: 'Accepting an invitation creates an account.' }"
    >
      <rc-filter label="Status" all="Any status" [param]="status" [choices]="statuses" />

      <rc-identity
        *rcColumn="let user of users; title: 'User'; sort: 'email'"
        [name]="user.name"
        [detail]="user.email"
        [link]="[user.id]"
      />
      <rc-status *rcColumn="let user of users; title: 'Status'" [value]="user.status" />
      <rc-moment *rcColumn="let user of users; title: 'Last sign-in'" [at]="user.last_sign_in_at" />
      <rc-moment *rcColumn="let user of users; title: 'Created'; sort: 'created_at'" [at]="user.created_at" />
    </rc-list>
  `,
})
export class UsersPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);

  protected readonly statuses = ['active', 'disabled'] as const;
  protected readonly status = queryParam('status', this.statuses);
  protected readonly users = new PagedList({
    sorting: { fields: ['email', 'created_at'], initial: 'email' },
    search: queryParam('q'),
    filters: () => ({ status: this.status() }),
    load: (request) => this.api.get('/v1/users', request),
  });

  protected async create(): Promise<void> {
    const user = await this.dialogs.open(UserDialog, null);
    if (user) await this.router.navigate(['/system/users', user.id]);
  }
}
