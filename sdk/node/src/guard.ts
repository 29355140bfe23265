import { claimsFrom, type Claims } from './claims.js';
import { Metadata } from './metadata.js';
import { settingsOf, type GuardOptions, type Settings } from './options.js';
import { describe, Refusal, Refusals, unavailable, type Answer } from './refusal.js';
import { meet, validate, type Requirements } from './requirements.js';
import { Verifier } from './verifier.js';

/** Keeps a fault that fails every request from flooding the log. */
const complaintInterval = 10_000;
/** Finds a second header in a value that was joined with commas, as Fetch joins them. */
const secondCredentials = /,[ \t]*[A-Za-z]+ /;

/** Verifies the tokens of one issuer for one audience, inside the service. */
export class Guard {
  readonly #settings: Settings;
  readonly #metadata: Metadata | undefined;
  readonly #refusals: Refusals;
  readonly #verifier: Verifier;
  #complainedAt = -Infinity;

  /** Checks the options, and starts to fetch keys and to follow the feed. It does not wait for the daemon. */
  constructor(options: GuardOptions) {
    this.#settings = settingsOf(options);
    this.#metadata = this.#settings.resource ? new Metadata(this.#settings) : undefined;
    this.#refusals = new Refusals(this.#settings.audience, this.#settings.scopes, this.#metadata?.url);
    this.#verifier = new Verifier(this.#settings, this.#refusals);
  }

  /** Waits for the keys and the feed. It rejects when the time is up, or at once if the daemon refuses the API key. */
  async ready({ timeoutSeconds = 30 }: { timeoutSeconds?: number } = {}): Promise<void> {
    await this.#verifier.ready(timeoutSeconds * 1000);
  }

  /** Stops the background work, which keeps the process alive. A closed guard goes on as if the daemon were down. */
  async close(): Promise<void> {
    await this.#verifier.close();
  }

  /** Returns the claims of a good token, or throws a `Refusal`. It checks neither tenant nor permissions. */
  async verify(token: string): Promise<Claims> {
    return claimsFrom(await this.#verifier.verify(token).catch((error: unknown) => this.#rethrow(error)));
  }

  /**
   * Decides on a request of any framework, given the value of its Authorization header or of each of them.
   * It returns the claims, or throws a `Refusal`.
   */
  async authorize<R>(
    request: R,
    authorization: string | readonly string[] | null | undefined,
    requirements: Requirements<R>,
  ): Promise<Claims> {
    validate(requirements);
    const headers = [authorization ?? ''].flat();
    return this.#decide(request, headers, requirements).catch((error: unknown) => this.#rethrow(error));
  }

  /** Returns the response to a request for the metadata of `resource` (RFC 9728), and undefined for any other path. */
  metadataResponse(method: string, path: string): Answer | undefined {
    return path === this.#metadata?.path ? this.#metadata.answer(method) : undefined;
  }

  async #decide<R>(request: R, [header = '', ...others]: string[], requirements: Requirements<R>): Promise<Claims> {
    // A proxy in front may have judged another header than the first.
    if (others.length > 0 || secondCredentials.test(header)) {
      throw this.#refusals.of('invalid_request', 'the request has several Authorization headers');
    }
    const token = await this.#verifier.verify(/^bearer /i.test(header) ? header.slice('bearer '.length).trim() : '');
    const claims = claimsFrom(token);
    let tenant: unknown;
    try {
      tenant = await requirements.tenant(request, claims);
    } catch (error) {
      throw unavailable('the tenant of this resource could not be looked up', error);
    }
    if (typeof tenant !== 'string' || !claims.inTenant(tenant)) {
      throw this.#refusals.of('wrong_tenant', 'the token is not for the tenant of this resource');
    }
    meet(token, requirements, this.#settings.now(), this.#refusals);
    const allowed: unknown = requirements.allow ? await requirements.allow(request, claims) : true;
    if (allowed !== true) throw this.#refusals.of('insufficient_scope', 'the token does not allow this request');
    return claims;
  }

  /** Logs a refusal that is no fault of the caller. */
  #rethrow(error: unknown): never {
    const now = performance.now();
    if (error instanceof Refusal && error.code === 'unavailable' && now - this.#complainedAt >= complaintInterval) {
      this.#complainedAt = now;
      this.#settings.logger.error(`guard: refusing requests with 503: ${describe(error)}`);
    }
    throw error;
  }
}
