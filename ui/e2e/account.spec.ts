import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';

test('a user changes their name, password and email', async ({ daemon, seed, ui }) => {
  await ui.signIn(seed.admin, 'account/profile');
  await ui.submitPage({ Name: 'Ada O.' });
  await expect(ui.page.getByRole('button', { name: 'Account menu' })).toContainText('Ada O.');

  ui.expectRefusals(403, 422);
  await ui.button('Change password').click();
  await ui.fill({ 'Current password': 'not my password', 'New password': 'a wholly new phrase' });
  await ui.button('Change password', ui.dialog).click();
  await ui.expectFieldError('Current password', /./);
  await ui.fill({ 'Current password': PASSWORD, 'New password': 'short' });
  await ui.button('Change password', ui.dialog).click();
  await ui.expectFieldError('New password', /12/);
  await ui.fill({ 'New password': 'a wholly new phrase' });
  await ui.finish('Change password');

  await ui.button('Change email').click();
  await ui.fill({ 'New email': 'okafor@example.com', 'Your password': 'a wholly new phrase' });
  await ui.finish('Send link');
  await ui.page.goto(await daemon.mailedLink('okafor@example.com', 'email'));
  await ui.expectAccessible();
  await ui.page.getByRole('button').click();
  await expect(ui.page.getByRole('button')).toBeHidden();
  await ui.open('account/profile');
  await expect(ui.page.getByRole('main')).toContainText('okafor@example.com');
});

test('the chosen theme outlasts a reload', async ({ seed, ui }) => {
  await ui.signIn(seed.admin);
  await ui.page.getByRole('button', { name: 'Account menu' }).click();
  await ui.page.getByRole('menuitemradio', { name: 'Dark theme' }).click();
  await ui.page.reload();
  await expect(ui.page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('a user ends their other sessions and keeps this one', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/sessions');
  await ui.button('Sign out everywhere else').click();
  await ui.finish('Sign out the others');
  await expect(ui.row('')).toHaveText([/This device/]);
  await expect(seed.admin.api.get('/v1/me')).rejects.toMatchObject({ problem: { status: 401 } });
});

test('a personal key asks for the password when the daemon does', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/keys');
  // The daemon itself asks only ten minutes after a sign-in.
  const json = { code: 'password_required', detail: 'Give your password.' };
  await ui.page.route('**/v1/me/keys', (route) => route.fulfill({ status: 403, json }), { times: 1 });
  ui.expectRefusals(403);
  await ui.button('Create key').click();
  await ui.fill({ Name: 'Laptop' });
  await ui.button('Create key', ui.dialog).click();
  await ui.fill({ 'Your password': PASSWORD });
  await ui.finish('Create key');
  await ui.finish('Done');
  await expect(ui.row('Laptop')).toContainText('in system');
});

test('someone who leaves their only tenant keeps their account', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(await seed.member('Pat Lee', ['viewer']), 'account/tenants');
  await ui.act('Acme Books', 'Leave');
  await ui.button('Leave').click();
  await expect(ui.page.getByText('You are not in an active tenant')).toBeVisible();
  await ui.expectAccessible();
  await ui.goTo('Profile');
});
