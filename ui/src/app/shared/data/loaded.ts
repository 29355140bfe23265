import { effect, signal } from '@angular/core';
import { type Failure, toFailure } from '@core/api/failure';

/**
 * A value from the server with its loading and error state. It loads again when a signal changes that `load` read
 * before its first `await`, and keeps the last value meanwhile, so that a screen does not flicker. Create it where
 * `inject` works.
 */
export class Loaded<Value> {
  readonly value = signal<Value | undefined>(undefined);
  readonly failure = signal<Failure | undefined>(undefined);
  readonly loading = signal(true);
  private readonly reloads = signal(0);

  readonly reload = () => this.reloads.update((count) => count + 1);

  /** `load` may return nothing, when there is nothing to ask yet or the user may not ask. */
  constructor(load: (signal: AbortSignal) => Promise<Value> | undefined) {
    effect((onCleanup) => {
      this.reloads();
      const request = new AbortController();
      onCleanup(() => request.abort());
      const settle = (value?: Value, failure?: Failure) => {
        if (request.signal.aborted) return;
        this.value.set(value);
        this.failure.set(failure);
        this.loading.set(false);
      };
      this.loading.set(true);
      Promise.resolve(load(request.signal)).then(settle, (error: unknown) => settle(undefined, toFailure(error)));
    });
  }
}
