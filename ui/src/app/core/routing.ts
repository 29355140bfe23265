import { Injectable, type WritableSignal, inject, linkedSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Title } from '@angular/platform-browser';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  Router,
  type RouterStateSnapshot,
  TitleStrategy,
} from '@angular/router';
import { Brand } from './brand';

@Injectable()
export class BrandedTitles extends TitleStrategy {
  private readonly title = inject(Title);
  private readonly brand = inject(Brand);

  override updateTitle(state: RouterStateSnapshot): void {
    this.title.setTitle([this.buildTitle(state), this.brand.name()].filter(Boolean).join(' · '));
  }
}

/** Builds a page anew when its tenant or item changes, so that nothing of one tenant lingers in another. */
export class FreshPages extends BaseRouteReuseStrategy {
  override shouldReuseRoute(next: ActivatedRouteSnapshot, current: ActivatedRouteSnapshot): boolean {
    return super.shouldReuseRoute(next, current) && JSON.stringify(next.params) === JSON.stringify(current.params);
  }
}

/** A parameter of the route, or an empty string. `FreshPages` keeps it constant for the life of a page. */
export function routeParam(name: 'tenant' | 'id'): string {
  return inject(ActivatedRoute).snapshot.paramMap.get(name) ?? '';
}

/** A filter that is kept in the address, so that it can be linked to and survives a reload. */
export interface QueryParam<Value extends string = string> {
  (): Value | undefined;
  set(value: string): void;
}

/** With `choices`, any other value in the address reads as no filter. */
export function queryParam<Value extends string = string>(name: string, choices?: readonly Value[]): QueryParam<Value> {
  const router = inject(Router);
  const route = inject(ActivatedRoute);
  const params = toSignal(route.queryParamMap, { requireSync: true });
  const text: WritableSignal<string> = linkedSignal(() => params().get(name) ?? '');
  const read = () =>
    choices ? choices.find((choice) => choice === text()) : ((text() || undefined) as Value | undefined);
  const set = (value: string) => {
    text.set(value);
    const queryParams = { [name]: value || null };
    void router.navigate([], { relativeTo: route, queryParams, queryParamsHandling: 'merge', replaceUrl: true });
  };
  return Object.assign(read, { set });
}
