import { createApp, logIn } from './support/apps';
import { expect, test } from './support/test';

test('a new app shows its credentials once, and a reset replaces the secret', async ({ daemon, seed, ui }) => {
  await createApp(seed, { name: 'Shop' });
  await ui.signIn(seed.admin, 'system/apps');
  await ui.button('Create app').click();
  await ui.fill({ Name: 'Wiki', 'Redirect URLs': 'http://wiki.example.com/callback ' });
  ui.expectRefusals(422);
  await ui.button('Create', ui.dialog).click();
  await ui.expectFieldError('Redirect URLs', /must use https/);
  await ui.button('Remove http://wiki.example.com/callback').click();
  await ui.fill({ 'Redirect URLs': 'https://wiki.example.com/callback?to=a,b' });
  await ui.finish('Create');
  const first = { id: await ui.copyable('the client ID'), secret: await ui.copyable('the client secret') };
  expect(await ui.copyable('the link key')).toMatch(/^[0-9a-f]{128}$/);
  await ui.page.keyboard.press('Escape');
  await ui.finish('Done');
  await ui.expectScreen('Wiki');
  await expect(ui.card('Details').locator('.tag')).toHaveText(['https://wiki.example.com/callback?to=a,b']);
  await expect(ui.card('OpenID Connect')).toContainText('RS256');
  expect(await logIn(daemon, first, seed.admin)).toMatchObject({ app: first.id });

  await ui.openTab('Credentials');
  await expect(ui.page.locator('body')).not.toContainText(first.secret);
  await ui.button('Reset secret').click();
  await ui.finish('Reset secret');
  const second = { ...first, secret: await ui.copyable('the client secret') };
  await ui.finish('Done');
  expect(await logIn(daemon, first, seed.admin)).toHaveProperty('refused');
  expect(await logIn(daemon, second, seed.admin)).toMatchObject({ app: first.id });

  await ui.goTo('Apps');
  await ui.page.getByRole('searchbox').fill('wik');
  await expect(ui.row('')).toHaveText([/Wiki/]);
  await ui.page.getByRole('searchbox').fill('nothing');
  await expect(ui.page.getByText('Nothing matches')).toBeVisible();
  await ui.page.getByRole('searchbox').fill(first.id);
  await expect(ui.row('')).toHaveText([/Wiki/]);
});

test('an app keeps a chosen client ID, which is never used again', async ({ seed, ui }) => {
  await seed.admin.api.post('/v1/apps', { body: { name: 'Old', id: 'old' } });
  await seed.admin.api.delete('/v1/apps/{id}', { path: { id: 'old' } });
  await ui.signIn(seed.admin, 'system/apps');
  await ui.button('Create app').click();
  await ui.fill({ Name: 'Player', 'Client ID': 'old' });
  ui.expectRefusals(409);
  await ui.button('Create', ui.dialog).click();
  await ui.expectFieldError('Client ID', /never reused/);
  await ui.fill({ 'Client ID': ' player.js ' });
  await ui.finish('Create');
  expect(await ui.copyable('the client ID')).toBe('player.js');
  await ui.finish('Done');
  await ui.expectScreen('Player');
  await ui.page.reload();
  await ui.expectScreen('Player');
});

