import { ChangeDetectionStrategy, Component, inject, linkedSignal } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Member } from '@core/api/types';
import { queryParam, routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { FORM } from '@shared/form';
import { PermissionInput } from '@shared/form/permission-input';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { groupNames, roleTags } from './holder';

@Component({
  selector: 'rc-holders-page',
  imports: [FORM, LIST, PermissionInput, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header
      heading="Who has access"
      text="Find every member and service account that holds a permission right now."
    />
    <div class="stack loose">
      <rc-form class="narrow" submitLabel="Find holders" [action]="find">
        <rc-field name="permission" label="Permission"><rc-permission-input [(value)]="draft" /></rc-field>
      </rc-form>
      @if (permission()) {
        <rc-list
          label="Holders"
          searchLabel="Search holders"
          [list]="holders"
          [empty]="{
            icon: 'shield',
            heading: 'Nobody holds it',
            text: 'No active account of this tenant has this permission.',
          }"
        >
          <rc-identity
            *rcColumn="let holder of holders; title: 'Account'"
            [kind]="holder.account"
            [name]="holder.name"
            [detail]="holder.email || 'Service account'"
            [link]="linkTo(holder)"
          />
          <rc-tags
            *rcColumn="let holder of holders; title: 'Roles'"
            [values]="roleTags(holder.grants.concat(holder.group_grants))"
          />
          <rc-tags *rcColumn="let holder of holders; title: 'Groups'" [values]="groupNames(holder)" />
        </rc-list>
      } @else {
        <rc-empty-state
          class="sheet"
          icon="search"
          heading="Choose a permission"
          text="The answer follows groups, included roles, temporary grants and the tenant's ceiling."
        />
      }
    </div>
  `,
})
export class HoldersPage {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly tenant = routeParam('tenant');

  protected readonly groupNames = groupNames;
  protected readonly roleTags = roleTags;
  protected readonly permission = queryParam('permission');
  protected readonly draft = linkedSignal(() => this.permission() ?? '');
  protected readonly holders = new PagedList({
    filters: () => ({ permission: this.permission() ?? '' }),
    load: (request) =>
      request.query.permission
        ? this.api.get('/v1/tenants/{tenant}/holders', { ...request, path: { tenant: this.tenant } })
        : undefined,
    fixedFilters: true,
  });

  protected readonly find = () => {
    this.permission.set(this.draft());
    this.holders.reload();
  };

  protected linkTo(holder: Member): string[] | undefined {
    if (holder.account === 'user') return ['../members', holder.id];
    return this.access.can('service_accounts.read') ? ['../service-accounts', holder.id] : undefined;
  }
}
