import { agree, seedApps } from './support/apps';
import { seedLibrary } from './support/library';
import { test as connected } from './support/outside';
import { test as federated } from './support/sso';
import { expect, test } from './support/test';
import { LOOKS, Tour } from './support/tour';

for (const [look, options] of Object.entries(LOOKS)) {
  test.describe(look, () => {
    test.use(options);

    test('the screens of an owner are accessible and fit', async ({ seed, ui }) => {
      const { owner, borrower, service, group } = await seedLibrary(seed);
      const tour = new Tour(ui, look);
      await ui.signIn(owner);
      await tour.screen('Overview');
      await tour.menu('Switch tenant');
      await tour.menu('Account menu');
      await tour.screen('Members');
      await tour.dialog('Invite');
      await tour.item(borrower.name, 'member');
      await tour.dialog('Add grant', () => ui.field('Role').selectOption('borrower'));
      await ui.submitPage({ Permission: 'net.example.books.read' });
      await expect(ui.page.getByText('Allowed')).toBeVisible();
      await tour.inspect('explain');
      await tour.screen('Groups');
      await tour.dialog('Create group');
      await tour.item(group.name, 'group');
      await tour.dialog('Add members', () => ui.field('Hana Suzuki').check());
      await tour.screen('Invitations');
      await tour.dialog('Import CSV', async () => {
        const buffer = Buffer.from(
          'email,roles,groups\nkim@example.com,editor,Front desk\nhana@example.com,\nlee@example.com,editr',
        );
        await ui.field('CSV file').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
        await expect(ui.row('lee@example.com')).toBeVisible();
      });
      await tour.screen('Service accounts');
      await tour.item(service.name, 'service account');
      await tour.dialog('Edit');
      await tour.dialog('Create key', () => ui.button('Create key', ui.dialog).click());
      await tour.screen('Roles');
      await tour.dialog('New role', () => ui.field('net.example.books.edit').check());
      await tour.screen('Requests');
      await tour.dialog('Ask for a role', () => ui.field('Role').selectOption('borrower'));
      await tour.dialog('Approve');
      await tour.screen('Who has access');
      await ui.submitPage({ Permission: 'net.example.books.edit' });
      await expect(ui.row(service.name)).toBeVisible();
      await tour.inspect('holders');
      await tour.screen('Audit log');
      await ui.button('More filters').click();
      await ui.page.getByRole('button', { name: 'granted borrower' }).click();
      await tour.inspect('audit entry', false);
    });

    test('the screens of the first admin are accessible and fit', async ({ seed, ui }) => {
      const tour = new Tour(ui, look);
      await ui.open();
      await expect(ui.field('Password')).toBeVisible();
      await tour.inspect('sign in');
      await ui.signIn(seed.admin);
      await tour.screen('Overview', 'first steps');
      await tour.screen('Invitations', 'empty list');
      await tour.screen('Profile');
      await tour.screen('Sessions');
      await tour.screen('Personal keys');
      await ui.button('Create key').click();
      await ui.fill({ Name: 'Laptop' });
      await ui.finish('Create key');
      await tour.inspect('new key', false);
      await ui.finish('Done');
      await tour.screen('Your tenants');

      const { owner } = await seedLibrary(seed);
      await tour.screen('Users');
      await tour.item(owner.name, 'user');
      await tour.screen('Signing keys');
      await tour.screen('All activity');
      await tour.screen('Tenants');
      await tour.dialog('Create tenant');
      await ui.page.getByRole('link', { name: 'Globex Press' }).click();
      await ui.expectScreen('Overview');
      await tour.screen('Settings');
      await tour.dialog('Delete');
    });
  });

  federated.describe(look, () => {
    federated.use(options);

    federated('the screens of single sign-on and directory sync are accessible and fit', async ({ acme, ui }) => {
      const tour = new Tour(ui, look);
      const saml = await acme.connect('saml', { trust_mfa: true });
      const path = { tenant: 'acme' };
      await acme.owner.api.post('/v1/tenants/{tenant}/domains', { path, body: { name: 'shop.acme.example' } });
      await ui.signIn(acme.owner);
      await tour.screen('Single sign-on');
      await tour.dialog('Verify shop.acme.example');
      await tour.item(saml.name, 'saml connection');
      await tour.dialog('Edit values', () => ui.field('Source').selectOption('xml'));
      await tour.dialog('Edit options', () => ui.field('Trust MFA').uncheck());
      await tour.dialog('Map groups');
      await ui.page.goBack();
      await ui.button('Add connection').click();
      await ui.fill({ Name: 'Acme Okta' });
      await ui.finish('Add');
      await ui.expectScreen('Acme Okta');
      await tour.inspect('new connection');
      await tour.dialog('Enter values');

      ui.expectRefusals(404);
      await tour.screen('Directory sync', 'directory sync off');
      await ui.button('Turn on').click();
      await ui.finish('Turn on');
      await tour.notice('directory token');
      await tour.inspect('directory sync');
      await tour.dialog('Replace token');
    });
  });

  connected.describe(look, () => {
    connected.use(options);

    connected('the screens of apps are accessible and fit', async ({ daemon, seed, site, ui }) => {
      const tour = new Tour(ui, look);
      await ui.signIn(seed.admin);
      await tour.screen('Apps', 'no apps');
      await tour.dialog('Create app');
      await ui.button('Create app').click();
      await ui.fill({ Name: 'Staff wiki', 'Home URL': 'https://wiki.example.com' });
      await ui.finish('Create');
      await tour.notice('new app');
      await ui.expectScreen('Staff wiki');
      await tour.inspect('plain app');
      await tour.tab('Users', 'no assigned users');
      ui.expectRefusals(404);
      await tour.tab('Webhook', 'no webhook');

      const { desk, partner } = await seedApps(seed, site);
      await tour.screen('Apps');
      await tour.item(desk.name, 'app');
      for (const part of ['details', 'access', 'attributes', 'agreement', 'tokens']) await tour.dialog(`Edit ${part}`);
      await tour.tab('Users', 'assigned users');
      await tour.dialog('Assign user');
      await ui.act('hana@example.com', 'Edit values');
      await expect(ui.field('desk')).toBeVisible();
      await tour.inspect('dialog values', false);
      await ui.finish('Cancel');
      await tour.tab('Credentials', 'app credentials');
      await tour.dialog('Add link key', () => ui.field('Algorithm').selectOption('EdDSA'));
      await ui.button('PEM and JWK').click();
      await tour.notice('public key');
      await tour.tab('Webhook', 'webhook');
      await ui.button('member.updated').click();
      await tour.notice('delivery');

      await agree(ui, daemon, partner, () => tour.inspect('consent'));
      await ui.open('account/profile');
      await ui.page.getByRole('link', { name: 'Link an account' }).click();
      await ui.page.getByRole('link', { name: 'Link Example ID' }).click();
      await ui.page.getByRole('link', { name: 'Continue' }).click();
      await tour.screen('Profile', 'profile with agreements');
    });
  });
}
