import type { Claims } from './claims.js';
import type { Guard } from './guard.js';
import { Refusal, type Answer } from './refusal.js';
import { validate, type Requirements } from './requirements.js';

/** Wraps a handler, which then sees only requests that are allowed. Arguments after the request are passed on. */
export function protect<R extends Request = Request, More extends unknown[] = []>(
  guard: Guard,
  requirements: Requirements<R>,
  handler: (request: R, claims: Claims, ...more: More) => Response | Promise<Response>,
): (request: R, ...more: More) => Promise<Response> {
  validate(requirements);
  return async (request, ...more) => {
    let claims: Claims;
    try {
      claims = await guard.authorize(request, request.headers.get('Authorization'), requirements);
    } catch (error) {
      if (error instanceof Refusal) return responseOf(error);
      throw error;
    }
    return handler(request, claims, ...more);
  };
}

/** Wraps the handler of a whole service, and serves the metadata of the guard's `resource` (RFC 9728) beside it. */
export function serveMetadata<R extends Request = Request, More extends unknown[] = []>(
  guard: Guard,
  handler: (request: R, ...more: More) => Response | Promise<Response>,
): (request: R, ...more: More) => Promise<Response> {
  return async (request, ...more) => {
    const answer = guard.metadataResponse(request.method, new URL(request.url).pathname);
    return answer ? responseOf(answer) : handler(request, ...more);
  };
}

function responseOf({ status, headers, body }: Answer): Response {
  return new Response(body || null, { status, headers });
}
