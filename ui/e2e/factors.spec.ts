import { readFileSync } from 'node:fs';
import { Authenticator, qrCode, signInWithCode, submitCode } from './support/factors';
import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';

test('an authenticator app is added in the profile, and then asked for at sign-in', async ({ seed, ui }) => {
  await ui.signIn(seed.admin);
  await ui.page.getByRole('link', { name: 'Go to your profile' }).click();
  await ui.button('Add authenticator app').click();
  await ui.fill({ Name: 'Phone' });
  await ui.finish('Continue');
  const app = await Authenticator.scan(qrCode(ui.dialog));
  expect(await ui.copyable('the secret')).toBe(app.secret);

  await test.step('a wrong code is refused at its field', async () => {
    ui.expectRefusals(422);
    await ui.fill({ Code: '12345' });
    await ui.button('Add', ui.dialog).click();
    await ui.expectFieldError('Code', /not the one that the app shows/);
  });

  await test.step('the right one gives recovery codes', async () => {
    await ui.fill({ Code: app.code() });
    await ui.finish('Add');
    const codes = await ui.copyable('the recovery codes');
    expect(codes.split('\n')).toHaveLength(10);
    const download = ui.page.waitForEvent('download');
    await ui.button('Download').click();
    expect(readFileSync(await (await download).path(), 'utf8')).toContain(codes);
    await ui.finish('Done');
    await expect(ui.row('Phone')).toContainText('Authenticator app');
    await expect(ui.card('Recovery codes')).toContainText('10 codes left');
  });

  await ui.signOut();
  await ui.submitCredentials(seed.admin.email);
  await submitCode(ui, app.code());
  await expect(ui.page.getByText('1 of 4 done')).toBeVisible();
  await ui.goTo('All activity');
  await expect(ui.row('added the authenticator app Phone')).toBeVisible();
});

test('the password is asked for when the daemon wants it', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/profile');
  // The daemon wants it ten minutes after the sign-in, so its first answer is played here.
  const json = { code: 'password_required', detail: 'Enter your password.' };
  await ui.page.route('**/v1/me/factors', (route) => route.fulfill({ status: 403, json }), { times: 1 });
  ui.expectRefusals(403);
  await ui.button('Add authenticator app').click();
  await ui.button('Continue', ui.dialog).click();
  await ui.fill({ 'Your password': PASSWORD });
  const sent = ui.page.waitForRequest('**/v1/me/factors');
  await ui.finish('Continue');
  expect((await sent).postDataJSON()).toEqual({ type: 'totp', password: PASSWORD });
  await expect(qrCode(ui.dialog)).toBeVisible();
});

test('a member without permissions replaces their codes, and renames and removes a factor', async ({ seed, ui }) => {
  await seed.tenant();
  const pat = await seed.member('Pat Lee', ['billing']);
  const app = await Authenticator.of(pat);
  await signInWithCode(ui, pat, app.recoveryCode(), 'account/profile');
  await expect(ui.card('Recovery codes')).toContainText('9 codes left');

  await ui.button('Replace codes').click();
  await ui.finish('Replace');
  expect(await ui.copyable('the recovery codes')).not.toContain(app.recoveryCode());
  await ui.finish('Done');
  await expect(ui.card('Recovery codes')).toContainText('10 codes left');

  await ui.act('Phone', 'Rename');
  await ui.fill({ Name: 'Old phone' });
  await ui.finish('Save');
  ui.expectRefusals(401);
  await ui.act('Old phone', 'Remove');
  await expect(ui.dialog).toContainText('your last second factor');
  await ui.finish('Remove');
  await expect(ui.card('Second factors')).toContainText('No second factors');
  await expect(ui.card('Recovery codes')).toBeHidden();
});

test('an admin resets the factors of another user, and not their own', async ({ seed, ui, otherUi }) => {
  const owner = await seed.tenant();
  await Authenticator.of(owner);
  const app = await Authenticator.of(seed.admin);
  await signInWithCode(ui, seed.admin, app.code(), `system/users/${seed.admin.id}`);
  await expect(ui.card('Details')).toContainText('Set up');
  await expect(ui.button(`Actions for ${seed.admin.email}`)).toBeHidden();

  await ui.open(`system/users/${owner.id}`);
  await ui.act(owner.email, 'Reset second factors');
  await ui.finish('Reset');
  await expect(ui.card('Details')).toContainText(/Second factor\s*None/);
  await otherUi.signIn(owner);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the hosted page takes a password and a code', async ({ daemon, seed, ui }) => {
    const app = await Authenticator.of(seed.admin);
    const query = new URLSearchParams({
      client_id: 'rolecall',
      response_type: 'code',
      redirect_uri: ui.base,
      code_challenge: 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM',
      code_challenge_method: 'S256',
    });
    await ui.page.goto(`${daemon.url}/oauth/authorize?${query.toString()}`);
    await expect(ui.page.getByRole('button', { name: /passkey/ })).toBeHidden();
    await ui.submitCredentials(seed.admin.email);
    ui.expectRefusals(403);
    await submitCode(ui, '12345');
    await expect(ui.page.getByText(/wrong/i)).toBeVisible();
    await submitCode(ui, app.code());
    await expect(ui.page).toHaveURL(/\/admin\/\?.*code=/);
  });
});
