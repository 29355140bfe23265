import { createApp, logIn } from './support/apps';
import { expect, test } from './support/test';

test('a schema is built in the editor, which refuses what the daemon could not use', async ({ seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Desk' });
  await ui.signIn(seed.admin, `system/apps/${id}`);
  await ui.button('Edit attributes').click();
  const attribute = (number: number) => ui.dialog.getByRole('group', { name: `Attribute ${number}` });
  const rows = [
    ['role', 'One of a list'],
    ['code', 'Text'],
    ['code', 'Whole number'],
    ['spare', 'Text'],
    ['is enabled', 'Yes or no'],
  ] as const;
  for (const [index, [name, type]] of rows.entries()) {
    await ui.button('Add attribute').click();
    await expect(ui.field('Name', attribute(index + 1))).toBeFocused();
    await ui.fill({ Name: name }, attribute(index + 1));
    await ui.field('Type', attribute(index + 1)).selectOption(type);
  }
  await ui.button('Remove attribute 4').click();
  await ui.button('Save').click();
  await expect(attribute(1)).toContainText('Needs at least one choice');
  await expect(attribute(3)).toContainText('Two attributes have this name');

  await ui.fill({ Choices: 'admin, front desk' });
  await ui.fill({ Name: 'quantity' }, attribute(3));
  ui.expectRefusals(422);
  await ui.button('Save').click();
  await expect(attribute(4)).toContainText('is not a name');
  await ui.fill({ Name: 'enabled' }, attribute(4));
  await ui.finish('Save');
  expect((await seed.admin.api.get('/v1/apps/{id}', { path: { id } })).attributes).toEqual({
    role: ['admin', 'front desk'],
    code: 'string',
    quantity: 'integer',
    enabled: 'boolean',
  });
  await expect(ui.card('Access')).toContainText('Assigned users');
});

test('an assigned user who is in no tenant of the app is marked', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const { id } = await createApp(seed, { name: 'Desk', tenant: 'system' });
  for (const { email } of [owner, seed.admin]) {
    await seed.admin.api.post('/v1/apps/{id}/users', { path: { id }, body: { user: email } });
  }
  await ui.signIn(seed.admin, `system/apps/${id}`);
  await ui.openTab('Users');
  await expect(ui.row(owner.email)).toContainText('not an active member of any tenant');
  await expect(ui.row(seed.admin.email)).not.toContainText('Cannot sign in');
});

test('a user is invalid until the values are whole, and again when the schema moves', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  const app = await createApp(seed, {
    name: 'Desk',
    attributes: { role: ['admin', 'user'], code: 'string', quantity: 'integer', enabled: 'boolean' },
  });
  await ui.signIn(seed.admin, `system/apps/${app.id}?tab=users`);
  await ui.button('Assign user').click();
  await ui.fill({ Email: 'nobody@example.com' });
  await ui.field('Enter the values later').check();
  await expect(ui.field('code')).toBeHidden();
  ui.expectRefusals(422);
  await ui.button('Assign').click();
  await ui.expectFieldError('Email', /not the id or the email/);
  await ui.fill({ Email: owner.email });
  await ui.finish('Assign');
  await expect(ui.row(owner.email)).toContainText('Invalid');
  expect(await logIn(daemon, app, owner)).toEqual({ refused: 'invalid_attributes' });

  await ui.act(owner.email, 'Edit values');
  await ui.fill({ quantity: '1.5' });
  await ui.button('Save').click();
  for (const name of ['role', 'code', 'quantity', 'enabled']) await ui.expectFieldError(name, /./);
  await ui.fill({ code: '007', quantity: '1e17' });
  await ui.field('role').selectOption('user');
  await ui.field('enabled').selectOption('No');
  await ui.button('Save').click();
  await ui.expectFieldError('quantity', /whole number/);
  await ui.fill({ quantity: '0' });
  await ui.finish('Save');
  await expect(ui.row(owner.email)).toContainText('Valid');
  const attributes = { role: 'user', code: '007', quantity: 0, enabled: false };
  expect(await logIn(daemon, app, owner)).toMatchObject({ attributes });

  await ui.openTab('Settings');
  await ui.button('Edit attributes').click();
  await ui.button('Remove user').click();
  await ui.finish('Save');
  await ui.openTab('Users');
  await expect(ui.row(owner.email)).toContainText(/Invalid\s*role must be one of admin/);
  await ui.act(owner.email, 'Edit values');
  await expect(ui.field('role')).toHaveAccessibleDescription(/It was “user”/);
  await ui.field('role').selectOption('admin');
  await ui.finish('Save');
  expect(await logIn(daemon, app, owner)).toMatchObject({ attributes: { ...attributes, role: 'admin' } });
});

test('an app is deleted only once its users are removed', async ({ seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Desk', attributes: { code: 'string' } });
  await ui.signIn(seed.admin, `system/apps/${id}?tab=users`);
  await ui.button('Assign user').click();
  await ui.fill({ Email: seed.admin.email, code: 'A7' });
  await ui.finish('Assign');
  await expect(ui.row(seed.admin.email)).toContainText(/code: A7\s*Valid/);

  const askToDelete = async () => {
    await ui.openTab('Settings');
    await ui.button('Delete').click();
    await ui.fill({ 'Type delete to confirm': 'delete' });
  };
  await askToDelete();
  ui.expectRefusals(409);
  await ui.button('Delete app').click();
  await expect(ui.dialog.getByRole('alert')).toContainText('The app has assigned users');
  await ui.finish('Cancel');

  await ui.openTab('Users');
  await ui.act(seed.admin.email, 'Remove');
  await ui.finish('Remove');
  await expect(ui.page.getByText('Nobody is assigned')).toBeVisible();
  await askToDelete();
  await ui.finish('Delete app');
  await expect(ui.page.getByText('No apps yet')).toBeVisible();
});
