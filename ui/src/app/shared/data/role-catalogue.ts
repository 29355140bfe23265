import { inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { Role } from '@core/api/types';
import { allPages } from './all-pages';
import { Loaded } from './loaded';

/** Every role of the policy. It is read anew for each use, because the policy can be reloaded at any time. */
export function loadRoles(): Loaded<Role[]> {
  const api = inject(Api);
  const access = inject(Access);
  const readable = access.canNow('policy.read');
  const names = access.delegable();

  return new Loaded(async (signal) =>
    readable ? allPages((query) => api.get('/v1/roles', { query, signal })) : names.map(bareRole),
  );
}

function bareRole(name: string): Role {
  return { name, description: '', default: false, includes: [], permissions: [], params: {} };
}
