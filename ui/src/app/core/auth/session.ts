import { Injectable, inject, signal } from '@angular/core';
import { ApiClient } from '../api/client';
import { Failure, type Need } from '../api/failure';
import type { Abilities } from '../api/types';
import { Clock } from '../clock';
import { recall, remember } from '../preferences';
import { demandsOf } from './attempt';
import { GrantRefused, Oidc } from './oidc';
import { TokenKeeper } from './token-keeper';

const NOBODY: Abilities = { id: '', email: '', name: '', tenant: null, roles: [], abilities: [], delegable_roles: [] };

/** Who is signed in, in which tenant, and what they may do. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly clock = inject(Clock);
  private readonly abilities = signal(NOBODY);
  private oidc?: Oidc;
  private keeper?: TokenKeeper;
  /** A tenant that the sign-in was asked for and did not give. */
  private denied?: string;

  issuer = '';
  readonly me = this.abilities.asReadonly();

  /** Resolves once someone is signed in. Until then the browser is sent to the sign-in page. */
  async start(issuer: string): Promise<void> {
    this.issuer = issuer;
    const oidc = await Oidc.discover(issuer);
    this.oidc = oidc;
    const { tokens, issuedAt, tenant } = (await oidc.finish()) ?? (await oidc.authorize({ tenant: wantedTenant() }));
    this.clock.synchronize(issuedAt);
    this.keeper = new TokenKeeper(tokens, {
      // The tenant is always named, since another tab may have moved the session to another one.
      refresh: (token, tenant) => oidc.refresh(token, tenant ?? this.me().tenant?.slug),
      renewed: (token) => this.loadAbilities(token),
    });
    await this.loadAbilities(tokens.access);
    if (!this.isIn(tenant)) this.denied = tenant;
  }

  /** Whether the token is for a tenant, which the daemon's links name by id or by slug. */
  isIn(tenant: string | undefined): boolean {
    const own = this.me().tenant;
    return tenant === own?.slug || tenant === own?.id;
  }

  accessToken(): Promise<string> {
    return this.orSignIn(started(this.keeper).current());
  }

  replaceToken(refused: string): Promise<string> {
    return this.orSignIn(started(this.keeper).replace(refused));
  }

  /** Takes up a change to the user's own roles or name, or to the name of their tenant. */
  async renew(): Promise<void> {
    await this.orSignIn(started(this.keeper).renew());
  }

  async renewIfSelf(account: string): Promise<void> {
    if (account === this.me().id) await this.renew();
  }

  /**
   * Fails, and stays in the present tenant, if the user has no place in the other one. If that tenant's rules want more
   * of the sign-in, it leaves for the sign-in page and comes back at `route`.
   */
  async switchTo(tenant: string, route = `/t/${tenant}`): Promise<void> {
    try {
      await started(this.keeper).renew(tenant);
    } catch (error) {
      // A sign-in through a connection is fixed to its tenant, and the token endpoint has no code for that refusal.
      if (!(error instanceof GrantRefused && (error.mendable || this.me().connection))) throw error;
      await started(this.oidc).authorize({ tenant }, document.baseURI + route.slice(1));
    }
  }

  /**
   * Switches for a link. False if the sign-in has just held the user to that tenant's rules and come back with another
   * tenant: asking it again could go on for ever.
   */
  async enter(tenant: string, route: string): Promise<boolean> {
    const denied = tenant === this.denied;
    this.denied = undefined;
    try {
      await (denied ? started(this.keeper).renew(tenant) : this.switchTo(tenant, route));
      return true;
    } catch (error) {
      if (denied && error instanceof GrantRefused && error.problem.code) return false;
      throw error;
    }
  }

  /** Has the user prove more in a popup, so that this page stays as it is. Without a popup, it leaves and comes back. */
  async stepUp(need: Need, signal: AbortSignal): Promise<void> {
    const [oidc, before] = [started(this.oidc), this.me()];
    // Someone who came through a connection may have no password, so their provider renews the sign-in.
    const connection = need === 'recent' ? before.connection : undefined;
    const request = { tenant: before.tenant?.slug, login_hint: before.email, connection, ...demandsOf(need) };
    const exchange = await (oidc.authorizeInPopup(request, signal) ?? oidc.authorize(request));
    await started(this.keeper).adopt(async () => {
      const { tokens } = await exchange();
      // The request that waits was meant for this user and this tenant.
      const after = await this.abilitiesOf(tokens.access);
      if (after.id !== before.id) throw new Failure(`You signed in as ${after.email}. Sign in as ${before.email}.`);
      if (before.tenant && after.tenant?.id !== before.tenant.id) {
        throw new Failure(`That sign-in was not for ${before.tenant.name}. Try again.`);
      }
      return tokens;
    });
  }

  /** Starts again at the home page, and leaves the choice of tenant to the sign-in. */
  restart(): Promise<never> {
    history.replaceState(null, '', document.baseURI);
    return started(this.oidc).authorize({});
  }

  /** Shows the sign-in page although the browser is signed in, and comes back to this screen. */
  signInAgain(): Promise<never> {
    return started(this.oidc).authorize({ tenant: this.me().tenant?.slug, prompt: 'login' });
  }

  signOut(): Promise<never> {
    return started(this.oidc).endSession();
  }

  private async orSignIn(token: Promise<string>): Promise<string> {
    try {
      return await token;
    } catch (error) {
      if (error instanceof GrantRefused) return started(this.oidc).authorize({ tenant: this.me().tenant?.slug });
      throw error;
    }
  }

  private abilitiesOf(token: string): Promise<Abilities> {
    // This runs inside a renewal, so it has a client of its own that never asks for another.
    const client = new ApiClient({ issuer: this.issuer, accessToken: () => Promise.resolve(token) });
    return client.get('/v1/me/abilities');
  }

  private async loadAbilities(token: string): Promise<void> {
    const me = await this.abilitiesOf(token);
    this.abilities.set(me);
    if (me.tenant) remember('tenant', me.tenant.slug);
  }
}

function started<Part>(part: Part | undefined): Part {
  if (!part) throw new Error('The session has not started.');
  return part;
}

/** The last tenant comes before the one in the route, which a `system` admin may be visiting from outside. */
function wantedTenant(): string | undefined {
  const inRoute = /^t\/([^/?#]+)/.exec(location.href.slice(document.baseURI.length))?.[1];
  return new URLSearchParams(location.search).get('tenant') ?? recall('tenant') ?? inRoute;
}
