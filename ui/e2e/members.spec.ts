import { expect, test } from './support/test';

const csv = (...lines: string[]) => ({
  name: 'people.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\r\n')),
});

test('a viewer is offered only their own account, and refused the rest', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(await seed.member('Pat Lee', ['viewer']), 't/acme/members');
  await expect(ui.page.getByText('Your roles do not give you access')).toBeVisible();
  await expect(ui.navigation.getByRole('link')).toHaveText([
    'Overview',
    'Roles',
    'Requests',
    'Profile',
    'Sessions',
    'Personal keys',
    'Your tenants',
  ]);
});

test('a member without any of the daemon’s permissions can still get to another tenant', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(await seed.member('Pat Lee', ['billing']));
  await expect(ui.page.getByRole('main')).toContainText('billing');
  await expect(ui.navigation.getByRole('link')).toHaveText(['Overview', 'Requests', 'Profile']);

  await seed.tenant('globex', 'Globex Press', 'Pat Lee');
  await ui.page.getByRole('button', { name: 'Switch tenant' }).click();
  await ui.page.getByRole('menuitem', { name: 'Choose a tenant' }).click();
  await ui.page.getByRole('button', { name: 'Globex Press' }).click();
  await expect(ui.page).toHaveURL(`${ui.base}t/globex`);
});

test('an owner is offered only roles to delegate, and sees a refusal at its field', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/members');
  await ui.button('Invite').click();
  await expect(ui.field('owner')).toBeVisible();
  await expect(ui.field('admin')).toBeHidden();

  ui.expectRefusals(422);
  await ui.fill({ Email: 'no-at-sign' });
  await ui.button('Send invitation').click();
  await ui.expectFieldError('Email', /address/);
  await expect(ui.field('Email', ui.dialog)).toBeFocused();
  await ui.fill({ Email: 'pat@example.com' });
  await ui.finish('Send invitation');
});

test('the last owner cannot be demoted, and is told why', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/members');
  await ui.act('Olivia Berg', 'Edit roles');
  await ui.field('owner').uncheck();
  ui.expectRefusals(409);
  await ui.button('Save roles').click();
  await expect(ui.dialog.getByRole('alert')).toContainText('without an active owner');
});

test('suspending and removing ask first', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.member('Pat Lee', ['viewer']);
  await ui.signIn(owner, 't/acme/members');
  await ui.act('Pat Lee', 'Remove');
  await ui.finish('Cancel');
  await ui.act('Pat Lee', 'Suspend');
  await ui.finish('Suspend');
  await ui.field('Status').selectOption('Suspended');
  await expect(ui.row('')).toHaveText([/Pat Lee/]);
  await ui.act('Pat Lee', 'Resume');
  await expect(ui.page.getByText('Nothing matches')).toBeVisible();
  await ui.field('Status').selectOption('Any status');
  await ui.act('Pat Lee', 'Remove');
  await ui.finish('Remove');
  await expect(ui.row('')).toHaveText([/Olivia Berg/]);
});

test('roles can be edited by keyboard alone', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.member('Pat Lee', ['viewer']);
  await ui.signIn(owner, 't/acme/members');
  const { keyboard } = ui.page;
  await ui.page.getByRole('link', { name: 'Pat Lee' }).focus();
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect(ui.page.getByRole('menuitem', { name: 'Edit roles' })).toBeFocused();
  await keyboard.press('Enter');
  await expect(ui.field('billing')).toBeFocused();
  await keyboard.press('Space');
  await keyboard.press('Enter');
  await expect(ui.row('Pat Lee')).toContainText('billing');
  await expect(ui.button('Actions for Pat Lee')).toBeFocused();
});

test('a file without roles is invited with the roles that are chosen for it', async ({ seed, ui }) => {
  ui.expectRefusals(422);
  await ui.signIn(await seed.tenant(), 't/acme/invitations');
  await ui.button('Import CSV').click();
  await ui
    .field('CSV file')
    .setInputFiles(csv('Team,Contact,Status', 'Sales,pat@example.com,Active', 'Sales,kim@example.com,Suspended'));
  await expect(ui.dialog).toContainText('choose the roles for all rows');

  await ui.dialog.getByRole('checkbox', { name: /^editor/ }).check();
  await expect(ui.dialog).toContainText('1 invitation to send, 1 row skipped');
  await ui.finish('Send 1 invitation');
  await expect(ui.row('pat@example.com')).toContainText('editor');
});

test('a CSV file is previewed, and sent only once every row is valid', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/invitations');
  await ui.button('Import CSV').click();
  await ui.field('CSV file').setInputFiles(csv('email,roles', 'pat@example.com,editor', 'kim@example.com,editr'));
  await expect(ui.row('kim@example.com')).toContainText('Invalid');
  await expect(ui.button('Send invitations')).toBeDisabled();

  await ui.field('CSV file').setInputFiles(csv('email,roles', 'pat@example.com,editor', 'olivia@example.com,'));
  await expect(ui.dialog).toContainText('1 invitation to send, 1 row skipped');
  await ui.finish('Send 1 invitation');
  await ui.act('pat@example.com', 'Resend');
  await expect(ui.page.getByText('A new link is on its way').first()).toBeVisible();
  await ui.act('pat@example.com', 'Revoke');
  await ui.finish('Revoke');
  await expect(ui.row('pat@example.com')).toContainText('Revoked');
});

test('a list is paged, sorted and searched by the server', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const addresses = Array.from({ length: 30 }, (_, index) => `reader${index + 10}@example.com`);
  await owner.api.post('/v1/tenants/{tenant}/invitations', {
    path: { tenant: 'acme' },
    body: new Blob([['email', ...addresses].join('\n')]),
  });
  await ui.signIn(owner, 't/acme/invitations?state=pending');
  await ui.button('Email').click();
  await expect(ui.row('').first()).toContainText('reader10@');
  await expect(ui.row('')).toHaveCount(25);
  await ui.button('Next').click();
  await expect(ui.row('')).toHaveCount(5);
  await ui.button('Previous').click();
  await expect(ui.row('')).toHaveCount(25);
  await ui.button('Next').click();
  await ui.page.getByRole('searchbox').fill('reader12');
  await expect(ui.row('')).toHaveText([/reader12@/]);
});

test('a list shows that it is loading, then that it failed, and can be tried again', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 'account/profile');
  let answer = (): void => undefined;
  const answered = new Promise<void>((resolve) => (answer = resolve));
  await ui.page.route(
    '**/v1/tenants/acme/members?*',
    (route) => answered.then(() => route.fulfill({ status: 502, body: 'Bad Gateway' })),
    { times: 1 },
  );
  ui.expectRefusals(502);
  await ui.goTo('Members');
  await expect(ui.page.getByRole('progressbar', { name: 'Loading', exact: true })).toBeVisible();
  answer();
  await expect(ui.page.getByRole('alert')).toContainText('status 502');
  await ui.button('Try again').click();
  await expect(ui.row('Olivia Berg')).toBeVisible();
});
