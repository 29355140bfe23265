import { Injectable, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Grant, Page, Schemas } from '@core/api/types';
import { Session } from '@core/auth/session';
import type { PageRequest } from '@shared/data/paged-list';
import { type Holder, pathOf } from './holder';

const OF_ACCOUNT = '/v1/tenants/{tenant}/members/{account}/grants';
const OF_GROUP = '/v1/tenants/{tenant}/groups/{id}/grants';

/** The grants of an account or a group, which differ only in their routes. */
@Injectable({ providedIn: 'root' })
export class GrantStore {
  private readonly access = inject(Access);
  private readonly api = inject(Api);
  private readonly session = inject(Session);

  list(holder: Holder, request: PageRequest<'role'>): Promise<Page<Grant>> {
    return holder.kind === 'group'
      ? this.api.get(OF_GROUP, { ...request, path: { tenant: holder.tenant, id: holder.id } })
      : this.api.get(OF_ACCOUNT, { ...request, path: pathOf(holder) });
  }

  async give(holder: Holder, body: Schemas['NewGrant']): Promise<void> {
    await (holder.kind === 'group'
      ? this.api.post(OF_GROUP, { path: { tenant: holder.tenant, id: holder.id }, body })
      : this.api.post(OF_ACCOUNT, { path: pathOf(holder), body }));
    await this.renewAfter(holder);
  }

  async take(holder: Holder, grant: string): Promise<void> {
    await (holder.kind === 'group'
      ? this.api.delete(`${OF_GROUP}/{grant}`, { path: { tenant: holder.tenant, id: holder.id, grant } })
      : this.api.delete(`${OF_ACCOUNT}/{id}`, { path: { ...pathOf(holder), id: grant } }));
    await this.renewAfter(holder);
  }

  /** Takes up a change that may reach the user. Taking a role from a group revokes even the tokens of others who hold it. */
  async renewAfter({ kind, id }: Pick<Holder, 'kind' | 'id'>): Promise<void> {
    if (kind === 'account') await this.session.renewIfSelf(id);
    else if (!this.access.visited()) await this.session.renew();
  }
}
