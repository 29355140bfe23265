import type { Console } from './support/console';
import type { Daemon } from './support/daemon';
import { PASSWORD } from './support/seed';
import { expect, test } from './support/test';
import { Tour } from './support/tour';

test.use({
  daemonOptions: { config: { signup: { enabled: true }, tenants: { default_ceiling: ['net.example.books.*'] } } },
});

async function askForLink(ui: Console, daemon: Daemon, email: string): Promise<string> {
  await ui.submitPage({ Email: email });
  await ui.expectScreen('Check your mail');
  return daemon.mailedLink(email, 'signup');
}

test('a newcomer signs up, and founds a tenant', async ({ daemon, seed, ui }) => {
  const tour = new Tour(ui, 'light');
  await ui.open();
  await ui.page.getByRole('link', { name: 'Create an account' }).click();
  await ui.expectScreen('Create an account');
  await tour.inspect('sign-up address');
  const link = await askForLink(ui, daemon, 'maya@harbour.example');
  await tour.inspect('sign-up mail');

  await ui.page.goto(link);
  await tour.inspect('sign-up account');
  await ui.submitPage({ Name: 'Maya Lind', 'Name of your organisation': 'Harbour Library', Password: PASSWORD });
  await ui.expectScreen('Welcome to Harbour Library');
  await ui.page.getByRole('link', { name: 'Continue' }).click();
  await expect(ui.page.getByRole('button', { name: 'Account menu' })).toContainText('Maya Lind');
  const { items } = await seed.admin.api.get('/v1/tenants');
  expect(items.map(({ name }) => name)).toContain('Harbour Library');

  ui.expectRefusals(410);
  await ui.page.goto(link);
  await ui.expectScreen('This link does not work');
});

test('an address in a domain with auto_join joins its tenant', async ({ daemon, seed, ui }) => {
  await seed.tenant();
  await seed.admin.api.post('/v1/tenants/{tenant}/domains', {
    path: { tenant: 'acme' },
    body: { name: 'acme.example', verified: true, auto_join: true },
  });
  await ui.page.goto(`${daemon.url}/signup`);
  await ui.page.goto(await askForLink(ui, daemon, 'nora@acme.example'));
  await expect(ui.page.getByRole('main')).toContainText('and join Acme Books');
  await expect(ui.field('Name of your organisation')).toBeHidden();
  await ui.submitPage({ Name: 'Nora Szabo', Password: PASSWORD });
  await ui.expectScreen('Welcome to Acme Books');
});
