import { Injectable, inject, signal } from '@angular/core';
import { ApiClient, type Connection } from '../api/client';
import type { Abilities } from '../api/types';
import { Clock } from '../clock';
import { recall, remember } from '../preferences';
import { GrantRefused, Oidc } from './oidc';
import { TokenKeeper } from './token-keeper';

const NOBODY: Abilities = { id: '', email: '', name: '', tenant: null, roles: [], abilities: [], delegable_roles: [] };

/** Who is signed in, in which tenant, and what they may do. */
@Injectable({ providedIn: 'root' })
export class Session implements Connection {
  private readonly clock = inject(Clock);
  private readonly abilities = signal(NOBODY);
  private signedIn?: { oidc: Oidc; keeper: TokenKeeper };

  issuer = '';
  readonly me = this.abilities.asReadonly();

  /** Resolves once someone is signed in. Until then the browser is sent to the sign-in page. */
  async start(issuer: string): Promise<void> {
    this.issuer = issuer;
    const oidc = await Oidc.discover(issuer);
    const { tokens, issuedAt } = (await oidc.finish()) ?? (await oidc.authorize(wantedTenant()));
    this.clock.synchronize(issuedAt);
    const keeper = new TokenKeeper(tokens, {
      // The tenant is always named, since another tab may have moved the session to another one.
      refresh: (token, tenant) => oidc.refresh(token, tenant ?? this.me().tenant?.slug),
      renewed: (token) => this.loadAbilities(token),
    });
    this.signedIn = { oidc, keeper };
    await this.loadAbilities(tokens.access);
  }

  accessToken(): Promise<string> {
    return this.orSignIn(this.state.keeper.current());
  }

  replaceToken(refused: string): Promise<string> {
    return this.orSignIn(this.state.keeper.replace(refused));
  }

  /** Takes up a change to the user's own roles or name, or to the name of their tenant. */
  async renew(): Promise<void> {
    await this.orSignIn(this.state.keeper.renew());
  }

  async renewIfSelf(account: string): Promise<void> {
    if (account === this.me().id) await this.renew();
  }

  /** Fails, and stays in the present tenant, if the user has no place in the other one. */
  async switchTo(tenant: string): Promise<void> {
    await this.state.keeper.renew(tenant);
  }

  /** Starts again at the home page, and leaves the choice of tenant to the sign-in. */
  restart(): Promise<never> {
    history.replaceState(null, '', document.baseURI);
    return this.state.oidc.authorize(undefined);
  }

  signOut(): Promise<never> {
    return this.state.oidc.endSession();
  }

  private get state() {
    if (!this.signedIn) throw new Error('The session has not started.');
    return this.signedIn;
  }

  private async orSignIn(token: Promise<string>): Promise<string> {
    try {
      return await token;
    } catch (error) {
      if (error instanceof GrantRefused) return this.state.oidc.authorize(this.me().tenant?.slug);
      throw error;
    }
  }

  private async loadAbilities(token: string): Promise<void> {
    // This runs inside a renewal, so it has a client of its own that never asks for another.
    const client = new ApiClient({ issuer: this.issuer, accessToken: () => Promise.resolve(token) });
    const me = await client.get('/v1/me/abilities');
    this.abilities.set(me);
    if (me.tenant) remember('tenant', me.tenant.slug);
  }
}

/** The last tenant comes before the one in the route, which a `system` admin may be visiting from outside. */
function wantedTenant(): string | undefined {
  const inRoute = /^t\/([^/?#]+)/.exec(location.href.slice(document.baseURI.length))?.[1];
  return new URLSearchParams(location.search).get('tenant') ?? recall('tenant') ?? inRoute;
}
