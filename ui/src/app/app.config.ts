import { type ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import {
  RouteReuseStrategy,
  TitleStrategy,
  provideRouter,
  withDisabledInitialNavigation,
  withRouterConfig,
} from '@angular/router';
import { BrandedTitles, FreshPages } from '@core/routing';
import { routes } from './app.routes';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withDisabledInitialNavigation(), withRouterConfig({ paramsInheritanceStrategy: 'always' })),
    { provide: TitleStrategy, useClass: BrandedTitles },
    { provide: RouteReuseStrategy, useClass: FreshPages },
  ],
};
