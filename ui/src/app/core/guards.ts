import { inject } from '@angular/core';
import { type CanActivateFn, RedirectCommand, Router, type RouterStateSnapshot } from '@angular/router';
import { reachesEveryTenant } from './abilities';
import { Access } from './access';
import { Api } from './api/api';
import { toFailure } from './api/failure';
import type { Ability } from './api/types';
import { Session } from './auth/session';

function unavailable(router: Router, state: RouterStateSnapshot, reason: string): RedirectCommand {
  // The address stays, so that a reload tries the same page again.
  return new RedirectCommand(router.parseUrl('/unavailable'), { browserUrl: state.url, state: { reason } });
}

export function requires(ability: Ability): CanActivateFn {
  return (_, state) =>
    inject(Access).can(ability) ||
    unavailable(inject(Router), state, 'Your roles do not give you access to this page.');
}

/** Opens the tenant of the route: as a visitor from `system` where that is allowed, otherwise by switching to it. */
export const enterTenant: CanActivateFn = async (route, state) => {
  const [access, api, router, session] = [inject(Access), inject(Api), inject(Router), inject(Session)];
  const tenant = route.paramMap.get('tenant') ?? '';
  const me = session.me();
  try {
    if (session.isIn(tenant)) {
      access.visited.set(null);
    } else if (access.can('system.tenants.read')) {
      access.visited.set(await api.get('/v1/tenants/{tenant}', { path: { tenant } }));
    } else if (reachesEveryTenant(me)) {
      access.visited.set({ id: '', slug: tenant, name: tenant });
    } else {
      if (!(await session.enter(tenant, state.url))) return router.parseUrl('/');
      access.visited.set(null);
    }
    // Screens and abilities go by the slug, so a route with the tenant's id is rewritten.
    const opened = access.tenant();
    if (opened?.id !== tenant || opened.slug === tenant) return true;
    return router.parseUrl(state.url.replace(tenant, opened.slug));
  } catch (error) {
    return unavailable(router, state, `The tenant “${tenant}” could not be opened. ${toFailure(error).message}`);
  }
};
