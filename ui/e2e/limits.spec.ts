import { join } from 'node:path';
import type { Console } from './support/console';
import { PASSWORD, clientOf } from './support/seed';
import { expect, test } from './support/test';

const path = { tenant: 'acme' };

async function look(ui: Console, name: string): Promise<void> {
  await ui.expectAccessible();
  const folder = process.env['ROLECALL_TEST_SCREENSHOTS'];
  if (folder) await ui.page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, animations: 'disabled' });
}

test('system raises a limit and puts it back, and an owner only reads it', async ({ otherUi, seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(seed.admin, 't/acme/settings');
  await ui.button('Edit limits').click();
  await ui.fill({ 'Service accounts': '5' });
  await ui.button('Save').click();
  await ui.expectFieldError('Service accounts', /1000/);
  await ui.fill({ 'Service accounts': '5000' });
  await look(ui, 'limits-dialog');
  await ui.finish('Save');

  await otherUi.signIn(owner, 't/acme/settings');
  await expect(otherUi.card('Limits')).toContainText('1 of 500,000');
  await expect(otherUi.card('Limits')).toContainText('0 of 5,000 (raised from 1,000)');
  await expect(otherUi.button('Edit limits')).toBeHidden();
  await look(otherUi, 'limits');

  await ui.button('Edit limits').click();
  await ui.fill({ 'Service accounts': '' });
  await ui.finish('Save');
  await expect(ui.card('Limits')).toContainText('0 of 1,000');
  await ui.goTo('Audit log');
  await expect(ui.row('changed the limits of the tenant')).toHaveCount(2);
});

test('a suspended tenant is left from the list and from the home page', async ({ seed, ui }) => {
  await seed.tenant();
  await seed.tenant('globex', 'Globex', 'Greta Holm');
  const pat = await seed.member('Pat Lee', ['viewer']);
  await seed.member('Pat Lee', ['viewer'], 'globex');
  for (const tenant of ['acme', 'globex'])
    await seed.admin.api.patch('/v1/tenants/{tenant}', { path: { tenant }, body: { status: 'suspended' } });
  await ui.signIn(pat);
  await expect(ui.button('Leave Globex')).toBeVisible();
  await look(ui, 'suspended-tenants');
  await ui.button('Leave Globex').click();
  await ui.finish('Leave');
  await expect(ui.button('Leave Globex')).toBeHidden();

  await ui.goTo('Your tenants');
  await ui.act('Acme Books', 'Leave');
  await ui.finish('Leave');
  await expect(ui.page.getByText('You are in no tenant')).toBeVisible();
});

test('a leaked key leads to its entries, and is revoked with its invitations', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  const { id } = await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
    path,
    body: { name: 'robot', roles: ['owner'] },
  });
  const leaked = await owner.api.post('/v1/tenants/{tenant}/service-accounts/{id}/keys', {
    path: { ...path, id },
    body: { name: 'Leaked' },
  });
  const { access_token } = await owner.api.post('/v1/login', { body: { api_key: leaked.key } });
  const thief = clientOf(daemon, access_token);
  await thief.post('/v1/tenants/{tenant}/invitations', { path, body: { email: 'mallory@example.com' } });

  await ui.signIn(owner, `t/acme/service-accounts/${id}`);
  await ui.act('Leaked', 'Show activity');
  await expect(ui.field('With the key or trust')).toHaveValue(leaked.id);
  await expect(ui.row('')).toHaveText([/invited mallory@example.com.*with an API key/]);
  await ui.row('').getByRole('button').click();
  await expect(ui.page.getByRole('link', { name: leaked.id })).toBeVisible();
  await look(ui, 'audit-by-key');

  await ui.page.goBack();
  await ui.act('Leaked', 'Revoke');
  await ui.field('Also revoke the invitations sent with it').check();
  await look(ui, 'revoke-key');
  await ui.finish('Revoke');
  const { items } = await owner.api.get('/v1/tenants/{tenant}/invitations', { path, query: { state: 'revoked' } });
  expect(items.map(({ email }) => email)).toEqual(['mallory@example.com']);
});

test('a key that a temporary owner made says when its authority ends', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  const { id } = await owner.api.post('/v1/tenants/{tenant}/service-accounts', { path, body: { name: 'robot' } });
  const pat = await seed.member('Pat Lee', ['viewer']);
  const expires_at = new Date(Date.now() + 3_600_000).toISOString();
  await owner.api.post('/v1/tenants/{tenant}/members/{account}/grants', {
    path: { ...path, account: pat.id },
    body: { role: 'owner', expires_at },
  });
  const { access_token } = await pat.api.post('/v1/login', { body: { email: pat.email, password: PASSWORD } });
  await clientOf(daemon, access_token).post('/v1/tenants/{tenant}/service-accounts/{id}/keys', {
    path: { ...path, id },
    body: { name: 'Stand-in', expires_at },
  });
  await ui.signIn(owner, `t/acme/service-accounts/${id}`);
  await expect(ui.row('Stand-in')).toContainText('Made with a temporary role');
  await look(ui, 'temporary-key');
});

test('system sees which tenant another was created from', async ({ seed, ui }) => {
  await seed.tenant();
  const founder = await seed.member('Pat Lee', ['admin']);
  await founder.api.post('/v1/tenants', { body: { slug: 'branch', name: 'Branch' } });
  await ui.signIn(seed.admin, 't/branch/settings');
  await ui.card('Details').getByRole('link', { name: 'Acme Books' }).click();
  await expect(ui.page).toHaveURL(/t\/acme\/settings/);
});
