import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { Dialogs } from '@shared/dialog/dialogs';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { groupNames, roleTags } from '../access/holder';
import { ServiceAccountDialog } from './service-account-dialog';

@Component({
  selector: 'rc-service-accounts-page',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      heading="Service accounts"
      text="Accounts for programs. They hold roles like people do, and sign in with API keys."
    >
      @if (access.can('service_accounts.write')) {
        <button matButton="filled" (click)="create()"><rc-icon name="plus" />Create service account</button>
      }
    </rc-page-header>
    <rc-list
      label="Service accounts"
      searchLabel="Search by name"
      [list]="accounts"
      [empty]="{
        icon: 'server',
        heading: 'No service accounts yet',
        text: 'Give each job or integration its own, so that none has more access than it needs.',
      }"
    >
      <rc-identity
        *rcColumn="let account of accounts; title: 'Name'; sort: 'name'"
        kind="service"
        [name]="account.name"
        [detail]="account.address_login ? 'Signs in by address' : ''"
        [link]="[account.id]"
      />
      <rc-tags *rcColumn="let account of accounts; title: 'Own roles'" [values]="roleTags(account.grants)" />
      <rc-tags *rcColumn="let account of accounts; title: 'Groups'" [max]="2" [values]="groupNames(account)" />
      <rc-tags
        *rcColumn="let account of accounts; title: 'Addresses'"
        class="mono-tags"
        none="Any"
        [max]="2"
        [values]="account.allowed_cidrs"
      />
      <rc-status *rcColumn="let account of accounts; title: 'Status'" [value]="account.status" />
      <rc-moment *rcColumn="let account of accounts; title: 'Created'; sort: 'created_at'" [at]="account.created_at" />
    </rc-list>
  `,
})
export class ServiceAccountsPage {
  protected readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly tenant = routeParam('tenant');

  protected readonly groupNames = groupNames;
  protected readonly roleTags = roleTags;
  protected readonly accounts = new PagedList({
    sorting: { fields: ['name', 'created_at'], initial: 'name' },
    search: queryParam('q'),
    load: (request) =>
      this.api.get('/v1/tenants/{tenant}/service-accounts', { ...request, path: { tenant: this.tenant } }),
  });

  protected async create(): Promise<void> {
    const account = await this.dialogs.open(ServiceAccountDialog, { tenant: this.tenant });
    if (account) await this.router.navigate(['/t', this.tenant, 'service-accounts', account.id]);
  }
}
