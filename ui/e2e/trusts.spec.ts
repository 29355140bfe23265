import { readFileSync, writeFileSync } from 'node:fs';
import { clientOf } from './support/seed';
import { expect } from './support/test';
import { JOB, test } from './support/workloads';

const claims = { repository_id: '34' };

test('a trust shows its last use, and as text why it refused tokens', async ({ daemon, issuer, robot, ui }) => {
  await robot.trust({ name: 'Release', issuer: issuer.url, claims });
  await ui.signIn(robot.owner, robot.screen);
  await ui.act('Release', 'Show refusals');
  await expect(ui.dialog).toContainText('It has refused no token');

  const markup = '<img src=x onerror=alert(1)>';
  expect(await robot.exchange(await issuer.sign('elsewhere', JOB))).toBe('');
  expect(await robot.exchange(await issuer.sign(daemon.url, { ...JOB, repository_id: markup }))).toBe('');
  await expect.poll(async () => (await robot.trusts())[0]?.refusals.length).toBe(2);
  await ui.button('Refresh', ui.dialog).click();
  await expect(ui.dialog.locator('.notice')).toContainText([`repository_id is "${markup}"`, 'aud is "elsewhere"']);
  await ui.finish('Done');
  await expect(ui.row('Release')).toContainText(markup);
  await expect(ui.row('Release').locator('[data-title="Last used"]')).toHaveText('Never');

  expect(await robot.exchange(await issuer.sign(daemon.url, JOB))).not.toBe('');
  await expect.poll(async () => (await robot.trusts())[0]?.last_used_at).not.toBeNull();
  await ui.button('Refresh').click();
  await expect(ui.row('Release').locator('[data-title="Last used"]')).toContainText('127.0.0.1');
});

test('deleting a trust revokes its tokens and, if asked, its invitations', async ({ daemon, issuer, robot, ui }) => {
  await robot.trust({ issuer: issuer.url, claims });
  const assertion = await issuer.sign(daemon.url, JOB);
  const job = clientOf(daemon, await robot.exchange(assertion));
  const path = { tenant: 'acme' };
  await job.post('/v1/tenants/{tenant}/invitations', { path, body: { email: 'kim@example.com' } });

  await ui.signIn(robot.owner, robot.screen);
  await ui.act(issuer.url, 'Delete');
  await ui.field('Also revoke the invitations sent with it').check();
  await ui.finish('Delete');
  await expect(ui.card('Trusts')).toContainText('No trusts');
  await expect(job.get('/v1/me/abilities')).rejects.toMatchObject({ problem: { status: 401 } });
  expect(await robot.exchange(assertion)).toBe('');
  const { items } = await robot.owner.api.get('/v1/tenants/{tenant}/invitations', {
    path,
    query: { state: 'revoked' },
  });
  expect(items.map(({ email }) => email)).toEqual(['kim@example.com']);
});

test('the audit log leads from a change to its trust, and on to the account', async ({ daemon, issuer, robot, ui }) => {
  const trust = await robot.trust({ name: 'Release', issuer: issuer.url, claims });
  const job = clientOf(daemon, await robot.exchange(await issuer.sign(daemon.url, JOB)));
  await job.post('/v1/tenants/{tenant}/invitations', { path: { tenant: 'acme' }, body: { email: 'kim@example.com' } });
  const follow = async (sentence: RegExp, link: string) => {
    await expect(ui.row('')).toHaveText([sentence]);
    await ui.row('').getByRole('button').click();
    await ui.page.getByRole('link', { name: link }).click();
  };

  await ui.signIn(robot.owner, robot.screen);
  await ui.act('Release', 'Show activity');
  await expect(ui.field('With the key or trust')).toHaveValue(trust.id);
  const invited = /Deployer invited kim@example.com.*with an API key or trust/;
  const created = /created the trust Release for the service account Deployer/;
  await follow(invited, 'Who created it');
  await follow(created, 'Show its activity');
  await follow(invited, 'Who created it');
  await follow(created, 'Find its service account');
  await ui.expectScreen('Service accounts');
  await ui.row('Deployer').getByRole('link').click();
  await expect(ui.row('Release')).toBeVisible();
});

test('a permission can be explained through a trust', async ({ issuer, robot, ui }) => {
  await robot.trust({ name: 'Release', issuer: issuer.url, claims, permissions: ['net.example.books.read'] });
  await ui.signIn(robot.owner, robot.screen);
  const card = ui.card('Explain a permission');
  await ui.fill({ Permission: 'net.example.books.edit' }, card);
  await ui.page.keyboard.press('Escape');
  await ui.field('Through the key or trust').selectOption('Trust: Release');
  await ui.button('Explain').click();
  await expect(card.getByRole('status')).toContainText('Not allowed');
});

test('someone who may only read is offered no change to trusts', async ({ daemon, issuer, robot, seed, ui }) => {
  await robot.trust({ name: 'Release', issuer: issuer.url, claims });
  const policy = readFileSync(daemon.policyFile, 'utf8');
  writeFileSync(
    daemon.policyFile,
    policy.replace('version: 7', 'version: 8').replace('apps.read', 'service_accounts.read'),
  );
  await expect.poll(async () => (await seed.admin.api.get('/v1/policy')).version).toBe(8);
  await ui.signIn(await seed.member('Rae Kim', ['auditor']), robot.screen);
  await expect(ui.row('Release')).toBeVisible();
  await expect(ui.button('Create trust')).toBeHidden();
  await ui.button('Actions for Release').click();
  await expect(ui.page.getByRole('menuitem')).toHaveText(['How to use it', 'Show refusals']);
});
