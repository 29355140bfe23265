import { expect, test } from './support/test';

const path = { tenant: 'acme' };

test('a member asks, an owner approves from the mail, and the member has the role', async ({
  daemon,
  seed,
  ui,
  otherUi,
}) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['viewer']);
  await ui.signIn(pat);
  await ui.goTo('Requests');
  await ui.button('Ask for a role').click();
  await expect(ui.field('Role').getByRole('option')).toHaveText(['Choose a role', 'borrower', 'editor']);
  await ui.field('Role').selectOption('borrower');
  await ui.fill({ book: 'dune', Hours: '3', Reason: 'Checking a misprint' });
  await ui.button('Send request').click();
  await ui.expectFieldError('Hours', /less than or equal to 2/);
  await ui.fill({ Hours: '1.5' });
  await ui.finish('Send request');
  await expect(ui.row('borrower for 90 minutes')).toContainText('Pending');

  await otherUi.page.goto(await daemon.mailedLink(owner.email, 'admin/requests'));
  await otherUi.submitCredentials(owner.email);
  await expect(otherUi.page).toHaveURL(`${ui.base}t/acme/requests`);
  await otherUi.button('Approve', otherUi.row('Pat Lee')).click();
  await expect(otherUi.dialog).toContainText(/book = dune.*Checking a misprint/);
  await otherUi.fill({ Note: 'Go ahead' });
  await otherUi.finish('Approve');
  await expect(otherUi.page.getByText('No request is waiting')).toBeVisible();
  await otherUi.goTo('Audit log');
  await expect(otherUi.row('approved the request of pat@example.com for borrower, for 90 minutes')).toBeVisible();
  await otherUi.goTo('Members');
  await otherUi.page.getByRole('link', { name: 'Pat Lee' }).click();
  await expect(otherUi.row('net.example.books.borrow')).toContainText('borrower · access request');

  await ui.page.reload();
  await expect(ui.row('borrower')).toContainText(/Approved.*Go ahead/);
  await ui.goTo('Overview');
  await expect(ui.card('Your access')).toContainText('borrower');
});

test('an owner denies the request of another, and can only withdraw their own', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const body = { role: 'editor', duration: 3600, reason: 'Stocktaking' };
  for (const { api } of [owner, await seed.member('Pat Lee', ['viewer'])]) {
    await api.post('/v1/tenants/{tenant}/access-requests', { path, body });
  }
  await ui.signIn(owner, 'requests');
  await expect(ui.row('Olivia Berg').getByRole('button')).toHaveText(['Withdraw']);
  await ui.button('Withdraw').click();
  await ui.finish('Withdraw');
  await ui.button('Deny').click();
  await ui.fill({ Note: 'Next week' });
  await ui.finish('Deny');
  await ui.openTab('All');
  await expect(ui.row('')).toHaveText([/Pat Lee.*Denied.*Next week/, /Olivia Berg.*Withdrawn/]);
  await ui.openTab('Yours');
  await expect(ui.row('')).toHaveText([/Withdrawn/]);
});

test('a member who may not list the roles is offered those that can be asked for', async ({ seed, ui }) => {
  await seed.tenant();
  await ui.signIn(await seed.member('Pat Lee', ['billing']), 'requests?tenant=acme');
  await ui.button('Ask for a role').click();
  await expect(ui.field('Role').getByRole('option')).toHaveText(['Choose a role', 'borrower', 'editor']);
  await ui.field('Role').selectOption('editor');
  await ui.fill({ Reason: 'Stocktaking' });
  await ui.finish('Send request');
  await ui.page.reload();
  await ui.goTo('Requests');
  await expect(ui.row('editor for 1 hour')).toContainText('Pending');
});

test('a request shows that its role was taken away', async ({ seed, ui }) => {
  const owner = await seed.tenant();
  const pat = await seed.member('Pat Lee', ['viewer']);
  const body = { role: 'editor', duration: 3600, reason: 'Proofs' };
  const { id } = await pat.api.post('/v1/tenants/{tenant}/access-requests', { path, body });
  const approved = await owner.api.post('/v1/tenants/{tenant}/access-requests/{id}/approve', {
    path: { ...path, id },
    body: {},
  });
  await owner.api.delete('/v1/tenants/{tenant}/members/{account}/grants/{id}', {
    path: { ...path, account: pat.id, id: approved.grant_id },
  });
  await ui.signIn(pat, 't/acme/requests');
  await expect(ui.row('editor')).toContainText(/Revoked.*taken away early/);
});
