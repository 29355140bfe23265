import { insist, type Settings } from './options.js';
import type { Answer } from './refusal.js';

const prefix = '/.well-known/oauth-protected-resource';
/** Splits a URL into its origin and path. It allows nothing that a challenge would have to escape. */
const resourcePattern = /^(https?:\/\/[\w.:[\]-]+)(\/[\w.~%!$&'()*+,;=:@/-]*)?$/;
const anyOrigin = { 'Access-Control-Allow-Origin': '*' };

/** The protected resource metadata of RFC 9728, and where it is served. */
export class Metadata {
  readonly path: string;
  readonly url: string;
  readonly #document: string;

  constructor({ resource, issuer, scopes }: Settings) {
    const [, origin, path = '/'] = resourcePattern.exec(resource) ?? [];
    insist(
      origin !== undefined && URL.canParse(resource),
      "resource must be the service's URL without a query or fragment, such as https://mcp.example.com/mcp",
    );
    this.path = path === '/' ? prefix : prefix + path;
    this.url = origin + this.path;
    this.#document = JSON.stringify({
      resource,
      authorization_servers: [issuer],
      bearer_methods_supported: ['header'],
      scopes_supported: scopes.length > 0 ? scopes : undefined,
    });
  }

  answer(method: string): Answer {
    switch (method) {
      case 'GET':
      case 'HEAD': {
        const headers = { ...anyOrigin, 'Content-Type': 'application/json', 'Cache-Control': 'max-age=300' };
        return { status: 200, headers, body: method === 'GET' ? this.#document : '' };
      }
      case 'OPTIONS':
        // MCP clients send a header of their own, so a browser asks first.
        return { status: 204, headers: { ...anyOrigin, 'Access-Control-Allow-Headers': '*' }, body: '' };
      default:
        return { status: 405, headers: { ...anyOrigin, Allow: 'GET, HEAD, OPTIONS' }, body: '' };
    }
  }
}
