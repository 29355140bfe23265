import { expect, test } from './support/test';

test('a tenant is renamed, suspended and resumed, and deleted only by its typed slug', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(seed.admin, 't/acme/settings');
  await ui.button('Rename').click();
  await ui.fill({ Name: 'Acme Library' });
  await ui.finish('Save');
  await expect(ui.page.getByText('You are managing Acme Library')).toBeVisible();
  await ui.button('Suspend').click();
  await ui.finish('Suspend');
  await ui.button('Resume').click();
  await expect(ui.button('Suspend')).toBeVisible();

  await ui.button('Delete').click();
  await ui.fill({ 'Type acme to confirm': 'acne' });
  await expect(ui.button('Delete tenant')).toBeDisabled();
  await ui.fill({ 'Type acme to confirm': 'acme' });
  await ui.finish('Delete tenant');
  await ui.expectScreen('Tenants');
  await expect(ui.row('')).toHaveText([/system/]);
});

test('a slug that is taken is refused at its field', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(seed.admin, 'system/tenants');
  await ui.button('Create tenant').click();
  await ui.fill({ Slug: 'acme', Name: 'Another Acme' });
  ui.expectRefusals(409);
  await ui.button('Create tenant', ui.dialog).click();
  await ui.expectFieldError('Slug', /acme|taken/);
});

test('a user is created, edited, disabled and deleted', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'system/users');
  await ui.button('Create user').click();
  await ui.fill({ Email: 'kim@example.com', Name: 'Kim Novak' });
  await ui.finish('Create user');
  await ui.expectScreen('Kim Novak');
  await ui.button('Edit').click();
  await ui.fill({ Username: 'knovak' });
  await ui.finish('Save');
  await ui.act('kim@example.com', 'Disable');
  await ui.finish('Disable');
  await expect(ui.page.getByRole('main')).toContainText(/knovak.*Disabled/);

  await ui.act('kim@example.com', 'Delete');
  await ui.fill({ 'Type kim@example.com to confirm': 'kim@example.com' });
  await ui.finish('Delete user');
  await ui.expectScreen('Users');
  await expect(ui.row('')).toHaveText([/Ada Okafor/]);
});

test('the console outlives the withdrawal of the key that signed its token', async ({ seed, ui }) => {
  await ui.signIn(seed.admin, 'system/signing-keys');
  const first = await ui.row('Active').locator('code').innerText();
  await ui.button('Rotate').click();
  await ui.finish('Rotate');
  await expect(ui.row('Next')).toBeVisible();

  await ui.act(first, 'Withdraw');
  await ui.fill({ 'Type withdraw to confirm': 'withdraw' });
  await ui.finish('Withdraw key');
  await expect(ui.row(first)).toBeHidden();
  await expect(ui.row('Active')).toBeVisible();
});

test('a name that is markup stays text everywhere', async ({ daemon, seed, ui }) => {
  const name = '<img src=x onerror=alert(1)>';
  const path = { tenant: 'acme' };
  const owner = await seed.tenant('acme', name);
  await owner.api.patch('/v1/me', { body: { name } });
  const { id } = await owner.api.post('/v1/tenants/{tenant}/service-accounts', { path, body: { name } });
  await owner.api.post('/v1/tenants/{tenant}/service-accounts/{id}/keys', { path: { ...path, id }, body: { name } });
  await owner.api.post('/v1/tenants/{tenant}/members/{account}/grants', {
    path: { ...path, account: id },
    body: { role: 'viewer', label: name },
  });
  await owner.api.post('/v1/tenants/{tenant}/invitations', { path, body: { email: 'pat@example.com' } });
  const expectText = async (within = ui.page.getByRole('main')) => {
    await expect(within).toContainText(name);
    await expect(ui.page.locator('img[src=x]')).toHaveCount(0);
  };

  await ui.page.goto(await daemon.mailedLink('pat@example.com', 'invite'));
  await expectText();
  await ui.signIn(seed.admin, 'system/tenants');
  await expectText();
  for (const screen of [
    'system/users',
    'system/audit',
    't/acme/members',
    `t/acme/members/${owner.id}`,
    `t/acme/service-accounts/${id}`,
  ]) {
    await ui.open(screen);
    await expectText(ui.page.locator('.page'));
  }
  await ui.page
    .getByRole('button', { name: `Actions for ${name}` })
    .first()
    .click();
  await ui.page.getByRole('menuitem', { name: 'Delete' }).click();
  await expectText(ui.dialog);
});
