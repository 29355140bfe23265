import { type Need, failureOf, needOf, reach } from './failure';
import type { Answer, Arguments, Method, PathFor } from './operations';

/** Where requests go, and who sends them. */
export interface Connection {
  readonly issuer: string;
  accessToken(): Promise<string>;
  /** Gives a token to use in place of one that was refused. Without it, a 401 is final. */
  replaceToken?(refused: string): Promise<string>;
  /** Has the user prove what a request needs. True if the next token shows it. Without it, a 403 is final. */
  stepUp?(need: Need): Promise<boolean>;
}

interface RequestOptions {
  path?: Record<string, string>;
  query?: Record<string, string | number | boolean | undefined>;
  body?: unknown;
  signal?: AbortSignal;
}

/** Calls the daemon with the types of its OpenAPI file. A refusal is thrown as a `Failure`. */
export class ApiClient {
  readonly get = this.method('get');
  readonly post = this.method('post');
  readonly put = this.method('put');
  readonly patch = this.method('patch');
  readonly delete = this.method('delete');

  constructor(private readonly connection: Connection) {}

  url(route: string, { path = {}, query = {} }: RequestOptions = {}): string {
    const filled = route.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(path[name] ?? ''));
    const url = new URL(this.connection.issuer.replace(/\/$/, '') + filled);
    for (const [name, value] of Object.entries(query)) {
      // An empty filter is no filter.
      if (value !== undefined && value !== '') url.searchParams.set(name, String(value));
    }
    return url.href;
  }

  async download<P extends PathFor<'get'>>(route: P, ...[options]: Arguments<P, 'get'>): Promise<Blob> {
    return (await this.send('get', route, options)).blob();
  }

  private method<M extends Method>(method: M) {
    return async <P extends PathFor<M>>(route: P, ...[options]: Arguments<P, M>): Promise<Answer<P, M>> => {
      const text = await (await this.send(method, route, options)).text();
      return (text ? JSON.parse(text) : undefined) as Answer<P, M>;
    };
  }

  private async send(method: Method, route: string, options: RequestOptions = {}): Promise<Response> {
    const asked = new Set<Need>();
    for (;;) {
      const response = await this.sendWithToken(method, route, options);
      if (response.ok) return response;
      const failure = await failureOf(response);
      const need = needOf(failure);
      // Each is asked for once, so that a proof which does not help cannot keep the user in a loop.
      if (!need || asked.has(need) || options.signal?.aborted) throw failure;
      asked.add(need);
      if (!(await this.connection.stepUp?.(need))) throw failure;
    }
  }

  private async sendWithToken(method: Method, route: string, options: RequestOptions): Promise<Response> {
    const { headers, body } = encode(options.body);
    const attempt = (token: string) =>
      reach(this.url(route, options), {
        method: method.toUpperCase(),
        headers: { ...headers, Authorization: `Bearer ${token}` },
        body,
        signal: options.signal,
      });

    const token = await this.connection.accessToken();
    const response = await attempt(token);
    if (response.status !== 401 || !this.connection.replaceToken) return response;
    // A change of roles voids tokens, and the daemon did nothing with the request, so it is safe to send again.
    return attempt(await this.connection.replaceToken(token));
  }
}

function encode(body: unknown): { headers?: Record<string, string>; body?: BodyInit } {
  if (body === undefined) return {};
  // A file's own type is not used: Windows calls a CSV file application/vnd.ms-excel.
  if (body instanceof Blob) return { headers: { 'Content-Type': 'text/csv' }, body };
  return { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
}
