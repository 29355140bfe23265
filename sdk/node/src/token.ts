import { compactVerify, type CryptoKey } from 'jose';

import { Fields } from './json.js';
import type { Settings } from './options.js';

/** None of these signs with a shared secret, so a public key can never be taken for one. */
export const algorithms = ['ES256', 'EdDSA', 'RS256'];
const maxTokenLength = 1 << 20;
const malformed = 'the token is not a signed JWT';

/** Says why a token is no good, in words that its bearer may see. */
export class InvalidToken extends Error {}

export interface SigningKey {
  algorithm: string;
  key: CryptoKey;
}

/** The claims of a verified token. The cache shares them, so a service is only given a copy. */
export type Token = ReturnType<typeof readClaims>;

/** Checks signature, type, issuer, audience and expiry. It ignores `iat`, so that a slow clock refuses no new token. */
export async function verifyToken(
  compact: string,
  findKey: (id: string) => Promise<SigningKey | undefined>,
  settings: Settings,
): Promise<Token> {
  const header = orMalformed(() => readHeader(compact));
  if (!/^(application\/)?at\+jwt$/i.test(header.type)) throw new InvalidToken('the token is not an access token');
  const signer = await findKey(header.keyId);
  if (!signer) throw new InvalidToken('the token was signed with an unknown key');
  // The key says which algorithm it is for. The token has no say in that.
  const { payload } = await compactVerify(compact, signer.key, { algorithms: [signer.algorithm] }).catch(() => {
    throw new InvalidToken("the token's signature is wrong");
  });
  const token = orMalformed(() => readClaims(Fields.parse(Buffer.from(payload).toString()), header.keyId));
  if (token.subject === '') throw new InvalidToken(malformed);
  if (token.issuer !== settings.issuer) throw new InvalidToken('the token is from another issuer');
  if (!token.audience.includes(settings.audience)) throw new InvalidToken('the token is for another audience');
  if (isExpired(token, settings)) throw new InvalidToken('the token has expired');
  return token;
}

export function isExpired(token: Token, settings: Settings): boolean {
  return settings.now() / 1000 >= token.expiry && !(token.expiry === 0 && settings.allowNonExpiring);
}

function orMalformed<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw new InvalidToken(malformed);
  }
}

function readHeader(compact: string) {
  if (compact.length > maxTokenLength) throw new RangeError('too long');
  const [first, ...others] = compact.split('.', 4).map(decodeBase64Url);
  if (first === undefined || others.length !== 2) throw new TypeError('not three parts');
  const header = Fields.parse(first.toString());
  if (!algorithms.includes(header.text('alg'))) throw new TypeError('another algorithm');
  const type = header.raw('typ');
  return { type: typeof type === 'string' ? type : '', keyId: header.text('kid') };
}

/** Node's own decoder passes over characters that do not belong. */
function decodeBase64Url(text: string): Buffer {
  if (/[^\w-]/.test(text) || text.length % 4 === 1) throw new TypeError('not base64url');
  return Buffer.from(text, 'base64url');
}

function readClaims(claims: Fields, signingKey: string) {
  return {
    signingKey,
    issuer: claims.text('iss'),
    audience: typeof claims.raw('aud') === 'string' ? [claims.text('aud')] : claims.texts('aud'),
    expiry: claims.integer('exp'),
    id: claims.text('jti'),
    rev: claims.integer('rev'),
    subject: claims.text('sub'),
    account: claims.text('account'),
    tenant: claims.text('tenant'),
    tenantSlug: claims.text('tenant_slug'),
    roles: claims.texts('roles'),
    permissions: new Set(claims.texts('permissions')),
    bits: decodeBase64Url(claims.text('permission_bits')),
    stepUp: claims.texts('step_up'),
    app: claims.text('app'),
    clientId: claims.text('client_id'),
    session: claims.text('sid'),
    apiKey: claims.text('key'),
    email: claims.text('email'),
    name: claims.text('name'),
    acr: claims.text('acr'),
    authTime: claims.integer('auth_time'),
    attributes: claims.raw('attributes'),
  };
}

/** Returns the permissions that the bits stand for, or undefined if one is beyond the catalogue. */
export function permissionsOf(bits: Uint8Array, positions: readonly string[]): string[] | undefined {
  const held = [];
  for (const [index, byte] of bits.entries()) {
    for (let bit = 0; bit < 8; bit++) {
      if ((byte & (1 << bit)) === 0) continue;
      const permission = positions[index * 8 + bit];
      if (permission === undefined) return undefined;
      held.push(permission);
    }
  }
  return held;
}
