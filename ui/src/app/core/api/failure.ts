import type { Schemas } from './types';

type Problem = Partial<Schemas['Problem']>;

/** Anything that went wrong, in words that can be shown. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly problem: Problem = {},
  ) {
    super(message);
  }

  get fields(): Schemas['FieldError'][] {
    return this.problem.errors ?? [];
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(error instanceof Error ? error.message : String(error));
}

/** What a sign-in can lack that the user can make up for: a second factor, being recent, or both. */
export type Need = 'factor' | 'recent' | 'recent factor';

const NEEDS: Partial<Record<string, Need>> = { mfa_required: 'factor', sign_in_too_old: 'recent factor' };

export function needOf({ problem }: Failure): Need | undefined {
  return problem.status === 403 ? NEEDS[problem.code ?? ''] : undefined;
}

export async function failureOf(response: Response): Promise<Failure> {
  // A proxy in front of the daemon answers with pages of its own.
  const problem = ((await response.json().catch(() => null)) ?? {}) as Problem;
  const message = problem.detail ?? `The server answered with status ${response.status}. Try again in a moment.`;
  return new Failure(message, { ...problem, status: response.status });
}

/** `fetch`, with a sentence in place of the browser's own words for a lost connection. */
export async function reach(url: string, init?: RequestInit): Promise<Response> {
  try {
    return await fetch(url, init);
  } catch {
    throw new Failure('The server could not be reached. Check your connection and try again.');
  }
}
