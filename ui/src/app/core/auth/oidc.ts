import * as oauth from 'oauth4webapi';
import { Failure, reach } from '../api/failure';
import { type Attempt, type SignInRequest, challengeOf, newAttempt } from './attempt';
import { POPUP_STATE, openPopup } from './popup';
import type { Tokens } from './token-keeper';

const TRIP_KEY = 'rolecall.sign-in';

const MENDABLE = ['mfa_required', 'sign_in_too_old', 'sso_required'];

// The ID token comes straight from the token endpoint and is tied to this attempt by its nonce. Holding its times
// against the browser's clock would add nothing, and would lock out people whose clock is wrong.
const CLIENT: oauth.Client = { client_id: 'rolecall', [oauth.clockTolerance]: Number.MAX_SAFE_INTEGER };

/** What has to outlive the trip to the sign-in page. None of it is a token. */
interface Trip extends Attempt {
  returnTo: string;
  /** The tenant that was asked for. */
  tenant?: string;
}

export interface SignIn {
  tokens: Tokens;
  /** The daemon's time, in milliseconds. */
  issuedAt: number;
}

/** The daemon will not renew these tokens, as opposed to not being able to just now. */
export class GrantRefused extends Failure {
  /** Whether the sign-in page can lead through what a tenant's rules miss. */
  get mendable(): boolean {
    return MENDABLE.includes(this.problem.code ?? '');
  }
}

/** The authorization code flow with PKCE. The console's base URL is its redirect URI. */
export class Oidc {
  private idToken = '';

  private constructor(private readonly server: oauth.AuthorizationServer) {}

  static async discover(issuer: string): Promise<Oidc> {
    const url = new URL(issuer);
    return new Oidc(await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, transport(issuer))));
  }

  /** Leaves for the sign-in page, which comes straight back while its cookie is good. */
  authorize(request: SignInRequest, returnTo = returnAddress()): Promise<never> {
    const attempt = newAttempt('');
    const trip: Trip = { ...attempt, returnTo, tenant: request.tenant };
    sessionStorage.setItem(TRIP_KEY, JSON.stringify(trip));
    // On the way to another page, Back leads to this one. Otherwise it would only lead to the sign-in again.
    return leaveFor(this.authorizationUrl(attempt, request), returnTo === returnAddress() ? 'replace' : 'assign');
  }

  /** Finishes this tab's sign-in if the address holds the answer to it, and restores the address that it began at. */
  async finish(): Promise<(SignIn & Pick<Trip, 'tenant'>) | undefined> {
    const answer = new URL(location.href);
    const trip = JSON.parse(sessionStorage.getItem(TRIP_KEY) ?? 'null') as Trip | null;
    if (trip?.state !== answer.searchParams.get('state')) return undefined;
    sessionStorage.removeItem(TRIP_KEY);
    history.replaceState(null, '', trip.returnTo);
    return { ...(await this.exchange(answer, trip)), tenant: trip.tenant };
  }

  /**
   * Signs in through a popup, and resolves to what gets the tokens. It returns nothing if the browser refuses the popup,
   * as it does unless a click has led here.
   */
  authorizeInPopup(request: SignInRequest, signal: AbortSignal): Promise<() => Promise<SignIn>> | undefined {
    const attempt = newAttempt(POPUP_STATE);
    const answer = openPopup(this.authorizationUrl(attempt, request), attempt.state, signal);
    return answer?.then((url) => () => this.exchange(url, attempt));
  }

  refresh(refreshToken: string, tenant: string | undefined): Promise<Tokens> {
    return explained(async () => {
      const response = await oauth.refreshTokenGrantRequest(this.server, CLIENT, oauth.None(), refreshToken, {
        ...transport(this.server.issuer),
        additionalParameters: tenant ? { tenant } : {},
      });
      return this.accept(await oauth.processRefreshTokenResponse(this.server, CLIENT, response));
    });
  }

  endSession(): Promise<never> {
    const parameters = { id_token_hint: this.idToken, post_logout_redirect_uri: document.baseURI };
    return leaveFor(urlOf(this.server.end_session_endpoint, parameters), 'replace');
  }

  private authorizationUrl(attempt: Attempt, request: SignInRequest): URL {
    return urlOf(this.server.authorization_endpoint, {
      response_type: 'code',
      scope: 'openid',
      redirect_uri: document.baseURI,
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: challengeOf(attempt.verifier),
      code_challenge_method: 'S256',
      ...request,
    });
  }

  private async exchange(answer: URL, attempt: Attempt): Promise<SignIn> {
    const { server } = this;
    const result = await explained(async () => {
      const response = await oauth.authorizationCodeGrantRequest(
        server,
        CLIENT,
        oauth.None(),
        oauth.validateAuthResponse(server, CLIENT, answer, attempt.state),
        document.baseURI,
        attempt.verifier,
        transport(server.issuer),
      );
      return oauth.processAuthorizationCodeResponse(server, CLIENT, response, { expectedNonce: attempt.nonce });
    });
    const issuedAt = oauth.getValidatedIdTokenClaims(result)?.iat;
    return { tokens: this.accept(result), issuedAt: issuedAt ? issuedAt * 1000 : Date.now() };
  }

  private accept(result: oauth.TokenEndpointResponse): Tokens {
    if (!result.refresh_token || result.expires_in === undefined) {
      throw new Failure('The server gave a token that cannot be renewed.');
    }
    this.idToken = result.id_token ?? this.idToken;
    return { access: result.access_token, refresh: result.refresh_token, expiresIn: result.expires_in };
  }
}

function transport(issuer: string) {
  // Whether the daemon speaks plain HTTP is the operator's choice. The library marks the option only to flag it.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return { [oauth.allowInsecureRequests]: issuer.startsWith('http:'), [oauth.customFetch]: reach };
}

/** A query on the base URL is meant for the sign-in, such as a stale answer. Elsewhere it holds a screen's filters. */
function returnAddress(): string {
  return location.origin + location.pathname === document.baseURI ? document.baseURI : location.href;
}

function urlOf(endpoint: string | undefined, parameters: Record<string, string | undefined>): URL {
  if (!endpoint) throw new Failure('The discovery document of the server lacks an endpoint.');
  const url = new URL(endpoint);
  url.searchParams.set('client_id', CLIENT.client_id);
  for (const [name, value] of Object.entries(parameters)) if (value) url.searchParams.set(name, value);
  return url;
}

/** Never settles, so that nothing carries on, or shows an error, while the page is being left. */
function leaveFor(url: URL, how: 'assign' | 'replace'): Promise<never> {
  location[how](url);
  return new Promise(() => undefined);
}

async function explained<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (error instanceof oauth.ResponseBodyError || error instanceof oauth.AuthorizationResponseError) {
      const final = error.error.startsWith('invalid_') || error.error === 'access_denied';
      // OAuth has one error for every refused grant, so the daemon names a tenant's rule beside it.
      const code = error instanceof oauth.ResponseBodyError ? error.cause['code'] : undefined;
      throw new (final ? GrantRefused : Failure)(
        error.error_description ?? error.error,
        typeof code === 'string' ? { code } : {},
      );
    }
    throw error;
  }
}
