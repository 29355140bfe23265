import { inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Group } from '@core/api/types';
import { allPages } from '@shared/data/all-pages';
import { Loaded } from '@shared/data/loaded';

/** Every group of a tenant, or nothing for someone who may not list them. */
export function loadGroups(tenant: () => string): Loaded<Group[]> {
  const api = inject(Api);
  const readable = inject(Access).canNow('members.read');
  return new Loaded((signal) => {
    const path = { tenant: tenant() };
    return readable ? allPages((query) => api.get('/v1/tenants/{tenant}/groups', { path, query, signal })) : undefined;
  });
}

/** Invitations name groups by id. One that has been deleted since is left out, as nobody will join it. */
export function namesOf(ids: readonly string[] | undefined, groups: readonly Group[] = []): string[] {
  return groups.filter((group) => ids?.includes(group.id)).map((group) => group.name);
}
