import { Authenticator, enrolOnPage, signInWithCode } from './support/factors';
import { expect, test } from './support/test';

/** Reserved for documentation, so never the address of the browser. */
const ELSEWHERE = '203.0.113.0/24';

test('an owner sees who must enrol, enrols on the way, and a member is led through it', async ({
  seed,
  ui,
  otherUi,
}) => {
  const owner = await seed.tenant();
  await Authenticator.of(await seed.member('Kim Sato', ['viewer']));
  const pat = await seed.member('Pat Lee', ['viewer']);
  await otherUi.signIn(pat, 'account/profile');
  await expect(otherUi.page.getByText('No second factors')).toBeVisible();

  await ui.signIn(owner, 't/acme/settings');
  await ui.button('Edit rules').click();
  await ui.field('Require a second factor').check();
  await expect(ui.dialog).toContainText('2 of 3 members have no second factor');
  ui.expectRefusals(401, 409);
  await ui.button('Save').click();
  await expect(ui.dialog.getByRole('group', { name: 'Second factor' })).toContainText('This would lock you out');
  await ui.button('Use a second factor and save').click();
  await enrolOnPage(await ui.stepUp());
  await expect(ui.page.getByText('Sign-in rules saved')).toBeVisible();
  await expect(ui.card('Sign-in rules')).toContainText('Required');
  await ui.goTo('Members');
  await expect(ui.row('Pat Lee')).toContainText('No second factor');
  await expect(ui.row('Kim Sato')).not.toContainText('No second factor');
  await ui.goTo('Audit log');
  await expect(ui.row('changed the sign-in rules')).toBeVisible();

  otherUi.expectRefusals(400, 401);
  await otherUi.navigation.getByRole('link', { name: 'Sessions' }).click();
  await enrolOnPage(otherUi);
  await otherUi.expectScreen('Sessions');
});

test('system has rules too, and the console outlives the token that they revoke', async ({ seed, ui }) => {
  const app = await Authenticator.of(seed.admin);
  await signInWithCode(ui, seed.admin, app.code(), 't/system/settings');
  await ui.button('Edit rules').click();
  await ui.field('Require a second factor').check();
  await expect(ui.dialog).toContainText('Every member has a second factor');
  await ui.field('Sign in again after, unit').selectOption('day');
  await ui.field('Allow personal keys').uncheck();
  await ui.finish('Save');
  await expect(ui.page.getByText('Sign-in rules saved')).toBeVisible();
  await expect(ui.card('Sign-in rules')).toContainText(/Required.*Any.*1 day.*Not allowed/s);

  await ui.goTo('Personal keys');
  await expect(ui.page.getByText('does not allow personal keys')).toBeVisible();
  await expect(ui.button('Create key')).toBeHidden();
});

test('an allow list without the owner’s address is refused at its field', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/settings');
  await ui.button('Edit rules').click();
  await ui.field('Allowed addresses').fill(ELSEWHERE);
  await ui.page.keyboard.press('Enter');
  ui.expectRefusals(409);
  await ui.button('Save').click();
  await ui.expectFieldError('Allowed addresses', /127\.0\.0\.1, is not in the list/);
});

test('an owner whose sign-in is older than the new limit signs in again, and needs no factor', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(owner, 't/acme/settings');
  await ui.button('Edit rules').click();
  await ui.field('Sign in again after, unit').selectOption('hour');
  // The daemon says so only an hour after the sign-in, so its first answer is played here.
  const json = { code: 'would_lock_out', errors: [{ field: 'max_age', message: 'This would lock you out.' }] };
  await ui.page.route('**/v1/tenants/acme', (route) => route.fulfill({ status: 409, json }), { times: 1 });
  ui.expectRefusals(401, 409);
  await ui.button('Save').click();
  await ui.button('Sign in again and save').click();
  await (await ui.stepUp()).submitCredentials(owner.email);
  await expect(ui.card('Sign-in rules')).toContainText('1 hour');
});

test('someone whose only tenant does not allow their address is told so, and can sign out', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.rules({ allowed_cidrs: [ELSEWHERE] });
  await ui.open();
  await ui.submitCredentials(owner.email);
  await expect(ui.page.getByRole('alert')).toContainText('cannot be used from this IP address');
  await ui.expectAccessible();
  await ui.button('Sign out').click();
  await expect(ui.page).toHaveURL(/oauth\/logout/);
  await ui.button('Sign out').click();
  await expect(ui.field('Email or username')).toBeVisible();
});

test.describe('a member of two tenants', () => {
  test.beforeEach(async ({ seed, ui }) => {
    const owner = await seed.tenant();
    await seed.tenant('globex', 'Globex Press');
    await ui.signIn(owner, 't/acme/members');
    await expect(ui.row('Olivia Berg')).toBeVisible();
    ui.expectRefusals(400);
  });

  test('is led through enrolment on a switch', async ({ seed, ui }) => {
    await seed.rules({ require_mfa: true }, 'globex');
    await ui.page.getByRole('button', { name: 'Switch tenant' }).click();
    await ui.page.getByRole('menuitem', { name: 'Globex Press' }).click();
    await enrolOnPage(ui);
    await expect(ui.page).toHaveURL(`${ui.base}t/globex`);
    await ui.expectScreen('Overview');
  });

  test('is led through enrolment on a link, and arrives at its page', async ({ seed, ui }) => {
    await seed.rules({ require_mfa: true }, 'globex');
    await ui.open('t/globex/invitations');
    await enrolOnPage(ui);
    await ui.expectScreen('Invitations');
    await expect(ui.page).toHaveURL(`${ui.base}t/globex/invitations`);
  });

  test('stays where they are if the other does not allow their address', async ({ seed, ui }) => {
    await seed.rules({ allowed_cidrs: [ELSEWHERE] }, 'globex');
    await ui.page.getByRole('button', { name: 'Switch tenant' }).click();
    await ui.page.getByRole('menuitem', { name: 'Globex Press' }).click();
    await expect(ui.page.getByText('cannot be used from this IP address')).toBeVisible();
    await expect(ui.page).toHaveURL(`${ui.base}t/acme/members`);
  });

  test('gets to the other if the present one no longer allows their address', async ({ seed, ui }) => {
    await seed.rules({ allowed_cidrs: [ELSEWHERE] });
    ui.expectRefusals(401, 403);
    await ui.navigation.getByRole('link', { name: 'Invitations' }).click();
    await expect(ui.page.getByText('cannot be used from this IP address')).toBeVisible();
    await ui.expectAccessible();
    await ui.page.getByRole('button', { name: 'Globex Press' }).click();
    await expect(ui.page).toHaveURL(`${ui.base}t/globex`);
  });
});

test('the first steps suggest a second factor in system alone', async ({ seed, ui, otherUi }) => {
  await ui.signIn(seed.admin);
  await expect(ui.card('Get started')).toContainText('Add a second factor');
  await otherUi.signIn(await seed.tenant());
  await expect(otherUi.card('Get started')).toContainText('Invite');
  await expect(otherUi.card('Get started')).not.toContainText('Add a second factor');
});
