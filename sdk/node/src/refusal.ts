import { STATUS_CODES } from 'node:http';

/** Each code's status, and its error in the words of RFC 6750 where it has one. */
const codes = {
  invalid_request: [400, 'invalid_request'],
  missing_token: [401, ''],
  invalid_token: [401, 'invalid_token'],
  revoked_token: [401, 'invalid_token'],
  insufficient_user_authentication: [401, 'insufficient_user_authentication'],
  wrong_tenant: [403, 'insufficient_scope'],
  insufficient_scope: [403, 'insufficient_scope'],
  unavailable: [503, ''],
} as const;

type Code = keyof typeof codes;

/** A whole HTTP response. */
export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** Why a request is refused, and the response to send. All but its `cause` is safe to show to the caller. */
export class Refusal extends Error implements Answer {
  override readonly name = 'Refusal';
  readonly status: number;
  /** `Content-Type`, `Cache-Control` and, unless the status is 503, `WWW-Authenticate`. */
  readonly headers: Readonly<Record<string, string>>;
  /** A problem document (RFC 9457), as JSON. */
  readonly body: string;

  constructor(
    readonly code: Code,
    readonly detail: string,
    options: ErrorOptions & { challenge?: string } = {},
  ) {
    super(`guard: ${detail}`, options);
    this.status = codes[code][0];
    this.headers = {
      'Content-Type': 'application/problem+json',
      'Cache-Control': 'no-store',
      ...(options.challenge ? { 'WWW-Authenticate': options.challenge } : {}),
    };
    this.body = JSON.stringify({ code, detail, status: this.status, title: STATUS_CODES[this.status] });
  }
}

/** What a token or a new sign-in would have to show. */
interface Wanted {
  scope?: readonly string[];
  acr?: string | undefined;
  maxAge?: number | undefined;
}

/** Makes the refusals of one guard, whose settings are part of each challenge. */
export class Refusals {
  constructor(
    private readonly realm: string,
    private readonly scopes: readonly string[],
    private readonly metadataUrl: string | undefined,
  ) {}

  of(code: Exclude<Code, 'unavailable'>, detail: string, wanted: Wanted = {}): Refusal {
    const error = codes[code][1];
    const scope = code === 'missing_token' || error === 'invalid_token' ? this.scopes : wanted.scope;
    const attributes = {
      realm: this.realm,
      error,
      error_description: error && detail,
      acr_values: wanted.acr,
      max_age: wanted.maxAge?.toString(),
      scope: scope?.join(' '),
      resource_metadata: code === 'invalid_request' ? '' : this.metadataUrl,
    };
    const written = Object.entries(attributes).flatMap(([name, value]) => (value ? `${name}=${quote(value)}` : []));
    return new Refusal(code, detail, { challenge: `Bearer ${written.join(', ')}` });
  }
}

export function unavailable(detail: string, cause?: unknown): Refusal {
  return new Refusal('unavailable', detail, { cause });
}

/** Leaves out the characters that RFC 6750 does not allow in an attribute. */
function quote(value: string): string {
  return `"${value.replace(/[^ -~]|["\\]/g, '')}"`;
}

/** Gives an error's message with those of its causes, since `fetch` says no more than "fetch failed" itself. */
export function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : `${error.message}: ${describe(error.cause)}`;
}
