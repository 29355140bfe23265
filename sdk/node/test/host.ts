// The service that the Go tests hold to sdk/cases.yaml, with the adapter that its argument names.
// pkg/internal/test/e2e/sdk/host_test.go describes its routes.
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

import express from 'express';
import { Guard, type Claims, type Requirements } from 'rolecall-guard';
import * as forExpress from 'rolecall-guard/express';
import * as forFetch from 'rolecall-guard/fetch';

interface Setup {
  config: Partial<Record<'base_url' | 'audience' | 'api_key' | 'resource', string>> & {
    issuer: string;
    fail_closed_after?: number;
    allow_non_expiring?: boolean;
    scopes?: string[];
  };
  route: {
    tenant?: 'token' | 'failing';
    all_of?: string[];
    any_of?: string[];
    mfa?: boolean;
    max_age?: number;
    holds?: { permission: string; params: Record<string, string> };
  };
}

let guard: Guard | undefined;
let service: RequestListener | undefined;
let now = 0;

function requirementsOf<R>({ route }: Setup, fromPath: (request: R) => unknown): Requirements<R> {
  const { holds } = route;
  const tenants = {
    token: (_: R, claims: Claims) => claims.tenant,
    failing: () => Promise.reject(new Error('the database is down')),
  };
  return {
    tenant: route.tenant ? tenants[route.tenant] : fromPath,
    mfa: route.mfa ?? false,
    ...(route.all_of && { allOf: route.all_of }),
    ...(route.any_of && { anyOf: route.any_of }),
    ...(route.max_age === undefined ? {} : { maxAgeSeconds: route.max_age }),
    ...(holds && { allow: (_: R, claims: Claims) => Promise.resolve(claims.has(holds.permission, holds.params)) }),
  };
}

function shown(claims: Claims) {
  const seconds = (date: Date | undefined) => (date?.getTime() ?? 0) / 1000;
  return {
    sub: claims.subject,
    account: claims.account,
    tenant: claims.tenant,
    tenant_slug: claims.tenantSlug,
    roles: claims.roles,
    permissions: claims.permissions(),
    email: claims.email,
    name: claims.name,
    app: claims.app,
    client_id: claims.clientId,
    sid: claims.sessionId,
    key: claims.apiKeyId,
    jti: claims.tokenId,
    exp: seconds(claims.expiresAt),
    acr: claims.acr,
    auth_time: seconds(claims.authTime),
    attributes: claims.attributes ?? null,
  };
}

function expressService(guard: Guard, setup: Setup): RequestListener {
  const requirements = requirementsOf(setup, (request: express.Request) => request.params.tenant);
  return express()
    .use(forExpress.serveMetadata(guard))
    .get('/tenants/:tenant/pings', forExpress.protect(guard, requirements), (request, response) => {
      response.json(shown(forExpress.claimsOf(request)));
    });
}

function fetchService(guard: Guard, setup: Setup): RequestListener {
  const requirements = requirementsOf(setup, (request: Request) => new URL(request.url).pathname.split('/')[2]);
  const pings = forFetch.protect(guard, requirements, (_, claims) => Response.json(shown(claims)));
  const handler = forFetch.serveMetadata(guard, (request) =>
    request.url.endsWith('/pings') ? pings(request) : new Response(null, { status: 404 }),
  );
  return ({ method, url = '', headersDistinct }, response) => {
    const headers = (headersDistinct.authorization ?? []).map((value): [string, string] => ['Authorization', value]);
    void handler(new Request(`http://service.test${url}`, { method, headers })).then(async (answer) => {
      response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
    });
  };
}

async function setUp(setup: Setup): Promise<void> {
  const { config } = setup;
  await guard?.close();
  guard = new Guard({
    issuer: config.issuer,
    baseUrl: config.base_url,
    audience: config.audience,
    apiKey: config.api_key,
    failClosedAfterSeconds: config.fail_closed_after,
    allowNonExpiring: config.allow_non_expiring,
    resource: config.resource,
    scopes: config.scopes,
    now: () => now,
  });
  service = (process.argv[2] === 'express' ? expressService : fetchService)(guard, setup);
}

async function control(request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const body = await json(request);
    if (request.url === '/control/setup') await setUp(body as Setup);
    if (request.url === '/control/clock') now = (body as number) * 1000;
    if (request.url === '/control/ready') await guard?.ready({ timeoutSeconds: body as number });
    response.writeHead(204).end();
  } catch (error) {
    response.writeHead(409).end(String(error));
  }
}

const server = createServer({ maxHeaderSize: 1 << 20 }, (request, response) => {
  if (request.url?.startsWith('/control/')) void control(request, response);
  else service?.(request, response);
});
server.listen(0, '127.0.0.1', () => console.log(`listening on 127.0.0.1:${(server.address() as AddressInfo).port}`));
