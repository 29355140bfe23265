import { Daemon } from './daemon.js';
import { Feed } from './feed.js';
import { Keys } from './keys.js';
import type { Settings } from './options.js';
import { unavailable, type Refusals } from './refusal.js';
import { InvalidToken, isExpired, permissionsOf, verifyToken, type Token } from './token.js';
import { Changes, requestWait } from './waiting.js';

const cacheSize = 10_000;

/** Judges tokens by what it knows of the daemon, and keeps that up to date until it is closed. */
export class Verifier {
  readonly #changes = new Changes();
  readonly #daemon: Daemon;
  readonly #keys: Keys;
  /** Undefined without an API key. */
  readonly #feed: Feed | undefined;
  /** Verified tokens, so that each costs one signature check however often it is used. */
  readonly #seen = new Map<string, Token>();
  readonly #work: Promise<unknown>;

  constructor(
    private readonly settings: Settings,
    private readonly refusals: Refusals,
  ) {
    this.#daemon = new Daemon(settings.baseUrl);
    this.#keys = new Keys(settings, this.#daemon, this.#changes);
    this.#feed = settings.apiKey ? new Feed(settings, this.#daemon, this.#changes, this.#keys) : undefined;
    this.#work = Promise.all([this.#keys.run(), this.#feed?.run()]);
  }

  async close(): Promise<void> {
    this.#daemon.close();
    this.#changes.announce();
    await this.#work;
  }

  async ready(limit: number): Promise<void> {
    const keys = this.#keys;
    const feed = this.#feed;
    await this.#changes.until(() => keys.isFetched() && (!feed || feed.live || feed.isKeyRefused()), limit);
    if (!keys.isFetched()) throw new Error('guard: no signing keys', { cause: keys.error });
    if (feed && !feed.live) throw new Error('guard: not following the feed', { cause: feed.error });
  }

  async verify(compact: string): Promise<Token> {
    if (!compact) throw this.refusals.of('missing_token', 'the request has no Bearer token');
    let token = this.#seen.get(compact);
    // A key that has left the JWKS takes its cached tokens with it.
    if (!token || isExpired(token, this.settings) || !this.#keys.knows(token.signingKey)) {
      token = await this.#admit(compact);
      this.#remember(compact, token);
    }
    if (this.#feed) await this.#judge(this.#feed, token);
    return token;
  }

  /** Does the work that is needed once for each token. */
  async #admit(compact: string): Promise<Token> {
    const token = await verifyToken(compact, (id) => this.#keys.find(id), this.settings).catch((error: unknown) => {
      throw error instanceof InvalidToken ? this.refusals.of('invalid_token', error.message) : error;
    });
    if (token.bits.length === 0) return token;
    const feed = this.#feed;
    if (!feed) {
      throw unavailable(
        "a token with permission_bits needs the catalogue from the feed, and the service's guard has no APIKey to follow it",
      );
    }
    // A token can overtake the catalogue that explains it.
    const expand = () => permissionsOf(token.bits, feed.positions);
    await this.#changes.until(() => feed.error !== undefined || expand() !== undefined, requestWait);
    const held = expand();
    if (!held) {
      throw unavailable("the feed has not yet sent the catalogue that this token's permission_bits need", feed.error);
    }
    return { ...token, permissions: new Set([...token.permissions, ...held]) };
  }

  #remember(compact: string, token: Token): void {
    const [oldest] = this.#seen.keys();
    if (oldest !== undefined && this.#seen.size >= cacheSize) this.#seen.delete(oldest);
    this.#seen.set(compact, token);
  }

  /** Refuses a token that is revoked, or of which that cannot be known. */
  async #judge(feed: Feed, token: Token): Promise<void> {
    // Without this wait, a service would accept revoked tokens for a moment after each start.
    await this.#changes.until(() => feed.isSettled(), requestWait);
    if (feed.revocations.revokes(token)) throw this.refusals.of('revoked_token', 'the token has been revoked');
    const limit = this.settings.failClosedAfter;
    if (limit > 0 && this.settings.elapsed() - feed.heardAt > limit) {
      throw unavailable('the revocation feed is lost, and this service accepts no token without it', feed.error);
    }
  }
}
