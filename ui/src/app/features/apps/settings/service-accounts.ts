import { type Signal, computed, inject } from '@angular/core';
import { Access } from '@core/access';
import { Api } from '@core/api/api';
import type { ServiceAccount } from '@core/api/types';
import { LARGEST_PAGE } from '@shared/data/all-pages';
import { Loaded } from '@shared/data/loaded';

/**
 * The first service accounts of a tenant, so that an app's can be shown and chosen by name. The API lists them only by
 * tenant, and not to everyone who manages apps, so any other goes by its id.
 */
export function serviceAccountsOf(tenant: Signal<string | undefined>): Signal<ServiceAccount[]> {
  const api = inject(Api);
  const readable = inject(Access).canNow('system.service_accounts.read');
  const page = new Loaded((signal) => {
    const slug = tenant();
    if (!readable || !slug) return undefined;
    return api.get('/v1/tenants/{tenant}/service-accounts', {
      path: { tenant: slug },
      query: { limit: LARGEST_PAGE, sort: 'name' },
      signal,
    });
  });
  return computed(() => page.value()?.items ?? []);
}
