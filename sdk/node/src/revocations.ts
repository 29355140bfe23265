import type { Fields } from './json.js';
import type { Token } from './token.js';

/** The fields of a revocation, the most selective first, each with the values of a token that it is held against. */
const matchers: [string, (token: Token) => readonly string[]][] = [
  ['sid', (token) => [token.session]],
  ['key', (token) => [token.apiKey]],
  ['sub', (token) => [token.subject]],
  ['tenant', (token) => [token.tenant || '-']],
  ['app', (token) => [token.app]],
  ['role', (token) => token.roles],
  ['kid', (token) => [token.signingKey]],
  ['account', (token) => [token.account]],
];

interface Revocation {
  /** The value of each of the matchers. An empty one matches anything. */
  match: string[];
  rev: number;
  /** When the last token that it can hit expires. */
  until: number;
}

/** The live revocations. Each is filed under its most selective value, so a token meets only those that may hit it. */
export class Revocations {
  readonly #filed = new Map<string, Revocation[]>();

  add(event: Fields, until: number): void {
    const match = matchers.map(([name]) => event.text(name));
    // Whoever stole a signing key can write any rev, so withdrawing one ignores the order.
    const rev = event.text('kid') === '' ? event.integer('rev') : Infinity;
    const anchor = match.find((value) => value !== '') ?? '';
    const filed = this.#filed.get(anchor) ?? [];
    const earlier = filed.find((other) => other.match.every((value, i) => value === match[i]));
    if (earlier) {
      earlier.rev = Math.max(earlier.rev, rev);
      earlier.until = Math.max(earlier.until, until);
    } else {
      this.#filed.set(anchor, [...filed, { match, rev, until }]);
    }
  }

  revokes(token: Token): boolean {
    const held = matchers.map(([, valuesOf]) => valuesOf(token));
    const hits = ({ match, rev }: Revocation) =>
      token.rev < rev && match.every((value, i) => value === '' || held[i]?.includes(value));
    // The empty anchor holds the revocation that hits every token.
    return ['', ...held.flat()].some((anchor) => this.#filed.get(anchor)?.some(hits));
  }

  /** Drops those whose tokens have all expired. */
  forget(now: number): void {
    for (const [anchor, filed] of this.#filed) {
      const live = filed.filter(({ until }) => until >= now);
      if (live.length > 0) this.#filed.set(anchor, live);
      else this.#filed.delete(anchor);
    }
  }
}
