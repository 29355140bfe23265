import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './support/test';

const path = { tenant: 'acme' };

test('an owner composes a role, gives it, and deletes it once nobody holds it', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.member('Pat Lee', ['viewer']);
  await ui.signIn(owner, 't/acme/roles');
  const custom = ui.card('Custom roles');

  await test.step('the picker has only what is composable, and searches descriptions', async () => {
    await ui.button('New role').click();
    await expect(ui.dialog.getByRole('checkbox')).toHaveCount(5);
    await ui.fill({ Name: 'old books', 'Search permissions': 'for good' });
    await expect(ui.dialog.getByRole('checkbox')).toHaveCount(1);
    await ui.field('net.example.books.delete').check();
    ui.expectRefusals(422);
    await ui.button('Create').click();
    await ui.expectFieldError('Name', /letters, digits/);
    await ui.fill({ Name: 'weeder' });
    await ui.finish('Create');
    await expect(ui.page.getByRole('columnheader', { name: 'custom:weeder' })).toBeVisible();
  });

  await ui.act('custom:weeder', 'Edit');
  await ui.field('net.example.billing.read').check();
  await ui.finish('Save');
  await expect(custom).toContainText('net.example.billing.read');

  const tick = async (checked: boolean) => {
    await ui.goTo('Members');
    await ui.act('Pat Lee', 'Edit roles');
    await ui.field('custom:weeder').setChecked(checked);
    await ui.finish('Save roles');
    await ui.goTo('Roles');
  };
  await tick(true);
  await ui.act('custom:weeder', 'Delete');
  ui.expectRefusals(409);
  await ui.button('Delete', ui.dialog).click();
  await expect(ui.dialog.getByRole('alert')).toContainText('Take it from them first');
  await ui.finish('Cancel');
  await tick(false);
  await ui.act('custom:weeder', 'Delete');
  await ui.finish('Delete');
  await expect(custom).toContainText('No custom roles yet');
});

test('an admin of system works with the roles of the tenant on screen, and sees what its ceiling cuts', async ({
  seed,
  ui,
}) => {
  await seed.tenant();
  const { api } = seed.admin;
  const permissions = ['net.example.books.read', 'net.example.billing.read'];
  await api.post('/v1/tenants/{tenant}/roles', { path, body: { name: 'clerk', permissions } });
  await api.post('/v1/tenants/{tenant}/roles', { path: { tenant: 'system' }, body: { name: 'staff', permissions } });
  await api.patch('/v1/tenants/{tenant}', { path, body: { ceiling: ['net.example.books.*', 'com.ecadlabs.*'] } });
  await ui.signIn(seed.admin, 'account/profile');
  await ui.open('t/acme/roles');
  await expect(ui.row('custom:clerk')).toContainText(/books\.read.*Unavailable.*billing\.read/);
  await expect(ui.page.getByRole('heading', { name: 'viewer' })).toBeVisible();
  await expect(ui.page.getByText('custom:staff')).toHaveCount(0);

  await ui.goTo('Members');
  await ui.act('Olivia Berg', 'Edit roles');
  await ui.field('custom:clerk').check();
  await expect(ui.field('custom:staff')).toBeHidden();
  await ui.finish('Save roles');
  await expect(ui.row('Olivia Berg')).toContainText('custom:clerk');
});

test('a policy without custom roles or roles on request shows neither', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  const policy = readFileSync(daemon.policyFile, 'utf8');
  writeFileSync(daemon.policyFile, policy.replace(/^tenant_roles:[^]*/m, '').replace(/^ +max_request: .*\n/gm, ''));
  await expect.poll(async () => (await seed.admin.api.get('/v1/policy')).max_tenant_roles).toBeFalsy();
  await ui.signIn(owner, 't/acme/requests');
  await expect(ui.page.getByText('The policy offers no role on request')).toBeVisible();
  await expect(ui.button('Ask for a role')).toBeHidden();
  await ui.goTo('Roles');
  await expect(ui.row('net.example.books.read')).toBeVisible();
  await expect(ui.card('Custom roles')).toBeHidden();
  await expect(ui.navigation.getByRole('link', { name: 'Requests' })).toBeHidden();
});
