import { inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Role } from '@core/api/types';
import { Loaded } from './loaded';

const LARGEST_PAGE = 200;

/** Every role of the policy. It is read anew for each use, because the policy can be reloaded at any time. */
export function loadRoles(): Loaded<Role[]> {
  const api = inject(Api);
  const access = inject(Access);
  const readable = access.can('policy.read');
  const names = access.me().delegable_roles;

  return new Loaded(async (signal) => {
    if (!readable) return names.map(bareRole);
    const roles: Role[] = [];
    let cursor: string | undefined;
    do {
      const page = await api.get('/v1/roles', { query: { limit: LARGEST_PAGE, cursor }, signal });
      roles.push(...page.items);
      cursor = page.next_cursor ?? undefined;
    } while (cursor);
    return roles;
  });
}

function bareRole(name: string): Role {
  return { name, description: '', default: false, includes: [], permissions: [], params: {} };
}
