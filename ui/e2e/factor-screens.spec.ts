import { Authenticator, enrolOnPage, passkeyDevice, qrCode, submitCode, withoutAutofill } from './support/factors';
import { expect, test } from './support/test';
import { LOOKS, Tour } from './support/tour';

for (const [look, options] of Object.entries(LOOKS)) {
  test.describe(look, () => {
    test.use({ ...options, daemonOptions: { host: 'localhost', mfa: ['com.ecadlabs.users.read_logs'] } });

    test('the screens of second factors are accessible and fit', async ({ seed, ui }) => {
      const tour = new Tour(ui, look);
      await withoutAutofill(ui.page);
      await passkeyDevice(ui.page);
      await ui.signIn(seed.admin, 'account/profile');
      await ui.button('Add authenticator app').click();
      await ui.fill({ Name: 'Phone' });
      await tour.inspect('dialog add authenticator app', false);
      await ui.finish('Continue');
      const app = await Authenticator.scan(qrCode(ui.dialog));
      await tour.inspect('dialog scan', false);
      await ui.fill({ Code: app.code() });
      await ui.finish('Add');
      await tour.notice('recovery codes');
      await expect(ui.row('Phone')).toBeVisible();

      await ui.page.getByRole('link', { name: 'Add passkey' }).click();
      const passkey = ui.page.getByRole('button', { name: /passkey/ });
      await expect(passkey).toBeVisible();
      await tour.inspect('add passkey');
      await passkey.click();
      await ui.page.getByRole('link', { name: 'Continue' }).click();
      await expect(ui.row('Passkey')).toBeVisible();
      await tour.inspect('profile with factors');
      await ui.act('Phone', 'Rename');
      await expect(ui.dialog).toBeVisible();
      await tour.inspect('dialog rename factor', false);

      await ui.page.context().clearCookies();
      await ui.open();
      await expect(passkey).toBeVisible();
      await tour.inspect('sign in with passkey');
      await ui.submitCredentials(seed.admin.email);
      await expect(ui.field('Code')).toBeVisible();
      await tour.inspect('second step');
      await submitCode(ui, app.code());
      await ui.expectScreen('Overview');
    });

    test('the screens of sign-in rules are accessible and fit', async ({ seed, ui }) => {
      const tour = new Tour(ui, look);
      const owner = await seed.tenant();
      await ui.signIn(owner, 't/acme/roles?q=read_');
      await expect(ui.page.getByText('Needs a second factor')).toBeVisible();
      await tour.inspect('roles with a second factor');
      await tour.screen('Settings', 'sign-in rules');
      ui.expectRefusals(409);
      await tour.dialog('Edit rules', async () => {
        await ui.field('Require a second factor').check();
        await expect(ui.dialog).toContainText('1 of 1 member has');
        await ui.button('Save').click();
        await ui.button('Use a second factor and save').click();
        await expect(ui.dialog).toContainText('Confirm that it is you');
        await tour.inspect('step-up', false);
        await ui.finish('Cancel');
      });

      await seed.rules({ require_mfa: true });
      await ui.open();
      await enrolOnPage(ui, (name) => tour.inspect(name));
      await ui.expectScreen('Overview');
    });
  });
}
