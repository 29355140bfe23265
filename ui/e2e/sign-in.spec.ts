import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';

const MINUTE = 60_000;

test('a deep link survives signing in and reloading, and no token is stored', async ({ seed, ui }) => {
  const link = 't/acme/members?q=olivia';
  await ui.signIn(await seed.tenant(), link);
  await expect(ui.row('Olivia Berg')).toBeVisible();
  await ui.page.reload();
  await expect(ui.page.getByRole('searchbox')).toHaveValue('olivia');
  await expect(ui.page).toHaveURL(ui.base + link);

  const stored = await ui.page.evaluate(() =>
    [localStorage, sessionStorage].flatMap((storage) => Object.values<string>(storage)),
  );
  expect(stored).toEqual(['acme', 'acme']);
});

test('reloading adds no session, and signing out lasts', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'account/sessions');
  await expect(ui.row('This device')).toBeVisible();
  const sessions = await ui.row('').count();
  await ui.page.reload();
  await expect(ui.row('This device')).toBeVisible();
  await expect(ui.row('')).toHaveCount(sessions);

  await ui.signOut();
  await ui.open('account/sessions');
  await expect(ui.field('Email or username')).toBeVisible();
});

test('the root leads to the console, also under another name of the host', async ({ daemon, seed, ui }) => {
  await ui.signIn(seed.admin);
  for (const address of [`${daemon.url}/`, ui.base.replace('127.0.0.1', 'localhost')]) {
    await ui.page.goto(address, { waitUntil: 'commit' });
    await expect(ui.page).toHaveURL(`${ui.base}t/system`);
  }
});

test('an answer to no sign-in of this tab is not used', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, '?code=stale&state=other');
  await expect(ui.page).toHaveURL(`${ui.base}t/system`);
});

for (const hours of [-2, 2]) {
  test(`a clock that is ${hours} hours off disturbs neither tokens nor times`, async ({ seed, ui }) => {
    const owner = await seed.tenant();
    const wrongTime = Date.now() + hours * 60 * MINUTE;
    await ui.page.clock.install({ time: wrongTime });
    await ui.signIn(owner, 't/acme/members');
    await expect(ui.row('Olivia Berg')).toContainText(/just now|minutes? ago/);

    const renewal = ui.page.waitForResponse('**/oauth/token');
    await ui.page.clock.setSystemTime(wrongTime + 20 * MINUTE);
    await ui.goTo('Invitations');
    expect((await renewal).status()).toBe(200);
    await expect(ui.row('Accepted')).toBeVisible();
  });
}

test('someone with several tenants chooses one, switches, and stays there on reload', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.tenant('globex', 'Globex Press');
  await ui.open();
  await ui.submitCredentials(owner.email);
  await expect(ui.page.getByRole('button', { name: 'Globex Press' })).toBeVisible();
  await ui.expectAccessible();
  await ui.page.getByRole('button', { name: 'Acme Books' }).click();

  const switcher = ui.page.getByRole('button', { name: 'Switch tenant' });
  await switcher.click();
  await ui.page.getByRole('menuitem', { name: 'Globex Press' }).click();
  await expect(ui.page).toHaveURL(`${ui.base}t/globex`);
  await ui.goTo('Profile');
  await ui.page.reload();
  await expect(switcher).toContainText('Globex Press');

  await ui.open('t/acme/members');
  await expect(switcher).toContainText('Acme Books');
  await expect(ui.row('Olivia Berg')).toBeVisible();
});

test('accepting a second invitation opens that tenant, not the last one used', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(owner);
  await ui.expectScreen('Overview');
  await seed.admin.api.post('/v1/tenants', { body: { slug: 'globex', owner_email: owner.email } });
  await ui.page.goto(await daemon.mailedLink(owner.email, 'invite'));
  await ui.submitPage({ Password: PASSWORD });
  await ui.page.getByRole('link', { name: 'Continue' }).click();
  await expect(ui.page).toHaveURL(`${ui.base}t/globex`);
});

test('a link into a foreign tenant is refused without signing anyone out', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.tenant('globex', 'Globex Press', 'Gus Tanaka');
  await ui.signIn(owner);
  await ui.expectScreen('Overview');
  ui.expectRefusals(400);
  await ui.open('t/globex/members');
  await expect(ui.page.getByText('“globex” could not be opened')).toBeVisible();
  await ui.goTo('Members');
  await expect(ui.row('Olivia Berg')).toBeVisible();
});

test('losing a role takes its screens away without a new sign-in', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['owner']);
  await ui.signIn(pat, 'account/profile');
  await expect(ui.navigation).toContainText('Members');

  ui.expectRefusals(401);
  await owner.api.patch('/v1/tenants/{tenant}/members/{account}', {
    path: { tenant: 'acme', account: pat.id },
    body: { roles: ['viewer'] },
  });
  await ui.goTo('Sessions');
  await expect(ui.row('This device')).toBeVisible();
  await expect(ui.navigation).not.toContainText('Members');
});

test('a session that was ended elsewhere leads to the sign-in, and then back', async ({ seed, ui }) => {
  // The switcher's request must be over, or that would be the one to find the session gone.
  const settled = ui.page.waitForResponse('**/v1/me/tenants?*');
  await ui.signIn(seed.admin, 'account/profile');
  await ui.expectScreen('Profile');
  await settled;
  await seed.admin.api.delete('/v1/me/sessions');
  ui.expectRefusals(400, 401);
  await ui.navigation.getByRole('link', { name: 'Users' }).click();
  await ui.submitCredentials(seed.admin.email);
  await ui.expectScreen('Users');
});
