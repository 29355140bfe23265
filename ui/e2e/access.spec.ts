import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import type { Schemas } from '@core/api/types';
import type { Console } from './support/console';
import { expect, test } from './support/test';

async function explain(ui: Console, permission: string) {
  await ui.field('Permission').fill(permission);
  await ui.button('Explain').click();
  return ui.page.getByRole('status').filter({ hasText: permission });
}

test('a book is lent for two weeks, explained, found and taken back', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['viewer']);
  await ui.signIn(owner, `t/acme/members/${pat.id}`);
  await ui.button('Add grant').click();
  await ui.field('Role').selectOption('borrower');
  await ui.field('Expires').selectOption('In 14 days');
  await ui.fill({ book: 'Not a slug', Label: 'Summer reading' });
  ui.expectRefusals(422);
  await ui.button('Add grant', ui.dialog).click();
  await ui.expectFieldError('book', /match/);
  await ui.fill({ book: 'dune' });
  await ui.finish('Add grant');
  await expect(ui.row('book = dune')).toContainText(/book = dune.*Summer reading.*in 14 days/);

  await expect(await explain(ui, 'net.example.books.borrow;book=dune')).toContainText('Allowed');
  await expect(await explain(ui, 'net.example.books.borrow;book=emma')).toContainText('Not allowed');

  await ui.goTo('Roles');
  await ui.page.getByRole('link', { name: 'net.example.books.borrow' }).click();
  await ui.expectScreen('Who has access');
  await expect(ui.row('')).toHaveText([/Pat Lee/]);

  await ui.page.getByRole('link', { name: 'Pat Lee' }).click();
  await ui.act('borrower', 'Take away');
  await ui.finish('Take away');
  await expect(ui.row('borrower')).toHaveCount(0);
});

test('a ceiling cuts a permission, and explain says so', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  await ui.signIn(seed.admin, 'system/tenants');
  await ui.page.getByRole('link', { name: 'Acme Books' }).click();
  await expect(ui.page.getByText('You are managing Acme Books')).toBeVisible();
  await ui.goTo('Settings');
  await ui.button('Edit ceiling').click();
  await ui.field('Only some permissions').check();
  // No Enter follows: what is still in the box counts.
  await ui.fill({ 'Allowed permissions': 'net.example.books.*' });
  await ui.finish('Save');

  await ui.open(`t/acme/members/${owner.id}`);
  await expect(await explain(ui, 'net.example.billing.read')).toContainText(/Not allowed.*ceiling/);
  await expect(await explain(ui, 'net.example.books.read')).toContainText('owner → editor → viewer');
  await ui.field('With the requested scope').fill('net.example.books.read');
  await expect(await explain(ui, 'net.example.books.edit')).toContainText(/Not allowed.*scope/);
});

test('a key keeps to its limit and its allow list, until it is revoked', async ({ daemon, seed, ui }) => {
  const owner = await seed.tenant();
  const { id } = await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
    path: { tenant: 'acme' },
    body: { name: 'Importer', roles: ['editor'] },
  });
  await ui.signIn(owner, `t/acme/service-accounts/${id}`);
  await ui.button('Create key').click();
  await ui.field('Only some permissions').check();
  await ui.fill({ Name: 'Read only', 'Allowed permissions': 'net.example.books.read' });
  await ui.finish('Create key');
  const key = await ui.dialog.getByText(/^rck_/).innerText();
  await ui.finish('Done');
  const exchange = () => ui.page.request.post(`${daemon.url}/v1/login`, { data: { api_key: key } });
  expect(((await (await exchange()).json()) as Schemas['TokenResponse']).permissions).toEqual([
    'net.example.books.read',
  ]);
  await ui.field('Through the key').selectOption('Read only');
  await expect(await explain(ui, 'net.example.books.edit')).toContainText(/Not allowed.*key/);

  await ui.button('Edit').click();
  await ui.fill({ 'Allowed addresses': '10.9.0.3/16, 10.0.0.0/33' });
  ui.expectRefusals(422);
  await ui.button('Save').click();
  await ui.expectFieldError('Allowed addresses', /10\.0\.0\.0\/33/);
  await ui.button('Remove 10.0.0.0/33').click();
  await ui.finish('Save');
  await expect(ui.page.getByText('10.9.0.0/16')).toBeVisible();
  await expect(await exchange()).not.toBeOK();

  await ui.button('Edit').click();
  await ui.fill({ 'Allowed addresses': '127.0.0.1' });
  await ui.finish('Save');
  await expect(await exchange()).toBeOK();
  await ui.act('Read only', 'Revoke');
  await ui.finish('Revoke');
  await expect(await exchange()).not.toBeOK();
});

test('the matrix marks what each role holds', async ({ seed, ui }) => {
  await ui.signIn(await seed.tenant(), 't/acme/roles?role=viewer&q=net.example.books');
  await expect(ui.row('Browse the catalogue').getByRole('img')).toHaveAccessibleName('Yes');
  await expect(ui.row('Remove titles for good').getByRole('img')).toHaveAccessibleName('No');
});

test('a refused policy file shows to the operator until it is mended', async ({ daemon, seed, ui }) => {
  const good = readFileSync(daemon.policyFile, 'utf8');
  const status = () => seed.admin.api.get('/v1/policy');
  appendFileSync(daemon.policyFile, 'permisions: {}\n');
  await expect.poll(async () => (await status()).rejected).not.toBeNull();
  await ui.signIn(seed.admin);
  await expect(ui.page.getByRole('alert')).toContainText(/The policy file was refused.*permisions/s);

  writeFileSync(daemon.policyFile, good.replace('version: 7', 'version: 8'));
  await expect.poll(async () => (await status()).version).toBe(8);
  await ui.goTo('Roles');
  await expect(ui.page.getByText('Version 8 of the policy')).toBeVisible();
  await expect(ui.page.getByRole('alert')).toBeHidden();
});

test('the audit log reads as sentences, and exports what its filters match', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['viewer']);
  await owner.api.patch('/v1/tenants/{tenant}/members/{account}', {
    path: { tenant: 'acme', account: pat.id },
    body: { roles: ['editor'] },
  });
  await ui.signIn(owner, 't/acme/audit');
  await ui.field('Kind of event').selectOption('Member');
  await ui.button('More filters').click();
  await ui.submitPage({ 'Done by': owner.email });
  await ui.submitPage({ 'Done to': pat.email });
  await expect(ui.row('')).toHaveText([/olivia@example.com gave pat@example.com editor in place of viewer/]);

  const download = ui.page.waitForEvent('download');
  await ui.button('Export').click();
  await ui.page.getByRole('menuitem', { name: 'JSON Lines' }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8'))).toMatchObject({ action: 'member.updated' });

  await ui.field('Through').fill('2020-01-01');
  await expect(ui.page.getByText('Nothing matches')).toBeVisible();
});
