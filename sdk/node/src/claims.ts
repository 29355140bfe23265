import type { Token } from './token.js';

/** What a verified token says about its bearer. A string that the token lacks is empty. */
export interface Claims {
  /** The id of the account. */
  readonly subject: string;
  /** The kind of account: `user` or `service`. */
  readonly account: string;
  /** The id of the one tenant that the token covers. Store this, not the slug. */
  readonly tenant: string;
  readonly tenantSlug: string;
  readonly roles: readonly string[];
  readonly email: string;
  readonly name: string;
  /** The app that the token was issued for. */
  readonly app: string;
  readonly clientId: string;
  readonly sessionId: string;
  readonly apiKeyId: string;
  readonly tokenId: string;
  /** Undefined for a token that never expires. */
  readonly expiresAt: Date | undefined;
  /** How strong a user's sign-in was, such as `urn:rolecall:acr:mfa`. */
  readonly acr: string;
  /** When the user signed in. */
  readonly authTime: Date | undefined;
  /** The values that the app requires of its users. */
  readonly attributes: unknown;
  /** Returns the permissions, sorted, whichever format the token carries them in. */
  permissions(): string[];
  /** Reports whether the token holds exactly this permission, with exactly these parameters if it takes any. */
  has(permission: string, params?: Readonly<Record<string, string>>): boolean;
  /** Reports whether the token is for the tenant with this id or slug. */
  inTenant(idOrSlug: string): boolean;
}

export function claimsFrom(token: Token): Claims {
  return {
    subject: token.subject,
    account: token.account,
    tenant: token.tenant,
    tenantSlug: token.tenantSlug,
    roles: [...token.roles],
    email: token.email,
    name: token.name,
    app: token.app,
    clientId: token.clientId,
    sessionId: token.session,
    apiKeyId: token.apiKey,
    tokenId: token.id,
    expiresAt: dateOf(token.expiry),
    acr: token.acr,
    authTime: dateOf(token.authTime),
    attributes: structuredClone(token.attributes),
    permissions: () => [...token.permissions].sort(),
    has: (permission, params = {}) => token.permissions.has(withParams(permission, params)),
    inTenant: (idOrSlug) => idOrSlug !== '' && (idOrSlug === token.tenant || idOrSlug === token.tenantSlug),
  };
}

function dateOf(seconds: number): Date | undefined {
  return seconds === 0 ? undefined : new Date(seconds * 1000);
}

/** Writes a permission as a token holds it: `name;key=value`, with the keys sorted. */
function withParams(permission: string, params: Readonly<Record<string, string>>): string {
  const sorted = Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1));
  return [permission, ...sorted.map(([key, value]) => `${key}=${percentEncode(value)}`)].join(';');
}

/** `encodeURIComponent` leaves five more characters as they are, and throws on half a surrogate pair. */
function percentEncode(value: string): string {
  return value.replace(/[^\w.~-]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
