import { generateKeyPairSync, randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import Provider from 'oidc-provider';
import { EMPLOYEES, IdentityProvider } from './identity-provider';

const LIFETIME_SECONDS = 600;

let signingKey: object | undefined;

/** npm's `oidc-provider`. Its own sign-in pages load a font from the internet, so they are replaced. */
export class OidcProvider extends IdentityProvider {
  /** What only userinfo has, and the ID token lacks. The library's default is everything but the subject. */
  onlyInUserinfo: 'nothing' | 'groups' | 'everything' = 'nothing';
  userinfoCalls = 0;

  private provider?: Provider;

  /** Registers a client, and returns what its admin copies to the connection. */
  register(redirectUrl: string) {
    // Basic authentication has to encode these characters.
    const client = { client_id: 'rolecall', client_secret: `${randomUUID()}~+/:%` };
    signingKey ??= generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
    this.provider = new Provider(this.url, {
      clients: [{ ...client, redirect_uris: [redirectUrl] }],
      jwks: { keys: [signingKey] },
      cookies: { keys: [randomUUID()] },
      claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
      conformIdTokenClaims: this.onlyInUserinfo === 'everything',
      features: { devInteractions: { enabled: false } },
      pkce: { required: () => true },
      ttl: Object.fromEntries(
        ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((kind) => [kind, LIFETIME_SECONDS]),
      ),
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: (use) => {
          if (use === 'userinfo') this.userinfoCalls++;
          const { email, name, groups } = EMPLOYEES.find(({ id }) => id === sub) ?? {};
          const withheld = use === 'id_token' && this.onlyInUserinfo === 'groups';
          return { sub, email, email_verified: true, name, groups: withheld ? undefined : groups };
        },
      }),
    });
    return { issuer: this.url, ...client };
  }

  protected async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { provider } = this;
    if (!provider) throw new Error('No client is registered.');
    if (!request.url?.startsWith('/interaction/')) return provider.callback()(request, response);

    const params = (await provider.interactionDetails(request, response)).params as Record<string, string>;
    const employee = await this.identify(request, response, params['login_hint']);
    if (!employee) return;
    const grant = new provider.Grant({ accountId: employee.id, clientId: params['client_id'] });
    grant.addOIDCScope(params['scope'] ?? '');
    await provider.interactionFinished(request, response, {
      login: { accountId: employee.id },
      consent: { grantId: await grant.save() },
    });
  }
}
