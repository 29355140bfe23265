import { Fields } from './json.js';

/** The daemon is given up on once it has sent nothing for this long, which is several of the feed's heartbeats. */
const maxSilence = 7000;
const maxDocumentLength = 4 << 20;
const documentTimeout = 10_000;

export class BadStatus extends Error {
  constructor(
    url: string,
    readonly status: number,
  ) {
    super(`${url} answered ${status}`);
  }
}

interface Call {
  headers?: Record<string, string>;
  form?: Record<string, string>;
  onHeaders?: (headers: Headers) => void;
}

/** Makes the guard's requests. It follows no redirect, which could take the API key to another host. */
export class Daemon {
  readonly #calls = new Set<AbortController>();
  #closed = false;

  constructor(private readonly baseUrl: string) {}

  isClosed(): boolean {
    return this.#closed;
  }

  close(): void {
    this.#closed = true;
    for (const call of this.#calls) call.abort();
  }

  /** Yields the text of a response as it arrives. Any status but 200 throws. */
  async *stream(path: string, { headers = {}, form, onHeaders }: Call): AsyncGenerator<string> {
    if (this.#closed) throw new Error('the guard is closed');
    const url = this.baseUrl + path;
    const call = new AbortController();
    const watchdog = setTimeout(() => call.abort(new Error(`${url} is silent; is a proxy buffering it?`)), maxSilence);
    this.#calls.add(call);
    try {
      const content = form && { method: 'POST', body: new URLSearchParams(form) };
      const response = await fetch(url, { ...content, headers, redirect: 'manual', signal: call.signal });
      if (response.status !== 200 || !response.body) throw new BadStatus(url, response.status);
      onHeaders?.(response.headers);
      const decoder = new TextDecoder();
      for await (const bytes of response.body as AsyncIterable<Uint8Array>) {
        watchdog.refresh();
        yield decoder.decode(bytes, { stream: true });
      }
    } finally {
      clearTimeout(watchdog);
      this.#calls.delete(call);
      call.abort();
    }
  }

  /** Returns a JSON object, within a limit on size and time. */
  async document(path: string, call: Call): Promise<Fields> {
    const deadline = performance.now() + documentTimeout;
    let text = '';
    for await (const piece of this.stream(path, call)) {
      text += piece;
      if (text.length > maxDocumentLength || performance.now() > deadline) {
        throw new RangeError(`the answer to ${path} is too large or too slow`);
      }
    }
    return Fields.parse(text);
  }
}
