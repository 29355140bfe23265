import { sha256 } from '@noble/hashes/sha2';
import * as oauth from 'oauth4webapi';
import { Failure, reach } from '../api/failure';
import type { Tokens } from './token-keeper';

const ATTEMPT_KEY = 'rolecall.sign-in';

// The ID token comes straight from the token endpoint and is tied to this attempt by its nonce. Holding its times
// against the browser's clock would add nothing, and would lock out people whose clock is wrong.
const CLIENT: oauth.Client = { client_id: 'rolecall', [oauth.clockTolerance]: Number.MAX_SAFE_INTEGER };

/** What has to outlive the trip to the sign-in page. None of it is a token. */
interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
  returnTo: string;
}

export interface SignIn {
  tokens: Tokens;
  /** The daemon's time, in milliseconds. */
  issuedAt: number;
}

/** The daemon will not renew these tokens, as opposed to not being able to just now. */
export class GrantRefused extends Failure {}

/** The authorization code flow with PKCE. The console's base URL is its redirect URI. */
export class Oidc {
  private idToken = '';

  private constructor(private readonly server: oauth.AuthorizationServer) {}

  static async discover(issuer: string): Promise<Oidc> {
    const url = new URL(issuer);
    return new Oidc(await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, transport(issuer))));
  }

  /** Leaves for the sign-in page, which comes straight back while its cookie is good. */
  authorize(tenant: string | undefined): Promise<never> {
    const attempt: Attempt = {
      state: oauth.generateRandomState(),
      nonce: oauth.generateRandomNonce(),
      verifier: oauth.generateRandomCodeVerifier(),
      returnTo: returnAddress(),
    };
    sessionStorage.setItem(ATTEMPT_KEY, JSON.stringify(attempt));
    return leaveFor(this.server.authorization_endpoint, {
      response_type: 'code',
      scope: 'openid',
      redirect_uri: document.baseURI,
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: challengeOf(attempt.verifier),
      code_challenge_method: 'S256',
      ...(tenant ? { tenant } : {}),
    });
  }

  /** Finishes this tab's sign-in if the address holds the answer to it, and restores the address that it began at. */
  async finish(): Promise<SignIn | undefined> {
    const answer = new URL(location.href);
    const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT_KEY) ?? 'null') as Attempt | null;
    if (attempt?.state !== answer.searchParams.get('state')) return undefined;
    sessionStorage.removeItem(ATTEMPT_KEY);
    history.replaceState(null, '', attempt.returnTo);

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
    return leaveFor(this.server.end_session_endpoint, {
      id_token_hint: this.idToken,
      post_logout_redirect_uri: document.baseURI,
    });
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

/** Not by the library's helper: that needs `crypto.subtle`, which a page on plain HTTP has only on localhost. */
function challengeOf(verifier: string): string {
  const digest = btoa(String.fromCharCode(...sha256(verifier)));
  return digest.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** A query on the base URL is meant for the sign-in, such as a stale answer. Elsewhere it holds a screen's filters. */
function returnAddress(): string {
  return location.origin + location.pathname === document.baseURI ? document.baseURI : location.href;
}

/** Never settles, so that nothing carries on, or shows an error, while the page is being left. */
function leaveFor(endpoint: string | undefined, parameters: Record<string, string>): Promise<never> {
  if (!endpoint) throw new Failure('The discovery document of the server lacks an endpoint.');
  const url = new URL(endpoint);
  url.search = new URLSearchParams({ client_id: CLIENT.client_id, ...parameters }).toString();
  location.replace(url);
  return new Promise(() => undefined);
}

async function explained<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (error instanceof oauth.ResponseBodyError || error instanceof oauth.AuthorizationResponseError) {
      const final = error.error.startsWith('invalid_') || error.error === 'access_denied';
      throw new (final ? GrantRefused : Failure)(error.error_description ?? error.error);
    }
    throw error;
  }
}
