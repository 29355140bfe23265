import { inject } from '@angular/core';
import { isCustom } from '@core/abilities';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Role } from '@core/api/types';
import { allPages } from './all-pages';
import { Loaded } from './loaded';

/**
 * Every role of the tenant on screen: the policy's and its own. It is read anew for each use, because the policy can
 * be reloaded at any time.
 */
export function loadRoles(): Loaded<Role[]> {
  const api = inject(Api);
  const access = inject(Access);
  const readable = access.canNow('policy.read');
  const names = access.delegable();
  const visited = access.visited();
  const readsCustom = mayReadCustomRoles(access);

  return new Loaded(async (signal) => {
    const roles = readable ? await allPages((query) => api.get('/v1/roles', { query, signal })) : names.map(bareRole);
    // A policy that allows no custom roles may have roles of its own with such names.
    if (!visited || (readable && !(await api.get('/v1/policy', { signal })).max_tenant_roles)) return roles;

    // The custom roles so far are those of `system`.
    const path = { tenant: visited.slug };
    const custom = readsCustom
      ? await allPages((query) => api.get('/v1/tenants/{tenant}/roles', { path, query, signal }))
      : [];
    return [
      ...roles.filter((role) => !isCustom(role.name)),
      ...custom.map(({ role, description, permissions }) => ({ ...bareRole(role), description, permissions })),
    ];
  });
}

export function mayReadCustomRoles(access: Access): boolean {
  return (
    access.canNow('members.read') || access.canNow('roles.write') || (!access.visited() && access.canNow('policy.read'))
  );
}

function bareRole(name: string): Role {
  return { name, description: '', default: false, includes: [], permissions: [], params: {} };
}
