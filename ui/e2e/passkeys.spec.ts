import type { Console } from './support/console';
import { leaveRecoveryCodes, passkeyDevice, withoutAutofill } from './support/factors';
import type { Person } from './support/seed';
import { expect, test } from './support/test';

const passkeyButton = (ui: Console) => ui.page.getByRole('button', { name: /passkey/ });

async function addPasskey(ui: Console, person: Person): Promise<void> {
  await ui.signIn(person, 'account/profile');
  const device = await passkeyDevice(ui.page);
  await ui.page.getByRole('link', { name: 'Add passkey' }).click();
  await passkeyButton(ui).click();
  await leaveRecoveryCodes(ui);
  await ui.expectScreen('Profile');
  await expect(ui.row('Passkey')).toBeVisible();
  expect(await device.count()).toBe(1);
}

/** Resolves to the `acr` of the next token that the console gets. */
async function nextLevel(ui: Console): Promise<string> {
  const answer = (await (await ui.page.waitForResponse('**/oauth/token')).json()) as { access_token: string };
  const claims = Buffer.from(answer.access_token.split('.')[1] ?? '', 'base64url').toString();
  return (JSON.parse(claims) as { acr: string }).acr;
}

test('passkeys are not offered at an IP address', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/profile');
  await expect(ui.button('Add authenticator app')).toBeVisible();
  await expect(ui.page.getByRole('link', { name: 'Add passkey' })).toBeHidden();
});

test.describe('at a host name', () => {
  test.use({ daemonOptions: { host: 'localhost' } });

  test('a passkey signs in by itself, from the button', async ({ seed, ui }) => {
    await withoutAutofill(ui.page);
    await addPasskey(ui, seed.admin);
    await ui.signOut();
    const level = nextLevel(ui);
    await passkeyButton(ui).click();
    expect(await level).toBe('urn:rolecall:acr:passkey');
    await ui.goTo('Profile');
    await expect(ui.row('Passkey')).not.toContainText('Never');
  });

  test('a passkey signs in by itself, from autofill', async ({ seed, ui }) => {
    await addPasskey(ui, seed.admin);
    await ui.page.context().clearCookies();
    const level = nextLevel(ui);
    await ui.open('system/users');
    expect(await level).toBe('urn:rolecall:acr:passkey');
    await ui.expectScreen('Users');
  });

  test('a passkey is the second step after a password', async ({ seed, ui }) => {
    await withoutAutofill(ui.page);
    await addPasskey(ui, seed.admin);
    await ui.signOut();
    await ui.submitCredentials(seed.admin.email);
    await expect(ui.field('Password')).toBeHidden();
    await passkeyButton(ui).click();
    await ui.expectScreen('Overview');
  });

  test('a member whose tenant requires a factor adds a passkey at sign-in', async ({ seed, ui }) => {
    const owner = await seed.tenant();
    await seed.rules({ require_mfa: true });
    const device = await passkeyDevice(ui.page);
    await ui.open('t/acme/members');
    await ui.submitCredentials(owner.email);
    await expect(ui.field('Password')).toBeHidden();
    await passkeyButton(ui).click();
    await leaveRecoveryCodes(ui);
    await ui.expectScreen('Members');
    expect(await device.count()).toBe(1);
  });
});
