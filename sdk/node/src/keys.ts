import { importJWK, type JWK } from 'jose';

import type { Daemon } from './daemon.js';
import { Fields } from './json.js';
import type { Settings } from './options.js';
import { describe, unavailable } from './refusal.js';
import { algorithms, type SigningKey } from './token.js';
import { pauseAfter, requestWait, type Changes } from './waiting.js';

const refreshInterval = 60_000;
/** Bounds the fetches that anyone can cause by making up key ids. */
const refetchInterval = 1000;

/** Keeps the daemon's public keys. */
export class Keys {
  /** Why the last fetch failed, if it did. */
  error: unknown;
  /** Empty until a fetch succeeds. A failed one leaves it as it is. */
  #byId = new Map<string, SigningKey>();
  /** The calls for a fetch so far, and how many of them were made before the last finished fetch began. */
  #asked = 1;
  #answered = 0;
  #refetchedAt = -Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly daemon: Daemon,
    private readonly changes: Changes,
  ) {}

  isFetched(): boolean {
    return this.#byId.size > 0;
  }

  knows(id: string): boolean {
    return this.#byId.has(id);
  }

  askForFetch(): void {
    this.#asked++;
    this.changes.announce();
  }

  /** Looks a key up. For an unknown one it waits for a fetch, if one is under way or allowed. */
  async find(id: string): Promise<SigningKey | undefined> {
    const now = this.settings.elapsed();
    if (!this.knows(id) && this.#answered > 0 && now - this.#refetchedAt >= refetchInterval) {
      this.#refetchedAt = now;
      this.askForFetch();
    }
    const asked = this.#asked;
    await this.changes.until(() => this.knows(id) || this.#answered >= asked, requestWait);
    if (!this.isFetched()) throw unavailable("the issuer's signing keys have not been fetched yet", this.error);
    return this.#byId.get(id);
  }

  async run(): Promise<void> {
    let failures = 0;
    while (!this.daemon.isClosed()) {
      const asked = this.#asked;
      try {
        this.#byId = await this.#fetch();
        this.error = undefined;
        failures = 0;
      } catch (error) {
        if (failures === 0 && !this.daemon.isClosed()) {
          const message = 'guard: cannot fetch the signing keys; going on with those it has';
          this.settings.logger.warn(`${message}: ${describe(error)}`);
        }
        this.error = error;
        failures++;
      }
      this.#answered = asked;
      this.changes.announce();
      const pause = failures > 0 ? pauseAfter(failures - 1) : refreshInterval;
      await this.changes.until(() => this.#asked > asked || this.daemon.isClosed(), pause);
    }
  }

  async #fetch(): Promise<Map<string, SigningKey>> {
    // A proxy's copy may lack the very key that this fetch is for.
    const set = await this.daemon.document('/.well-known/jwks.json', { headers: { 'Cache-Control': 'no-cache' } });
    const published = set.raw('keys');
    const imported = await Promise.allSettled(Array.isArray(published) ? published.map(importKey) : []);
    // Keys of no use are passed over, so that a new kind of key breaks no old service.
    const keys = new Map(imported.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : [])));
    if (keys.size === 0) throw new Error('the JWKS holds no public signing key');
    return keys;
  }
}

async function importKey(jwk: unknown): Promise<[string, SigningKey]> {
  const fields = new Fields(jwk);
  const algorithm = fields.text('alg');
  if (!algorithms.includes(algorithm) || fields.text('use') === 'enc') throw new TypeError('not a signing key');
  const key = await importJWK(jwk as JWK, algorithm);
  if (key instanceof Uint8Array || key.type !== 'public') throw new TypeError('not a public key');
  return [fields.text('kid'), { algorithm, key }];
}
