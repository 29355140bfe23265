import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@core/api/api';
import type { Schemas } from '@core/api/types';
import { routeParam } from '@core/routing';
import { PagedList } from '@shared/data/paged-list';
import { LIST } from '@shared/list';
import { UI } from '@shared/ui';
import type { Account } from './holder';

@Component({
  selector: 'rc-permissions-card',
  imports: [LIST, UI],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <rc-card
      heading="Effective permissions"
      text="What this account's own grants and its groups add up to, within the tenant's ceiling."
    >
      <rc-list
        label="Effective permissions"
        searchLabel="Search permissions"
        [list]="permissions"
        [empty]="{
          icon: 'shield',
          heading: 'No permissions',
          text: 'Neither its own grants nor its groups give any.',
        }"
      >
        <ng-container *rcColumn="let held of permissions; title: 'Permission'">
          <code>{{ held.permission }}</code>
          <p class="muted small">{{ held.description }}</p>
          @if (held.mfa) {
            <span class="badge" data-tone="warn">Needs a second factor</span>
          }
        </ng-container>
        <ul *rcColumn="let held of permissions; title: 'Comes from'">
          @for (source of held.sources; track $index) {
            <li>
              @if (source.role) {
                <strong>{{ source.role }}</strong>
                <span class="muted"> · {{ originOf(source) }}</span>
                @if (source.expires_at; as end) {
                  <span class="muted"> · expires <rc-moment [at]="end" /></span>
                }
              } @else {
                {{ source.message }}
              }
            </li>
          }
        </ul>
      </rc-list>
    </rc-card>
  `,
  styles: `
    code {
      overflow-wrap: anywhere;
    }
  `,
})
export class PermissionsCard {
  private readonly api = inject(Api);
  private readonly tenant = routeParam('tenant');

  /** A new object loads the permissions again. */
  readonly account = input.required<Account>();

  protected readonly permissions = new PagedList({
    pageSize: 20,
    load: async (request) => {
      const path = { tenant: this.tenant, account: this.account().id };
      const page = await this.api.get('/v1/tenants/{tenant}/members/{account}/permissions', { ...request, path });
      return { ...page, items: page.items.map((held) => ({ ...held, id: held.permission })) };
    },
  });

  protected originOf({ group, grant_id }: Schemas['Reason']): string {
    if (group) return `group ${group}`;
    return this.account().grants.some((grant) => grant.id === grant_id && grant.request)
      ? 'access request'
      : 'own grant';
  }
}
