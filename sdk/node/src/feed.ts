import { BadStatus, type Daemon } from './daemon.js';
import { eventsOf, type FeedEvent } from './events.js';
import { Fields } from './json.js';
import type { Keys } from './keys.js';
import type { Settings } from './options.js';
import { describe } from './refusal.js';
import { Revocations } from './revocations.js';
import { minPause, pauseAfter, type Changes } from './waiting.js';

/** How often dead revocations are dropped, and how long they are kept to spare. */
const forgetInterval = 60_000;

class KeyRefused extends Error {
  constructor(cause: BadStatus) {
    super('the daemon refused the API key, which must be of the system tenant and hold feed.read', { cause });
  }
}

/** Follows the daemon's feed, and holds what it has said. */
export class Feed {
  readonly revocations = new Revocations();
  /** The permission of each bit. */
  positions: readonly string[] = [];
  /** True from a connection's first `synced` event to its end, and `error` says why it ended. */
  live = false;
  error: unknown;
  heardAt = -Infinity;

  /** The position up to which everything has been applied. */
  #rev = 0;
  #token = '';
  #failures = 0;
  /** How far this machine's clock is behind the daemon's. Tokens live that much longer here. */
  #clockLag = 0;
  #forgotAt = -Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly daemon: Daemon,
    private readonly changes: Changes,
    private readonly keys: Keys,
  ) {}

  /** Reports whether the first attempt to connect is over, for better or worse. */
  isSettled(): boolean {
    return this.live || this.error !== undefined;
  }

  isKeyRefused(): boolean {
    return this.error instanceof KeyRefused;
  }

  async run(): Promise<void> {
    while (!this.daemon.isClosed()) {
      const began = performance.now();
      const error = await this.#connect().catch((reason: unknown) => reason);
      // The daemon ends a healthy stream whenever the guard's token expires. That is
      // no news and calls for no pause, unless the stream had only just begun.
      const pause = this.live ? began + minPause - performance.now() : this.#failed(error);
      this.live = false;
      this.error = error;
      this.changes.announce();
      await this.changes.until(() => this.daemon.isClosed(), pause);
    }
  }

  /** Logs a failure if it is news, and returns how long to pause. */
  #failed(error: unknown): number {
    const isNews = this.#failures === 0 || error instanceof KeyRefused !== this.isKeyRefused();
    if (isNews && !this.daemon.isClosed()) {
      this.settings.logger.error(`guard: cannot follow the feed, so new revocations are not seen: ${describe(error)}`);
    }
    return pauseAfter(this.#failures++);
  }

  /** Reads one connection to its end, and always throws why it ended. */
  async #connect(): Promise<never> {
    const hadToken = this.#token !== '';
    if (!hadToken) this.#token = await this.#exchangeKey();
    try {
      for await (const event of eventsOf(this.#open())) this.#apply(event);
    } catch (error) {
      if (!(error instanceof BadStatus)) throw error;
      // After a 403 too, since only a new token holds a permission that has been given since.
      if (error.status === 401 || error.status === 403) this.#token = '';
      if (error.status === 401 && hadToken) return this.#connect();
      throw error.status === 403 ? new KeyRefused(error) : error;
    }
    throw new Error('the daemon ended the feed');
  }

  async #exchangeKey(): Promise<string> {
    const form = { grant_type: 'client_credentials', client_secret: this.settings.apiKey };
    const answer = await this.daemon.document('/oauth/token', { form }).catch((error: unknown) => {
      throw error instanceof BadStatus && error.status >= 400 && error.status <= 403 ? new KeyRefused(error) : error;
    });
    const token = answer.text('access_token');
    // An error about a header that cannot be sent would quote it in the log.
    if (!/^[!-~]+$/.test(token)) throw new Error('the key exchange gave no usable token');
    return token;
  }

  #open(): AsyncIterable<string> {
    return this.daemon.stream('/v1/feed', {
      headers: {
        Authorization: `Bearer ${this.#token}`,
        Accept: 'text/event-stream',
        // Whatever compresses a stream also holds it back.
        'Accept-Encoding': 'identity',
        ...(this.#rev === 0 ? {} : { 'Last-Event-ID': String(this.#rev) }),
      },
      onHeaders: (headers) => {
        const lag = Date.parse(headers.get('Date') ?? '') - this.settings.now();
        this.#clockLag = lag > 0 ? lag : 0;
      },
    });
  }

  /** Events of other names are from a newer daemon. */
  #apply({ name, data }: FeedEvent): void {
    if (name === 'catalogue') {
      this.positions = Fields.parse(data).texts('positions');
      this.changes.announce();
    } else if (name === 'revocation') {
      this.#applyRevocation(Fields.parse(data));
    } else if (name === 'synced') {
      this.#applySynced(Fields.parse(data));
    }
  }

  #applyRevocation(event: Fields): void {
    const life = event.integer('expires_in') * 1000;
    this.revocations.add(event, life === 0 ? Infinity : this.settings.now() + life + this.#clockLag + forgetInterval);
    // The key that replaces a withdrawn one signs at once.
    if (this.keys.knows(event.text('kid'))) this.keys.askForFetch();
  }

  #applySynced(event: Fields): void {
    this.#rev = event.integer('rev');
    this.heardAt = this.settings.elapsed();
    if (this.heardAt - this.#forgotAt >= forgetInterval) {
      this.revocations.forget(this.settings.now());
      this.#forgotAt = this.heardAt;
    }
    if (this.#failures > 0) this.settings.logger.info('guard: following the feed again');
    this.#failures = 0;
    this.live = true;
    this.error = undefined;
    this.changes.announce();
  }
}