test('every setting reaches the daemon, and saving a form unchanged changes nothing', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const service = await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
    path: { tenant: 'acme' },
    body: { name: 'Reminders', roles: ['viewer'] },
  });
  const { id } = await createApp(seed, { name: 'Wiki' });
  const stored = () => seed.admin.api.get('/v1/apps/{id}', { path: { id } });
  await ui.signIn(seed.admin, `system/apps/${id}`);
  ui.expectRefusals(422);

  await ui.button('Edit details').click();
  await ui.fill({ Name: 'Desk', 'Home URL': 'https://desk.example.com', 'Redirect URLs': 'com.example.desk:/back' });
  await ui.field('Public client').check();
  await ui.finish('Save');
  await ui.expectScreen('Desk');

  await ui.button('Edit OpenID Connect').click();
  await ui.fill({ 'Roles claim': 'permissions', 'Sign-out URLs': 'https://desk.example.com/bye ' });
  await ui.button('Save').click();
  await ui.expectFieldError('Roles claim', /already/);
  await ui.fill({ 'Roles claim': 'groups', 'Back-channel logout URL': 'https://desk.example.com/logout' });
  await ui.field('ID token algorithm').selectOption('RS256');
  await ui.field('Require PKCE').check();
  await ui.field('Any port on loopback').uncheck();
  await ui.finish('Save');
  await expect(ui.card('OpenID Connect')).toContainText(/RS256.*groups.*Required/);

  await ui.button('Edit access').click();
  await ui.fill({ Tenant: 'acne' });
  await ui.button('Save').click();
  await ui.expectFieldError('Tenant', /not the slug/);
  await ui.fill({ Tenant: 'acme' });
  await ui.field('Service account').selectOption('Reminders');
  await ui.field('Only assigned users').check();
  await ui.field('Only some permissions').check();
  await ui.fill({ 'Allowed permissions': 'net.example.books.*' });
  await ui.finish('Save');
  await expect(ui.card('Access').getByRole('link')).toHaveText(['Acme Books', 'Reminders']);

  await ui.button('Edit agreement').click();
  await ui.field('It belongs to another company').check();
  await ui.fill({ 'Required permissions': 'net.example.books.read', 'Optional permissions': 'net.example.*' });
  await ui.button('Save').click();
  await ui.expectFieldError('Optional permissions', /not the name of a permission/);
  await ui.fill({ 'Optional permissions': 'net.example.books.edit' });
  await ui.finish('Save');

  await ui.button('Edit tokens').click();
  await ui.field('Access token lifetime, unit').selectOption('never expires');
  await ui.button('Save').click();
  await expect(ui.dialog.getByRole('alert')).toContainText('allow_non_expiring_tokens');
  await ui.field('Access token lifetime, unit').selectOption('hours');
  await ui.fill({ 'Access token lifetime': '2', 'Refresh token lifetime': '7', Audience: 'desk' });
  await ui.fill({ 'Claim prefix': 'https://example.com/', 'Client versions': '>=1.2 <3' });
  await ui.field('No early refresh').check();
  await expect(ui.field('Groups claim'), 'the roles claim has that name').toBeDisabled();
  await ui.field('Algorithm').selectOption('EdDSA');
  await ui.field('Permissions as').selectOption('Bits');
  await ui.finish('Save');
  await expect(ui.card('Tokens')).toContainText(/2 hours.*7 days/);

  const saved = await stored();
  expect(saved).toMatchObject({
    name: 'Desk',
    home_url: 'https://desk.example.com',
    redirect_urls: ['com.example.desk:/back'],
    public: true,
    tenant: (await owner.api.get('/v1/me')).tenant?.id,
    service_account: service.id,
    assigned_only: true,
    ceiling: ['net.example.books.*'],
    third_party: true,
    required_permissions: ['net.example.books.read'],
    optional_permissions: ['net.example.books.edit'],
    audience: 'desk',
    access_ttl: 7200,
    refresh_ttl: 604_800,
    refresh_not_before: true,
    algorithm: 'EdDSA',
    permission_format: 'bits',
    claim_prefix: 'https://example.com/',
    versions: '>=1.2 <3',
    id_token_algorithm: 'RS256',
    roles_claim: 'groups',
    require_pkce: true,
    any_loopback_port: false,
    logout_urls: ['https://desk.example.com/bye'],
    backchannel_logout_url: 'https://desk.example.com/logout',
  });
  for (const part of ['details', 'OpenID Connect', 'access', 'attributes', 'agreement', 'tokens']) {
    await ui.button(`Edit ${part}`).click();
    await ui.finish('Save');
  }
  expect(await stored()).toEqual(saved);

  await ui.button('Edit access').click();
  await ui.fill({ Tenant: '' });
  await ui.field('Service account').selectOption('Another, by its client ID…');
  await ui.fill({ 'Client ID of the service account': service.id });
  await ui.field('Only some permissions').uncheck();
  await ui.finish('Save');
  expect(await stored()).toMatchObject({ tenant: '', service_account: service.id, ceiling: null });
});

test('an app can ask for the groups claim', async ({ seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Wiki' });
  await ui.signIn(seed.admin, `system/apps/${id}`);
  await ui.button('Edit tokens').click();
  await ui.field('Groups claim').check();
  await ui.finish('Save');
  await expect(ui.card('Tokens')).toContainText(/Groups claim\s*Included/);
});

test('someone who may only read apps is offered no change', async ({ seed, ui }) => {
  await seed.tenant();
  const { id } = await createApp(seed, { name: 'Wiki', tenant: 'acme', attributes: { code: 'string' } });
  const path = { id };
  await seed.admin.api.post('/v1/apps/{id}/users', { path, body: { user: seed.admin.id } });
  await ui.signIn(await seed.member('Rae Kim', ['auditor'], 'system'), 'system/apps');
  const buttons = ui.page.getByRole('main').getByRole('button', { name: /^(?!Copy)/ });
  await expect(ui.row('Wiki')).toBeVisible();
  await expect(buttons).toHaveText(['App']);

  await ui.page.getByRole('link', { name: 'Wiki' }).click();
  await expect(ui.card('Tokens')).toContainText('15 minutes');
  await expect(buttons).toHaveCount(0);
  await ui.openTab('Users');
  await expect(ui.row('Ada Okafor')).toContainText('Invalid');
  await expect(buttons).toHaveText(['User', 'Assigned']);
  await ui.openTab('Credentials');
  await expect(ui.row('HS256')).toBeVisible();
  await expect(buttons).toHaveText(['PEM and JWK']);
  ui.expectRefusals(404);
  await ui.openTab('Webhook');
  await expect(ui.page.getByText('No webhook')).toBeVisible();
  await expect(buttons).toHaveCount(0);
});
