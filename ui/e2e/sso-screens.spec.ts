import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import type { Console } from './support/console';
import { NORA } from './support/identity-provider';
import { PASSWORD, clientOf } from './support/seed';
import { arrive, signInAtProvider, test, typeWorkAddress } from './support/sso';
import { expect, test as plain } from './support/test';

const path = { tenant: 'acme' };

/** The daemon asks a DNS server that knows no name. */
const withEmptyDns = plain.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture depends on from this pattern
  daemonOptions: async ({}, use) => {
    const server = createSocket('udp4', (query, { port, address }) => {
      // The question comes back, with the flags of an answer that says "no such name".
      query.writeUInt16BE(0x8183, 2);
      server.send(query, port, address);
    });
    await once(server.bind(0, '127.0.0.1'), 'listening');
    await use({ config: { outbound: { dns_server: `127.0.0.1:${server.address().port}` } } });
    server.close();
  },
});

async function addConnection(ui: Console, name: string, type: string): Promise<void> {
  await ui.button('Add connection').click();
  await ui.fill({ Name: name });
  await ui.field('Type').selectOption(type);
  await ui.finish('Add');
  await ui.expectScreen(name);
}

withEmptyDns('a domain without its record stays unverified, until system vouches', async ({ seed, ui }) => {
  await seed.tenant();
  const { id } = await seed.admin.api.get('/v1/tenants/{tenant}', { path });
  await ui.signIn(seed.admin, `t/${id}/sso`);
  await expect(ui.page).toHaveURL(/\/t\/acme\/sso$/);
  await ui.button('Add domain').click();
  await ui.fill({ Domain: 'acme.example' });
  await ui.finish('Add');
  expect(await ui.copyable('the record’s name')).toBe('_rolecall-challenge.acme.example');
  ui.expectRefusals(409, 422);
  await ui.button('Verify', ui.dialog).click();
  await expect(ui.dialog).toContainText('has no TXT record yet');
  await ui.finish('Cancel');

  await ui.act('acme.example', 'Mark as verified');
  await ui.finish('Mark as verified');
  await expect(ui.row('acme.example')).toContainText('Verified');
  await ui.act('acme.example', 'Delete');
  await expect(ui.dialog).toContainText('is signed out');
  await ui.finish('Delete');
  await expect(ui.page.getByText('No domains yet')).toBeVisible();
});

test('an owner connects an OpenID provider, and tests it in a new tab', async ({ acme, oidc, ui }) => {
  await ui.signIn(acme.owner, 't/acme/sso');
  await addConnection(ui, 'Acme ID', 'OpenID Connect');
  const theirs = oidc.register(await ui.page.locator('code', { hasText: '/callback' }).innerText());
  await ui.button('Enter values').click();
  await ui.fill({ Issuer: theirs.issuer, 'Client ID': theirs.client_id, 'Client secret': theirs.client_secret });
  await ui.finish('Save');

  await test.step('an untouched issuer and secret are not sent', async () => {
    await ui.button('Edit values').click();
    await ui.fill({ Issuer: `${theirs.issuer}/other` });
    await expect(ui.button('Save', ui.dialog)).toBeDisabled();
    await ui.fill({ Issuer: theirs.issuer });
    const sent = ui.page.waitForRequest((request) => request.method() === 'PATCH');
    await ui.finish('Save');
    expect((await sent).postDataJSON()).toEqual({ client_id: theirs.client_id });
  });

  await ui.button('Edit options').click();
  await ui.field('Join').check();
  await ui.finish('Save');
  await ui.button('Map groups').click();
  await ui.button('Add row').click();
  await ui.fill({ 'Provider’s group 1': 'Cataloguers' });
  await ui.field('Your group 1').selectOption('Catalogue team');
  await ui.finish('Save');

  const [tab] = await Promise.all([ui.page.context().waitForEvent('page'), ui.button('Test').click()]);
  await ui.field('Work account', tab).fill(NORA.email);
  await ui.button('Next', tab).click();
  await expect(tab.getByRole('main')).toContainText('They would join the group Catalogue team.');
  await tab.close();

  await test.step('the mapped group says who is trusted with its roles', async () => {
    await ui.goTo('Groups');
    await ui.page.getByRole('link', { name: 'Catalogue team' }).click();
    await ui.button('Edit roles').click();
    await expect(ui.dialog).toContainText('Your identity provider puts people into this group');
  });
});

test('SAML metadata comes from a UTF-16 file, and ending sign-ins takes a tick', async ({ acme, saml, ui }) => {
  const { id } = await acme.connect('saml', { trust_mfa: true });
  await ui.signIn(acme.owner, `t/acme/sso/${id}`);
  saml.published = ['current', 'next'];
  const buffer = Buffer.from(`\ufeff${await saml.metadata()}`, 'utf16le');
  await ui.button('Edit values').click();
  await ui.field('Source').selectOption('A file, or pasted XML');
  await ui.field('Metadata file').setInputFiles({ name: 'idp.xml', mimeType: 'text/xml', buffer });
  await expect(ui.field('Metadata XML')).toHaveValue(/^<EntityDescriptor/);
  await ui.finish('Save');
  await expect(ui.card('From your provider').locator('time')).toHaveCount(2);

  ui.expectRefusals(401, 409, 422);
  await ui.button('Edit options').click();
  await ui.field('Trust MFA').uncheck();
  await expect(ui.button('Save', ui.dialog)).toBeDisabled();
  await ui.field('End those sign-ins').check();
  await ui.finish('Save');

  await ui.goTo('Settings');
  await ui.button('Edit rules').click();
  await ui.field('Require single sign-on').check();
  await ui.button('Save', ui.dialog).click();
  await expect(ui.dialog).toContainText('This would lock you out');
  await expect(ui.button('Use a second factor and save')).toBeVisible();
});

