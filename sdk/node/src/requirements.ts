import type { Claims } from './claims.js';
import { isStrings } from './json.js';
import { insist, refuseUnknown } from './options.js';
import type { Refusals } from './refusal.js';
import type { Token } from './token.js';

/** What a route requires of a request of type `R`. All that is given must be met. */
export interface Requirements<R> {
  /**
   * Returns the id or slug of the tenant whose resource is asked for, or a promise of it. Anything but such a string
   * answers 403, and an exception 503. A route that names no tenant returns `claims.tenant`, and keeps to its data.
   */
  tenant: (request: R, claims: Claims) => unknown;
  /** The token must hold every one of these permissions. */
  allOf?: readonly string[];
  /** The token must hold at least one of these permissions. */
  anyOf?: readonly string[];
  /** A user must have signed in with a second factor. A service account passes. */
  mfa?: boolean;
  /** A user must have signed in no longer ago than this. A service account passes. */
  maxAgeSeconds?: number;
  /** The service's own test. It only sees a request that has met all the others. */
  allow?: (request: R, claims: Claims) => boolean | Promise<boolean>;
}

const mfaAcr = 'urn:rolecall:acr:mfa';
const factorAcrs = [mfaAcr, 'urn:rolecall:acr:passkey'];

const isPermissions = (value: unknown) => isStrings(value) && value.length > 0;
const isFunction = (value: unknown) => typeof value === 'function';
const validators = {
  tenant: isFunction,
  allOf: isPermissions,
  anyOf: isPermissions,
  mfa: (value: unknown) => typeof value === 'boolean',
  maxAgeSeconds: (value: unknown) => Number.isFinite(value),
  allow: isFunction,
};

/** Throws for requirements that would check less than they seem to, as plain JavaScript can write them. */
export function validate<R>(requirements: Requirements<R>): void {
  refuseUnknown(requirements, Object.keys(validators));
  insist('tenant' in requirements, 'every route must say how it finds its tenant');
  for (const [name, isValid] of Object.entries(validators)) {
    const valid = !(name in requirements) || isValid(Reflect.get(requirements, name));
    insist(valid, `the requirement ${name} is empty or of the wrong type`);
  }
}

/** Refuses a token that falls short. It asks for a new sign-in once, with all that this has to show, and only if that would help. */
export function meet<R>(token: Token, requirements: Requirements<R>, now: number, refusals: Refusals): void {
  const { allOf = [], anyOf, mfa = false, maxAgeSeconds } = requirements;
  const holds = (permission: string) => token.permissions.has(permission);
  const couldHold = (permission: string) => holds(permission) || token.stepUp.includes(permission);

  const lacking = allOf.find((permission) => !holds(permission));
  if (lacking !== undefined && !allOf.every(couldHold)) {
    throw refusals.of('insufficient_scope', `the token lacks the permission ${lacking}`, { scope: allOf });
  }
  if (anyOf && !anyOf.some(couldHold)) {
    const detail = `the token holds none of the permissions ${anyOf.join(', ')}`;
    throw refusals.of('insufficient_scope', detail, { scope: anyOf });
  }

  const isPerson = token.account !== 'service';
  const isWithheld = lacking !== undefined || (anyOf !== undefined && !anyOf.some(holds));
  const needsFactor = isWithheld || (mfa && isPerson && !factorAcrs.includes(token.acr));
  const maxAge = Math.max(Math.trunc(maxAgeSeconds ?? Infinity), 1);
  const isTooOld = isPerson && Math.trunc(now / 1000) - token.authTime > maxAge;
  if (needsFactor || isTooOld) {
    const detail = `the request needs ${needsFactor ? 'a sign-in with a second factor' : 'a more recent sign-in'}`;
    const wanted = { acr: needsFactor ? mfaAcr : undefined, maxAge: isTooOld ? maxAge : undefined };
    throw refusals.of('insufficient_user_authentication', detail, wanted);
  }
}
