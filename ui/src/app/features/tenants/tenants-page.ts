import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api } from '@core/api/api';
import { queryParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import { CreateTenantButton } from './create-tenant-button';

@Component({
  selector: 'rc-tenants-page',
  imports: [CreateTenantButton, LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-page-header heading="Tenants" text="Every customer and team of this installation. Open one to manage it.">
      <rc-create-tenant-button />
    </rc-page-header>
    <rc-list
      label="Tenants"
      searchLabel="Search by name or slug"
      [list]="tenants"
      [empty]="{ icon: 'building', heading: 'No tenants yet', text: 'Create one for each customer or team.' }"
    >
      <rc-filter label="Status" all="Any status" [param]="status" [choices]="statuses" />

      <rc-identity
        *rcColumn="let tenant of tenants; title: 'Tenant'; sort: 'name'"
        kind="tenant"
        [name]="tenant.name"
        [detail]="tenant.slug"
        [link]="['/t', tenant.slug]"
      />
      <rc-tags
        *rcColumn="let tenant of tenants; title: 'Ceiling'"
        class="mono-tags"
        [max]="2"
        [values]="tenant.ceiling ?? []"
        [none]="tenant.ceiling ? 'Allows nothing' : 'No limit'"
      />
      <rc-status *rcColumn="let tenant of tenants; title: 'Status'" [value]="tenant.status" />
      <rc-moment *rcColumn="let tenant of tenants; title: 'Created'; sort: 'created_at'" [at]="tenant.created_at" />
    </rc-list>
  `,
})
export class TenantsPage {
  private readonly api = inject(Api);

  protected readonly statuses = ['active', 'suspended'] as const;
  protected readonly status = queryParam('status', this.statuses);
  protected readonly tenants = new PagedList({
    sorting: { fields: ['name', 'created_at'], initial: 'name' },
    search: queryParam('q'),
    filters: () => ({ status: this.status() }),
    load: (request) => this.api.get('/v1/tenants', request),
  });
}
