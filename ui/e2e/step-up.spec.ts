import type { Console } from './support/console';
import { Authenticator, enrolOnPage, signInWithCode, submitCode } from './support/factors';
import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';

const WRITE = 'com.ecadlabs.tenants.write_owned';

test.use({ daemonOptions: { mfa: [WRITE, 'com.ecadlabs.users.read_logs'] } });

async function rename(ui: Console): Promise<void> {
  ui.expectRefusals(403);
  await ui.button('Rename').click();
  await ui.fill({ Name: 'Acme Press' });
  await ui.button('Save').click();
}

test('a step-up keeps the form, and then sends it', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/settings');
  await rename(ui);

  await test.step('declined, it leaves the form open', async () => {
    await expect(ui.dialog).toContainText('Confirm that it is you');
    await ui.finish('Cancel');
    await expect(ui.dialog.getByRole('alert')).toContainText('second factor');
    await expect(ui.field('Name', ui.dialog)).toHaveValue('Acme Press');
  });

  await ui.button('Save').click();
  const popup = await ui.stepUp();
  await enrolOnPage(popup);
  await expect(ui.card('Details')).toContainText('Acme Press');
  await expect.poll(() => popup.page.isClosed()).toBe(true);
});

test('the overview asks for nothing, and a screen that needs a factor asks when it is opened', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant());
  await expect(ui.card('Your access')).toContainText('Permissions');
  await expect(ui.dialog).toBeHidden();
  ui.expectRefusals(403);
  await ui.navigation.getByRole('link', { name: 'Audit log' }).click();
  await enrolOnPage(await ui.stepUp());
  await expect(ui.row('created the tenant')).toBeVisible();
});

test('with popups blocked, the page goes to the sign-in and comes back', async ({ seed, ui }) => {
  await ui.page.addInitScript(() => (window.open = () => null));
  await ui.signIn(await seed.tenant(), 't/acme/settings');
  await rename(ui);
  await ui.button('Continue').click();
  await enrolOnPage(ui);
  await expect(ui.page).toHaveURL(`${ui.base}t/acme/settings`);
  await rename(ui);
  await expect(ui.card('Details')).toContainText('Acme Press');
});

test('the request is not repeated for someone else', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.tenant('globex', 'Globex Press', 'Pat Lee');
  const app = await Authenticator.of(pat);
  await ui.signIn(owner, 't/acme/settings');
  await ui.page.context().clearCookies();
  await rename(ui);
  const popup = await ui.stepUp();
  await popup.submitCredentials(pat.email);
  await submitCode(popup, app.code());
  await expect(ui.dialog).toContainText(`You signed in as ${pat.email}`);
  await ui.finish('Cancel');
  await ui.finish('Cancel');
  await expect(ui.card('Details')).toContainText('Acme Books');
  await expect(ui.page.getByRole('button', { name: 'Account menu' })).toContainText(owner.name);
});

test('a sign-in that is too old is done again', async ({ seed, ui }) => {
  const app = await Authenticator.of(seed.admin);
  await signInWithCode(ui, seed.admin, app.recoveryCode(), 'account/profile');
  // The daemon says so ten minutes after the sign-in, so its first answer is played here.
  const json = { code: 'sign_in_too_old', detail: 'Sign in again.' };
  await ui.page.route('**/v1/me/recovery-codes', (route) => route.fulfill({ status: 403, json }), { times: 1 });
  ui.expectRefusals(403);
  await ui.button('Replace codes').click();
  await ui.button('Replace', ui.dialog).click();
  const popup = await ui.stepUp();
  await popup.submitCredentials(seed.admin.email);
  await submitCode(popup, app.code());
  await expect(ui.dialog).toContainText('Save your recovery codes');
});

test('the roles mark such a permission, and explain answers with and without a factor', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(owner, 't/acme/roles');
  await expect(ui.row(WRITE)).toContainText('Needs a second factor');
  await expect(ui.row('net.example.books.read')).not.toContainText('Needs a second factor');

  await ui.open(`t/acme/members/${owner.id}`);
  const card = ui.card('Explain a permission');
  await ui.field('Signed in').selectOption('Without a second factor');
  await ui.submitPage({ Permission: WRITE });
  await expect(card.getByRole('status')).toContainText(/Not allowed.*second factor/s);
  await ui.field('Signed in').selectOption('With a second factor');
  await ui.button('Explain').click();
  await expect(card.getByRole('status')).toContainText('Allowed');
});

test('a session from before the first factor steps up to change the email', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(owner, 'account/profile');
  const app = await Authenticator.of(owner);
  await ui.button('Change email').click();
  await ui.fill({ 'New email': 'olivia@new.example', 'Your password': PASSWORD });
  ui.expectRefusals(403);
  await ui.button('Send link').click();
  await submitCode(await ui.stepUp(), app.code());
  await expect(ui.page.getByText('olivia@new.example').first()).toBeVisible();
  await expect(ui.dialog).toBeHidden();
});

test('a custom role has one description, which marks what needs a second factor', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(owner, 't/acme/roles');
  await ui.button('New role').click();
  await ui.fill({ Name: 'auditor' });
  await ui.field('com.ecadlabs.users.read_logs').check();
  ui.expectRefusals(403);
  await ui.button('Create').click();
  await enrolOnPage(await ui.stepUp());
  await expect(ui.card('Custom roles')).toContainText(/Needs a second factor\s*com.ecadlabs.users.read_logs/);
  await expect(ui.page.getByRole('columnheader', { name: 'custom:auditor' })).toBeVisible();
  await expect(ui.page.getByRole('heading', { name: 'custom:auditor' })).toHaveCount(0);
});
