import type { App, Schemas } from '@core/api/types';
import { expect } from '@playwright/test';
import { createHash, randomBytes } from 'node:crypto';
import type { Console } from './console';
import type { Daemon } from './daemon';
import type { Site } from './outside';
import { PASSWORD, type Seed } from './seed';

type Client = Pick<App, 'id' | 'secret'>;

/** An app that asks for a user's consent, perhaps at one resource. */
type Asker = Client & Pick<App, 'redirect_urls'> & { resource?: string };

export function createApp(seed: Seed, body: Schemas['AppSettings']): Promise<App> {
  return seed.admin.api.post('/v1/apps', { body });
}

function basic({ id, secret = '' }: Client): Record<string, string> {
  return { Authorization: `Basic ${btoa(`${id}:${secret}`)}` };
}

/** Asks for a user's token as an app would. Gives its claims, or the code of the refusal. */
export async function logIn(daemon: Daemon, app: Client, { email }: { email: string }, device?: string) {
  const response = await fetch(`${daemon.url}/v1/login`, {
    method: 'POST',
    headers: { ...basic(app), 'Content-Type': 'application/json' },
    body: JSON.stringify({ email, password: PASSWORD, device }),
  });
  const { access_token: token, code } = (await response.json()) as { access_token?: string; code?: string };
  if (!token) return { refused: code };
  return JSON.parse(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString()) as Record<string, unknown>;
}

/** Has the user who is signed in allow an app on the hosted page, and returns the token that the app gets. */
export async function agree(ui: Console, daemon: Daemon, app: Asker, look?: () => Promise<void>): Promise<string> {
  const [redirect = ''] = app.redirect_urls;
  const verifier = randomBytes(32).toString('base64url');
  const query = new URLSearchParams({
    client_id: app.id,
    response_type: 'code',
    redirect_uri: redirect,
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
    ...(app.resource ? { resource: app.resource } : { scope: 'openid' }),
  });
  await ui.page.goto(`${daemon.url}/oauth/authorize?${query.toString()}`);
  await expect(ui.button('Allow')).toBeVisible();
  await look?.();
  await ui.button('Allow').click();
  await ui.expectScreen('The app');
  const code = new URL(ui.page.url()).searchParams.get('code') ?? '';
  const response = await fetch(`${daemon.url}/oauth/token`, {
    method: 'POST',
    headers: app.secret ? basic(app) : {},
    body: new URLSearchParams({
      client_id: app.id,
      grant_type: 'authorization_code',
      code,
      code_verifier: verifier,
      redirect_uri: redirect,
    }),
  });
  return ((await response.json()) as Schemas['TokenResponse']).access_token;
}

/** Apps that have been in use for a while: with users in every state, and deliveries that arrived and did not. */
export async function seedApps(seed: Seed, site: Site) {
  const { api } = seed.admin;
  const owner = await seed.tenant();
  const priya = await seed.member('Priya Raman', ['editor']);
  const hana = await seed.member('Hana Suzuki', ['viewer']);
  const service = await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
    path: { tenant: 'acme' },
    body: { name: 'Overdue reminders', roles: ['viewer'] },
  });
  await createApp(seed, { name: 'Reader for phones', public: true, redirect_urls: ['com.example.reader:/callback'] });
  const partner = await createApp(seed, {
    name: 'Shelf Insights',
    home_url: 'https://insights.example.org',
    third_party: true,
    redirect_urls: [`${site.url}/callback`],
    required_permissions: ['net.example.books.read'],
    optional_permissions: ['net.example.billing.read'],
  });
  const attributes = { branch: 'string', may_waive_fees: 'boolean', loan_limit: 'integer' } as const;
  const desk = await createApp(seed, {
    name: 'Lending desk',
    home_url: 'https://desk.example.com',
    redirect_urls: ['https://desk.example.com/callback', 'http://localhost:3000/callback'],
    tenant: 'acme',
    service_account: service.id,
    ceiling: ['net.example.books.*'],
    required_permissions: ['net.example.books.read'],
    attributes: { ...attributes, desk: ['front', 'returns', 'archive'] },
    versions: '>=2.1 <4',
  });

  const path = { id: desk.id };
  const assign = (user: string, values?: Record<string, unknown>) =>
    api.post('/v1/apps/{id}/users', { path, body: { user, attributes: values } });
  await api.put('/v1/apps/{id}/webhook', { path, body: { url: `${site.url}/webhook` } });
  await assign(priya.id, { branch: 'Harbour Street', may_waive_fees: true, loan_limit: 20, desk: 'front' });
  await assign(hana.id, { branch: 'Old Town', may_waive_fees: false, loan_limit: 5, desk: 'archive' });
  await assign(owner.id);
  await api.patch('/v1/apps/{id}', { path, body: { attributes: { ...attributes, desk: ['front', 'returns'] } } });
  await expect.poll(() => site.deliveries.length).toBe(3);
  site.status = 503;
  await api.patch('/v1/tenants/{tenant}/members/{account}', {
    path: { tenant: 'acme', account: hana.id },
    body: { roles: ['editor'] },
  });
  return { desk, partner };
}
