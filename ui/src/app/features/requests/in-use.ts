import { type Signal, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { LARGEST_PAGE } from '@shared/data/all-pages';
import { Loaded } from '@shared/data/loaded';

/** Whether some role can be asked for, or the tenant on screen has requests that the user can see. */
export function requestsInUse(): Signal<boolean> {
  const [access, api] = [inject(Access), inject(Api)];
  // These change less often than the token, so a refresh asks nothing again.
  const readsPolicy = computed(() => access.canNow('policy.read'));
  const slug = computed(() => (!access.visited() || access.canNow('members.read') ? access.tenant()?.slug : undefined));

  const offered = new Loaded((signal) => (readsPolicy() ? anyRoleOnRequest(api, signal) : Promise.resolve(false)));
  const existing = new Loaded((signal) => {
    const tenant = slug();
    return tenant && offered.value() === false
      ? api.get('/v1/tenants/{tenant}/access-requests', { path: { tenant }, query: { limit: 1 }, signal })
      : undefined;
  });
  return computed(() => slug() !== undefined && (offered.value() === true || Boolean(existing.value()?.items.length)));
}

async function anyRoleOnRequest(api: Api, signal: AbortSignal, cursor?: string): Promise<boolean> {
  const { items, next_cursor } = await api.get('/v1/roles', { query: { limit: LARGEST_PAGE, cursor }, signal });
  if (items.some((role) => role.max_request)) return true;
  return next_cursor ? anyRoleOnRequest(api, signal, next_cursor) : false;
}
