import { execSync } from 'node:child_process';
import type { Schemas } from '@core/api/types';
import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';

for (const path of ['', '/auth']) {
  test.describe(path ? 'under a public_url with a path' : 'at the root', () => {
    test.use({ daemonOptions: { path } });

    test('a new installation gets its admin, a tenant, a member and a key', async ({ daemon, ui, otherUi: pat }) => {
      const { page } = ui;

      await test.step('set up the first admin', async () => {
        await page.goto(await daemon.setupLink());
        await ui.expectAccessible();
        await ui.submitPage({ Email: 'ada@example.com', Name: 'Ada Okafor', Password: PASSWORD });
        await page.getByRole('link', { name: 'Continue' }).click();
        await ui.expectScreen('Overview');
        await expect(page.getByText('0 of 4 done')).toBeVisible();
      });

      await test.step('create a tenant', async () => {
        await page.getByRole('link', { name: 'Go to tenants' }).click();
        await ui.button('Create tenant').click();
        await ui.fill({ Name: 'Acme Books' });
        await expect(ui.field('Slug')).toHaveValue('acme-books');
        await ui.finish('Create tenant');
        await expect(page).toHaveURL(`${ui.base}t/acme-books`);
      });

      await test.step('invite, and accept through the mailed link', async () => {
        await ui.goTo('Invitations');
        await ui.button('Invite').click();
        await ui.fill({ Email: 'pat@example.com' });
        await ui.finish('Send invitation');
        await expect(ui.row('pat@example.com')).toContainText('Pending');

        await pat.page.goto(await daemon.mailedLink('pat@example.com', 'invite'));
        await pat.expectAccessible();
        await pat.submitPage({ Name: 'Pat Lee', Password: PASSWORD });
        await pat.page.getByRole('link', { name: 'Continue' }).click();
        await expect(pat.page).toHaveURL(`${ui.base}t/acme-books`);
        await expect(pat.page.getByRole('main')).toContainText('viewer');
      });

      await test.step('change roles', async () => {
        await ui.goTo('Members');
        await ui.act('Pat Lee', 'Edit roles');
        await ui.field('viewer').uncheck();
        await ui.field('editor').check();
        await ui.finish('Save roles');
        await expect(ui.row('Pat Lee').locator('.tag')).toHaveText(['editor']);
        await pat.page.reload();
        await expect(pat.page.getByRole('main')).toContainText('net.example.books.edit');
      });

      await test.step('create a key, and use it with the line that is shown', async () => {
        await ui.goTo('Service accounts');
        await ui.button('Create service account').click();
        await ui.fill({ Name: 'Nightly export' });
        await ui.field('billing').check();
        await ui.finish('Create');
        await ui.button('Create key').click();
        await ui.fill({ Name: 'Production' });
        await ui.finish('Create key');

        await page.context().grantPermissions(['clipboard-read']);
        await ui.button('Copy the command').click();
        const command = await page.evaluate(() => navigator.clipboard.readText());
        const output = execSync(command, { encoding: 'utf8', stdio: 'pipe' });
        expect((JSON.parse(output) as Schemas['TokenResponse']).permissions).toEqual(['net.example.billing.read']);
        await ui.finish('Done');
        await expect(ui.row('Production')).toBeVisible();
        expect(await page.content()).not.toContain(command.split('client_secret=')[1]);
      });

      await test.step('reset a password', async () => {
        await pat.signOut();
        await pat.expectAccessible();
        await pat.page.getByRole('link', { name: 'Forgot your password?' }).click();
        await pat.submitPage({ Email: 'pat@example.com' });
        await pat.expectScreen('Check your mail');
        await pat.page.goto(await daemon.mailedLink('pat@example.com', 'reset'));
        await pat.expectAccessible();
        await pat.submitPage({ 'New password': 'a wholly new phrase' });
        await expect(pat.field('New password')).toBeHidden();
        await pat.open();
        await pat.submitCredentials('pat@example.com', 'a wholly new phrase');
        await pat.expectScreen('Overview');
      });
    });
  });
}
