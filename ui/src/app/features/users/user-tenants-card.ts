import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@core/api/api';
import { PagedList } from '@shared/data/paged-list';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';

@Component({
  selector: 'rc-user-tenants-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card heading="Tenants" text="Open one to change the user's roles there.">
      <rc-list
        label="Tenants"
        [list]="tenants"
        [empty]="{
          icon: 'building',
          heading: 'In no tenant',
          text: 'Invite this user from the tenant that they should join.',
        }"
      >
        <rc-identity
          *rcColumn="let tenant of tenants; title: 'Tenant'"
          kind="tenant"
          [name]="tenant.name"
          [detail]="tenant.slug"
          [link]="['/t', tenant.slug, 'members', user()]"
        />
        <rc-tags *rcColumn="let tenant of tenants; title: 'Roles'" [values]="tenant.roles" />
        <rc-status *rcColumn="let tenant of tenants; title: 'Status'" [value]="tenant.status" />
        <rc-moment *rcColumn="let tenant of tenants; title: 'Joined'" [at]="tenant.created_at" />
      </rc-list>
    </rc-card>
  `,
})
export class UserTenantsCard {
  private readonly api = inject(Api);

  readonly user = input.required<string>();

  protected readonly tenants = new PagedList({
    pageSize: 10,
    load: (request) => this.api.get('/v1/users/{id}/tenants', { ...request, path: { id: this.user() } }),
  });
}
