import { type ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import {
  RouteReuseStrategy,
  TitleStrategy,
  provideRouter,
  withDisabledInitialNavigation,
  withRouterConfig,
} from '@angular/router';
import { StepUp } from '@core/auth/step-up';
import { BrandedTitles, FreshPages } from '@core/routing';
import { routes } from './app.routes';
import { StepUpInDialog } from './shell/step-up';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withDisabledInitialNavigation(), withRouterConfig({ paramsInheritanceStrategy: 'always' })),
    { provide: TitleStrategy, useClass: BrandedTitles },
    { provide: RouteReuseStrategy, useClass: FreshPages },
    { provide: StepUp, useClass: StepUpInDialog },
  ],
};
