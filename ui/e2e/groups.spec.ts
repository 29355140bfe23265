import { readFileSync } from 'node:fs';
import { expect, test } from './support/test';

const path = { tenant: 'acme' };

test('a group gives its roles to a user and a service account, and takes them back', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await seed.member('Pat Lee', ['viewer']);
  await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
    path,
    body: { name: 'Importer', roles: ['viewer'] },
  });
  await ui.signIn(owner, 't/acme/groups');
  await ui.button('Create group').click();
  await ui.fill({ Name: 'Desk' });
  await ui.field('billing').check();
  await ui.finish('Create');
  await ui.expectScreen('Desk');

  await test.step('a choice outlasts the next search', async () => {
    await ui.button('Add members').click();
    await ui.field('Pat Lee').check();
    await ui.fill({ 'Search by name or email': 'import' });
    await expect(ui.field('Olivia Berg', ui.dialog)).toBeHidden();
    await ui.field('Importer').check();
    await ui.finish('Add 2 members');
    await expect(ui.card('Members').locator('tbody tr')).toHaveCount(2);
  });

  await test.step('a grant has parameters and an expiry', async () => {
    await ui.button('Add grant').click();
    await ui.field('Role').selectOption('borrower');
    await ui.fill({ book: 'dune' });
    await ui.field('Expires').selectOption('In 7 days');
    await ui.finish('Add grant');
    await expect(ui.row('book = dune')).toContainText('in 7 days');
  });

  await test.step('each account’s page names the source of a permission', async () => {
    for (const name of ['Pat Lee', 'Importer']) {
      await ui.page.getByRole('link', { name }).click();
      await expect(ui.row('net.example.billing.read')).toContainText('billing · group Desk');
      await expect(ui.row('net.example.books.borrow')).toContainText('expires in 7 days');
      await expect(ui.row('net.example.books.read')).toContainText('viewer · own grant');
      await ui.page.getByRole('link', { name: 'Desk' }).click();
    }
  });

  await test.step('it is changed and deleted', async () => {
    await ui.act('borrower', 'Take away');
    await ui.finish('Take away');
    await expect(ui.row('book = dune')).toBeHidden();
    await ui.act('Importer', 'Remove from group');
    await ui.finish('Remove');
    await expect(ui.row('Importer')).toBeHidden();
    await ui.button('Edit').click();
    await ui.fill({ Name: 'Front desk' });
    await ui.finish('Save');
    await ui.act('Front desk', 'Delete');
    await expect(ui.dialog).toContainText('from 1 member');
    await ui.finish('Delete');
    await expect(ui.page.getByText('No groups yet')).toBeVisible();
  });

  await ui.goTo('Audit log');
  await expect(ui.row('group')).toContainText([
    'deleted the group Front desk',
    'renamed the group Desk to Front desk',
    'removed Importer from the group Desk',
    'took a grant of borrower from the group Desk',
    'added pat@example.com to the group Desk',
    'created the group Desk with billing',
  ]);
});

test('an invitation and a CSV file name groups', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await owner.api.post('/v1/tenants/{tenant}/groups', { path, body: { name: 'Desk', roles: ['billing'] } });
  await ui.signIn(owner, 't/acme/invitations');
  await ui.button('Invite').click();
  await ui.fill({ Email: 'pat@example.com' });
  await ui.field('Desk').check();
  await ui.finish('Send invitation');
  await expect(ui.row('pat@example.com')).toContainText('Desk');

  await ui.button('Import CSV').click();
  const buffer = Buffer.from('email,roles,groups\nkim@example.com,viewer,desk\nlee@example.com,viewer,Dusk');
  await ui.field('CSV file').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
  await expect(ui.row('kim@example.com')).toContainText('Desk');
  await expect(ui.row('lee@example.com')).toContainText('no group "Dusk"');
});

test('what a member holds through a group is listed and exported', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['viewer']);
  const { id } = await owner.api.post('/v1/tenants/{tenant}/groups', {
    path,
    body: { name: 'Desk', roles: ['billing'] },
  });
  await owner.api.post('/v1/tenants/{tenant}/groups/{id}/members', {
    path: { ...path, id },
    body: { account: pat.id },
  });
  await ui.signIn(owner, 't/acme/holders?permission=net.example.billing.read');
  await expect(ui.row('Pat Lee')).toContainText(/billing.*Desk/);

  await ui.goTo('Members');
  await expect(ui.row('Pat Lee')).toContainText('Desk');
  const downloaded = ui.page.waitForEvent('download');
  await ui.button('Export access').click();
  const file = await downloaded;
  expect(file.suggestedFilename()).toBe('access-acme.csv');
  expect(readFileSync(await file.path(), 'utf8')).toMatch(/pat@example\.com.*billing.*group,Desk/);

  await ui.goTo('Settings');
  await expect(ui.card('Limits')).toContainText(/Groups\s*1 of .*Groups per member/);
});

test('a group with a role that an owner may not give is theirs only to look at', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const { id } = await seed.admin.api.post('/v1/tenants/{tenant}/groups', {
    path,
    body: { name: 'Audit', roles: ['auditor'] },
  });
  await ui.signIn(owner, `t/acme/groups/${id}`);
  await expect(ui.row('auditor')).toBeVisible();
  await expect(ui.page.getByText('No members yet')).toBeVisible();
  await expect(ui.page.getByRole('button', { name: /Add members|Actions for/ })).toHaveCount(0);
});

test('the list of members shows whole emails beside roles and groups on a small laptop', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const member = await seed.member('Maximiliane Lee', ['viewer', 'editor', 'owner']);
  const tenant = { tenant: 'acme' };
  for (const name of ['Customer support, Europe', 'Night shift editors']) {
    const { id } = await owner.api.post('/v1/tenants/{tenant}/groups', { path: tenant, body: { name } });
    await owner.api.post('/v1/tenants/{tenant}/groups/{id}/members', {
      path: { ...tenant, id },
      body: { account: member.id },
    });
  }
  await ui.page.setViewportSize({ width: 1200, height: 800 });
  await ui.signIn(owner, 't/acme/members');
  for (const part of [ui.page.getByText(member.email), ui.page.locator('.scroller')]) {
    expect(await part.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
});
