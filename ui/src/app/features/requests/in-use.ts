import { type Signal, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import { Loaded } from '@shared/data/loaded';

/** Whether some role can be asked for, or the tenant on screen has requests that the user can see. */
export function requestsInUse(): Signal<boolean> {
  const [access, api] = [inject(Access), inject(Api)];
  // These change less often than the token, so a refresh asks nothing again.
  const offered = computed(() => Boolean(access.me().requestable_roles?.length));
  const slug = computed(() => (!access.visited() || access.canNow('members.read') ? access.tenant()?.slug : undefined));

  const existing = new Loaded((signal) => {
    const tenant = slug();
    return tenant && !offered()
      ? api.get('/v1/tenants/{tenant}/access-requests', { path: { tenant }, query: { limit: 1 }, signal })
      : undefined;
  });
  return computed(() => slug() !== undefined && (offered() || Boolean(existing.value()?.items.length)));
}
