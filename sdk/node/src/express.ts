import type { IncomingMessage, ServerResponse } from 'node:http';

import type { Claims } from './claims.js';
import type { Guard } from './guard.js';
import { Refusal, type Answer } from './refusal.js';
import { validate, type Requirements } from './requirements.js';

/** As much of Express's request as most routes need, so that this package does not depend on Express's types. */
type RoutedRequest = IncomingMessage & { params: Record<string, unknown> };
/** It asks nothing of the request, so that Express still infers the parameters of a route from its path. */
type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;

const passed = new WeakMap<IncomingMessage, Claims>();

/** Returns middleware that answers a request that is refused, and passes the others on. */
export function protect<R extends IncomingMessage = RoutedRequest>(
  guard: Guard,
  requirements: Requirements<R>,
): Middleware {
  validate(requirements);
  return (request, response, next) => {
    // Of several Authorization headers, `headers` keeps only the first. Middleware in front may have replaced it.
    const others = request.headersDistinct.authorization?.slice(1) ?? [];
    guard
      .authorize(request as R, [request.headers.authorization ?? '', ...others], requirements)
      .then((claims) => {
        passed.set(request, claims);
        next();
      })
      .catch((error: unknown) => {
        if (error instanceof Refusal && !response.headersSent) send(response, error);
        // Express takes `undefined` and 'route' as leave to go on, whoever threw them.
        else next(error instanceof Error ? error : new Error('guard: a requirement threw', { cause: error }));
      });
  };
}

/** Returns the claims of a request that has passed `protect`, and throws for any other. */
export function claimsOf(request: IncomingMessage): Claims {
  const claims = passed.get(request);
  if (!claims) throw new Error('guard: this request has not passed protect()');
  return claims;
}

/** Returns middleware for the whole app that serves the metadata of the guard's `resource` (RFC 9728). */
export function serveMetadata(guard: Guard): Middleware {
  return (request, response, next) => {
    const answer = guard.metadataResponse(request.method ?? '', request.url?.split('?', 1)[0] ?? '');
    if (answer) send(response, answer);
    else next();
  };
}

function send(response: ServerResponse, { status, headers, body }: Answer): void {
  response.writeHead(status, headers).end(body);
}
