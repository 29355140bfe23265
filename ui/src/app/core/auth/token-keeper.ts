export interface Tokens {
  access: string;
  refresh: string;
  /** Seconds from now. */
  expiresIn: number;
}

export interface TokenSource {
  refresh(refreshToken: string, tenant?: string): Promise<Tokens>;
  /** Called with each new access token, before anyone else is given it. */
  renewed(accessToken: string): Promise<void>;
}

/** The share of a token's life after which it is renewed. */
const RENEW_AFTER = 0.9;

/** Holds the tokens in memory, and renews them one call at a time, because each refresh token works once. */
export class TokenKeeper {
  private receivedAt: number;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private tokens: Tokens,
    private readonly source: TokenSource,
    private readonly now: () => number = Date.now,
  ) {
    this.receivedAt = now();
  }

  /** A token that has not run out. Only time that has passed counts, so a wrong clock does no harm. */
  current(): Promise<string> {
    return this.renewIf(() => this.now() - this.receivedAt >= this.tokens.expiresIn * 1000 * RENEW_AFTER);
  }

  /** Of several requests that were refused together, the first renews the token and the rest share it. */
  replace(refused: string): Promise<string> {
    return this.renewIf(() => this.tokens.access === refused);
  }

  renew(tenant?: string): Promise<string> {
    return this.renewIf(() => true, tenant);
  }

  /** Goes on with the tokens of another sign-in. It waits its turn, so that no renewal under way puts the old ones back. */
  adopt(obtain: () => Promise<Tokens>): Promise<string> {
    return this.takeIf(() => true, obtain);
  }

  private renewIf(needed: () => boolean, tenant?: string): Promise<string> {
    return this.takeIf(needed, () => this.source.refresh(this.tokens.refresh, tenant));
  }

  private takeIf(needed: () => boolean, obtain: () => Promise<Tokens>): Promise<string> {
    const result = this.queue.then(async () => {
      if (needed()) {
        this.tokens = await obtain();
        this.receivedAt = this.now();
        await this.source.renewed(this.tokens.access);
      }
      return this.tokens.access;
    });
    this.queue = result.catch(() => undefined);
    return result;
  }
}