test('a sign-in through a connection leaves the account and other tenants alone', async ({ acme, seed, ui }) => {
  await acme.connect('oidc');
  await ui.open('account/keys');
  await typeWorkAddress(ui);
  await arrive(ui, NORA, () => signInAtProvider(ui));

  await test.step('an older sign-in is renewed at the provider for a key', async () => {
    ui.expectRefusals(403);
    const refusal = { status: 403, json: { code: 'password_required' } };
    await ui.page.route('**/v1/me/keys', (route) => route.fulfill(refusal), { times: 1 });
    await ui.button('Create key').click();
    await ui.fill({ Name: 'Laptop' });
    await ui.button('Create key', ui.dialog).click();
    await signInAtProvider(await ui.stepUp());
    await ui.finish('Done');
  });

  await ui.goTo('Profile');
  await expect(ui.page.getByRole('heading', { level: 2 })).toHaveText(['Details', 'Agreements']);
  await ui.expectAccessible();
  await ui.button('Sign in with your password').click();
  await expect(ui.field('Password')).toBeVisible();

  await seed.tenant('globex', 'Globex Press', 'Gus Tanaka');
  ui.expectRefusals(400);
  await ui.open('t/globex');
  await expect(ui.field('Password')).toBeVisible();
});

test('a member changes to their own password, and is unlinked', async ({ acme, daemon, ui }) => {
  const { id } = await acme.connect('oidc');
  const body = { email: NORA.email, roles: ['owner'] };
  await acme.owner.api.post('/v1/tenants/{tenant}/invitations', { path, body });
  const token = new URL(await daemon.mailedLink(NORA.email, 'invite')).searchParams.get('token') ?? '';
  await clientOf(daemon, '').post('/v1/invitations/accept', { body: { token, name: NORA.name, password: PASSWORD } });
  await ui.open('account/profile');
  await typeWorkAddress(ui);
  await signInAtProvider(ui);
  await ui.button('Sign in with your password').click();
  await ui.submitCredentials(NORA.email);
  await expect(ui.button('Change password')).toBeVisible();

  ui.expectRefusals(401);
  await ui.open(`t/acme/sso/${id}`);
  await ui.act(NORA.email, 'Unlink');
  await ui.finish('Unlink');
  await expect(ui.page.getByText('Nobody is linked yet')).toBeVisible();
});

test('where single sign-on is required, a password opens the profile alone', async ({ acme, seed, ui }) => {
  await acme.connect('oidc');
  const pat = await seed.member('Pat Lee', ['viewer']);
  await seed.rules({ require_sso: true });
  await ui.open('account/profile');
  await ui.submitCredentials(pat.email);
  await ui.expectScreen('Single sign-on');
  await ui.expectAccessible();
  await ui.button('Manage your password and second factors').click();
  await expect(ui.button('Change password')).toBeVisible();
});

plain('a directory gets a token, and what it manages is guarded', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.member('Pat Lee', ['viewer']);
  const { id } = await seed.admin.api.get('/v1/tenants/{tenant}', { path });
  await ui.signIn(owner, `?tenant=${id}`);
  ui.expectRefusals(401, 404);
  await ui.goTo('Directory sync');
  await ui.button('Turn on').click();
  await ui.finish('Turn on');
  const [url, token] = [await ui.copyable('the URL'), await ui.copyable('the token')];
  await ui.finish('Done');
  const send = (kind: string, values: object) =>
    fetch(`${url}/${kind}s`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/scim+json' },
      body: JSON.stringify({ schemas: [`urn:ietf:params:scim:schemas:core:2.0:${kind}`], ...values }),
    });
  await send('User', { userName: 'pat@example.com', active: true });
  await send('Group', { displayName: 'Staff' });
  await send('Group', {});

  await ui.goTo('Members');
  await expect(ui.row('Pat Lee')).toContainText('Managed');
  await ui.act('Pat Lee', 'Suspend');
  await expect(ui.button('Suspend', ui.dialog)).toBeDisabled();
  await ui.field('Overrule the directory').check();
  await ui.finish('Suspend');

  await ui.goTo('Groups');
  await ui.page.getByRole('link', { name: 'Staff' }).click();
  await ui.button('Edit').click();
  await expect(ui.field('Name', ui.dialog)).toBeDisabled();
  await ui.fill({ Description: 'Everyone on the payroll' });
  await ui.finish('Save');
  await expect(ui.button('Add members').or(ui.button('Actions for Staff'))).toHaveCount(0);

  await ui.goTo('Directory sync');
  await ui.field('Outcome').selectOption('Failed');
  await expect(async () => {
    await ui.button('Refresh').click();
    await expect(ui.row('')).toHaveText([/POST .*Groups.*400.*displayName/], { timeout: 500 });
  }).toPass();
  await ui.button('Replace token').click();
  await ui.field('The old token stops').selectOption('At once');
  await ui.finish('Replace');
  await ui.finish('Done');
  expect((await send('Group', { displayName: 'Late' })).status).toBe(401);
  await ui.button('Turn off').click();
  await ui.finish('Turn off');
  await expect(ui.button('Turn on')).toBeVisible();
});
