import { inject } from '@angular/core';
import { type Route, Router, type Routes } from '@angular/router';
import { Session } from '@core/auth/session';
import { enterTenant, requires } from '@core/guards';
import { ACCOUNT_SCREENS, SYSTEM_SCREENS, type Screen, TENANT_SCREENS } from './screens';

function routesOf({ path, title, needs, page, detail }: Screen): Route[] {
  const guarded = { title, canActivate: needs ? [requires(needs)] : [] };
  const list: Route = { ...guarded, path, pathMatch: 'full', loadComponent: page };
  return detail ? [list, { ...guarded, path: `${path}/:id`, loadComponent: detail }] : [list];
}

export const routes: Routes = [
  {
    path: '',
    pathMatch: 'full',
    redirectTo: () => {
      const tenant = inject(Session).me().tenant;
      return tenant ? `/t/${tenant.slug}` : '/welcome';
    },
  },
  {
    // Mails about access requests lead here.
    path: 'requests',
    redirectTo: ({ queryParamMap }) => {
      const slug = queryParamMap.get('tenant') ?? inject(Session).me().tenant?.slug;
      return slug ? inject(Router).createUrlTree(['/t', slug, 'requests']) : '/welcome';
    },
  },
  { path: 't/:tenant', canActivate: [enterTenant], children: TENANT_SCREENS.flatMap(routesOf) },
  { path: 'system', children: SYSTEM_SCREENS.flatMap(routesOf) },
  { path: 'account', children: ACCOUNT_SCREENS.flatMap(routesOf) },
  {
    path: 'welcome',
    title: 'Welcome',
    loadComponent: () => import('./features/overview/welcome-page').then((m) => m.WelcomePage),
  },
  {
    path: '**',
    title: 'Not available',
    loadComponent: () => import('./shell/unavailable-page').then((m) => m.UnavailablePage),
  },
];
