import { isStrings } from './json.js';

/** Configures a guard. Only `issuer` is required. */
export interface GuardOptions {
  /** The daemon's `public_url`. A token's `iss` must equal it. */
  issuer: string;
  /** Must be in a token's `aud`. The default is `resource`, and without that `issuer`. */
  audience?: string | undefined;
  /** Where the service reaches the daemon, if that is not at `issuer`. */
  baseUrl?: string | undefined;
  /** A key of the system tenant that holds `feed.read`. Without it, a revoked token is good until it expires. */
  apiKey?: string | undefined;
  /** Answers 503 while the feed has not been heard for this many seconds, at least 3. The default is to fail open. */
  failClosedAfterSeconds?: number | undefined;
  /** Accepts the tokens of an app whose `access_ttl` is 0. Only a revocation ends one, so this needs `apiKey`. */
  allowNonExpiring?: boolean | undefined;
  /** The service's own URL, exactly as in the daemon's `resources`. Challenges then name its metadata (RFC 9728). */
  resource?: string | undefined;
  /** The permissions that a client of the resource should ask for at first. */
  scopes?: readonly string[] | undefined;
  /** Hears of trouble with the daemon. The default is `console`. */
  logger?: Record<'info' | 'warn' | 'error', (message: string) => void> | undefined;
  /** The clock, in milliseconds since 1970. */
  now?: (() => number) | undefined;
}

export type Settings = ReturnType<typeof settingsOf>;

// This is longer than the feed's heartbeat, so that a healthy feed never counts as lost.
const minFailClosedSeconds = 3;
const optionNames = 'issuer audience baseUrl apiKey failClosedAfterSeconds allowNonExpiring resource scopes logger now';

/** Checks the options and fills in the defaults. Its times are in milliseconds. */
export function settingsOf(options: GuardOptions) {
  refuseUnknown(options, optionNames.split(' '));
  const issuer = httpUrl('issuer', options.issuer);
  // A key that was read from a file often ends in a line break.
  const apiKey = options.apiKey?.trim() ?? '';
  const failClosed = options.failClosedAfterSeconds ?? 0;
  const scopes = options.scopes ?? [];
  insist(!options.apiKey || apiKey !== '', 'apiKey is blank');
  insist(!options.allowNonExpiring || apiKey !== '', 'allowNonExpiring needs the feed, so it needs an apiKey');
  insist(failClosed === 0 || apiKey !== '', 'failClosedAfterSeconds needs the feed, so it needs an apiKey');
  insist(failClosed === 0 || failClosed >= minFailClosedSeconds, 'failClosedAfterSeconds must be 0 or at least 3');
  insist(isStrings(scopes) && scopes.every((scope) => /^[!#-[\]-~]+$/.test(scope)), 'scopes must list permissions');
  insist(scopes.length === 0 || Boolean(options.resource), 'scopes are those of a resource, which is not set');
  return {
    issuer,
    audience: options.audience || options.resource || issuer,
    baseUrl: httpUrl('baseUrl', options.baseUrl || issuer),
    apiKey,
    failClosedAfter: failClosed * 1000,
    allowNonExpiring: options.allowNonExpiring === true,
    resource: options.resource ?? '',
    scopes: [...scopes],
    logger: options.logger ?? console,
    now: options.now ?? (() => Date.now()),
    // Setting the machine's clock back must not make a lost feed look fresh.
    elapsed: options.now ?? (() => performance.now()),
  };
}

function httpUrl(name: string, value: unknown): string {
  const valid = typeof value === 'string' && /^https?:\/\/[^/]/.test(value) && URL.canParse(value);
  insist(valid, `${name} must be the daemon's URL, such as https://auth.example.com`);
  return value.replace(/\/+$/, '');
}

/** A misspelt name must not pass for "no check". */
export function refuseUnknown(given: object, known: readonly string[]): void {
  for (const name of Object.keys(given)) insist(known.includes(name), `${name} is not one of ${known.join(', ')}`);
}

export function insist(holds: boolean, message: string): asserts holds {
  if (!holds) throw new TypeError(`guard: ${message}`);
}
