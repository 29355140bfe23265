// What only JavaScript can get wrong. What all guards share is in sdk/cases.yaml.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, IncomingMessage } from 'node:http';
import { Socket, type AddressInfo } from 'node:net';
import { after, test } from 'node:test';

import express from 'express';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { Guard, Refusal, type GuardOptions, type Requirements } from 'rolecall-guard';
import { claimsOf, protect } from 'rolecall-guard/express';

const { publicKey, privateKey } = await generateKeyPair('ES256');
const jwk = { ...(await exportJWK(publicKey)), kid: 'one', alg: 'ES256' };
const app = express().get('/.well-known/jwks.json', (_, response) => void response.json({ keys: [jwk] }));
const server = createServer(app).listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const guard = new Guard({ issuer });
const token = await new SignJWT({ iss: issuer, aud: issuer, sub: 'pat', tenant: 'acme', roles: ['viewer'] })
  .setProtectedHeader({ alg: 'ES256', kid: 'one', typ: 'at+jwt' })
  .setExpirationTime('1h')
  .sign(privateKey);
const tenant = () => 'acme';

after(async () => {
  await guard.close();
  server.close().closeAllConnections();
});

void test('requirements that would check less than they seem to are refused when the route is made', () => {
  protect(guard, { tenant, allOf: ['read'] });
  for (const requirements of [
    { allOf: ['read'] },
    { tenant: 'acme' },
    { tenant, permissions: ['read'] },
    { tenant, allOf: 'read' },
    { tenant, allOf: [] },
    { tenant, anyOf: undefined },
    { tenant, maxAgeSeconds: NaN },
  ]) {
    assert.throws(() => protect(guard, requirements as Requirements<IncomingMessage>), TypeError);
  }
});

void test('a misspelt option is refused', () => {
  assert.throws(() => new Guard({ issuer, apikey: 'rck_x' } as GuardOptions), /apikey is not one of/);
});

void test('only true allows a request', async () => {
  const ask = (verdict: unknown) => guard.authorize({}, `Bearer ${token}`, { tenant, allow: () => verdict as boolean });
  assert.equal((await ask(true)).subject, 'pat');
  await assert.rejects(ask('no'), (error) => error instanceof Refusal && error.status === 403);
});

void test('a requirement that rejects with nothing does not let Express go on', async () => {
  const nothing = undefined as unknown as Error;
  const middleware = protect(guard, { tenant, allow: () => Promise.reject(nothing) });
  const failed: express.ErrorRequestHandler = (error, _, response, next) => {
    if (error instanceof Error) response.sendStatus(500);
    else next();
  };
  app.get('/rejecting', middleware, (_, response) => void response.sendStatus(200)).use(failed);
  const response = await fetch(`${issuer}/rejecting`, { headers: { Authorization: `Bearer ${token}` } });
  assert.equal(response.status, 500);
});

void test('a protected route keeps the types of its parameters', async () => {
  app.get('/tenants/:slug', protect(guard, { tenant: (request) => request.params.slug }), (request, response) => {
    response.json(request.params.slug.toUpperCase());
  });
  const response = await fetch(`${issuer}/tenants/acme`, { headers: { Authorization: `Bearer ${token}` } });
  assert.equal(await response.json(), 'ACME');
});

void test('a request that has not passed the guard has no claims', () => {
  assert.throws(() => claimsOf(new IncomingMessage(new Socket())), /has not passed/);
});

void test('changing the claims of one request does not change those of the next', async () => {
  const first = await guard.verify(token);
  (first.roles as string[]).push('owner');
  assert.deepEqual((await guard.verify(token)).roles, ['viewer']);
});
