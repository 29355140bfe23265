import { agree, createApp, logIn } from './support/apps';
import { test } from './support/outside';
import { PASSWORD } from './support/seed';
import { expect, test as alone } from './support/test';

test('a user sees an agreement, and withdrawing it voids the app’s token', async ({ daemon, seed, site, ui }) => {
  const owner = await seed.tenant();
  const app = await createApp(seed, {
    name: 'Shelf Insights',
    third_party: true,
    redirect_urls: [`${site.url}/callback`],
    required_permissions: ['net.example.books.read'],
  });
  await ui.signIn(owner);
  const headers = { Authorization: `Bearer ${await agree(ui, daemon, app)}` };
  const status = async () => (await fetch(`${daemon.url}/oauth/userinfo`, { headers })).status;
  expect(await status()).toBe(200);

  await ui.open('account/profile');
  await expect(ui.row('Shelf Insights')).toContainText(/acme\s*net.example.books.read/);
  await ui.act('Shelf Insights in acme', 'Withdraw');
  await ui.finish('Withdraw');
  await expect(ui.page.getByText('No agreements')).toBeVisible();
  expect(await status()).toBe(401);
});

test('a user links an outside account, signs in with it, and unlinks it', async ({ otherUi, seed, ui }) => {
  await ui.signIn(seed.admin, 'account/profile');
  await expect(ui.card('Linked accounts')).toContainText('You can link an account at Example ID.');
  await ui.page.getByRole('link', { name: 'Link an account' }).click();
  await ui.page.getByRole('link', { name: 'Link Example ID' }).click();
  await ui.page.getByRole('link', { name: 'Continue' }).click();
  await ui.goTo('Profile');
  await expect(ui.row('Example ID')).toContainText('ada.okafor@example.org');

  await otherUi.open();
  await otherUi.page.getByRole('link', { name: 'Example ID' }).click();
  await expect(otherUi.page.getByRole('button', { name: 'Account menu' })).toContainText('Ada Okafor');

  await ui.act('Example ID', 'Unlink');
  await ui.finish('Unlink');
  await expect(ui.page.getByText('No linked accounts')).toBeVisible();
});

alone('without a provider there is nothing to link', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/profile');
  await expect(ui.card('Agreements')).toBeVisible();
  await expect(ui.card('Linked accounts')).toBeHidden();
});

alone('a session goes by the name that its app gave it', async ({ daemon, seed, ui }) => {
  await logIn(daemon, await createApp(seed, { name: 'Reader' }), seed.admin, 'Kitchen tablet');
  await ui.signIn(seed.admin, 'account/sessions');
  await ui.act('Kitchen tablet', 'End session');
  await expect(ui.dialog).toContainText('Kitchen tablet is signed out');
  await ui.finish('End session');
  await expect(ui.row('Kitchen tablet')).toBeHidden();
});

test('an invitation leads to the app that it names', async ({ daemon, otherUi, seed, site, ui }) => {
  const owner = await seed.tenant();
  const home_url = `${site.url}/home`;
  await createApp(seed, { name: 'Desk', home_url, tenant: 'acme' });
  await createApp(seed, { name: 'Wiki', home_url });
  await createApp(seed, { name: 'Of another tenant', home_url, tenant: 'system' });
  await createApp(seed, { name: 'Without a home' });

  await ui.signIn(seed.admin, 't/acme/invitations');
  await ui.button('Invite').click();
  await expect(ui.field('Lands in').getByRole('option')).toHaveText(['This console', 'Desk', 'Wiki']);
  await ui.fill({ Email: 'pat@example.com' });
  await ui.field('Lands in').selectOption('Desk');
  await ui.expectAccessible();
  await ui.finish('Send invitation');
  await otherUi.page.goto(await daemon.mailedLink('pat@example.com', 'invite'));
  await otherUi.page.locator('input[type=password]').fill(PASSWORD);
  await otherUi.page.keyboard.press('Enter');
  await expect(otherUi.page).toHaveURL(home_url);

  await ui.signOut();
  await ui.signIn(owner, 't/acme/invitations');
  await ui.button('Invite').click();
  await expect(ui.field('viewer')).toBeVisible();
  await expect(ui.field('Lands in')).toBeHidden();
});

test('an app’s name that is markup stays text everywhere', async ({ daemon, seed, site, ui }) => {
  const name = '<img src=x onerror=alert(1)>';
  const { api } = seed.admin;
  const expectText = async (within = ui.page.getByRole('main')) => {
    await expect(within).toContainText(name);
    await expect(ui.page.locator('img[src=x]')).toHaveCount(0);
  };
  await ui.signIn(seed.admin, 'system/apps');
  await ui.button('Create app').click();
  await ui.fill({ Name: name, 'Home URL': site.url, 'Redirect URLs': `${site.url}/callback` });
  await ui.finish('Create');
  await expectText(ui.dialog);
  const path = { id: await ui.copyable('the client ID') };
  const secret = await ui.copyable('the client secret');
  await ui.finish('Done');
  await ui.expectScreen(name);
  await ui.button('Delete').click();
  await expectText(ui.dialog);

  const app = await api.patch('/v1/apps/{id}', { path, body: { third_party: true, attributes: { kind: [name] } } });
  await api.put('/v1/apps/{id}/webhook', { path, body: { url: `${site.url}/webhook` } });
  await api.post('/v1/apps/{id}/users', { path, body: { user: seed.admin.id, attributes: { kind: name } } });
  await agree(ui, daemon, { ...app, secret }, expectText);
  for (const screen of ['system/apps', 'system/audit', 'account/profile', `system/apps/${app.id}?tab=users`]) {
    await ui.open(screen);
    await expectText(ui.page.getByRole('table'));
  }
  await ui.openTab('Webhook');
  await ui.button('assignment.created').click();
  await expectText(ui.dialog);
  await ui.open('t/system/invitations');
  await ui.button('Invite').click();
  await expectText(ui.dialog);
});
