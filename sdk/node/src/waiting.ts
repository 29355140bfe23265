/** How long a request waits for something that is on its way from the daemon, in milliseconds. */
export const requestWait = 3000;
export const minPause = 100;
const maxPause = 3000;

/** The pause after some failures in a row. Its random half keeps a fleet of services from returning in step. */
export function pauseAfter(failures: number): number {
  const limit = Math.min(minPause * 2 ** failures, maxPause);
  return (limit + Math.random() * limit) / 2;
}

/** Lets requests and background work wait for the guard's state to change. */
export class Changes {
  readonly #waiters = new Set<() => void>();

  announce(): void {
    for (const check of this.#waiters) check();
  }

  /** Resolves once the condition holds, or after a limit in milliseconds. */
  async until(holds: () => boolean, limit: number): Promise<void> {
    if (holds()) return;
    await new Promise<void>((resolve) => {
      const finish = () => {
        clearTimeout(timer);
        this.#waiters.delete(check);
        resolve();
      };
      const check = () => {
        if (holds()) finish();
      };
      // A timer that is set for longer than this fires at once.
      const timer = setTimeout(finish, Math.min(Math.max(limit, 0), 2 ** 31 - 1));
      this.#waiters.add(check);
    });
  }
}
