import { CATALOGUE, startDevice, test as withAgent } from './support/agents';
import { agree, createApp } from './support/apps';
import { expect } from './support/test';
import { LOOKS, Tour } from './support/tour';
import { JOB, POD_UID, test } from './support/workloads';

for (const [look, options] of Object.entries(LOOKS)) {
  test.describe(look, () => {
    test.use(options);

    test('the screens of trusts are accessible and fit', async ({ daemon, issuer, robot, ui }) => {
      const tour = new Tour(ui, look);
      await robot.trust({
        name: 'Indexer',
        issuer: `${issuer.url}/clusters/0c2e7a9b1f446f1c2d0e8a414b7c9d35`,
        claims: { '/kubernetes.io/serviceaccount/uid': POD_UID, '/kubernetes.io/namespace': 'library' },
        jwks: issuer.keySet,
        permissions: ['net.example.books.read'],
        allowed_cidrs: ['10.0.0.0/8'],
      });
      await robot.trust({ name: 'Release', issuer: issuer.url, claims: { repository_id: '34', ref: JOB.ref } });
      await robot.exchange(await issuer.sign(daemon.url, JOB));
      await robot.exchange(await issuer.sign('elsewhere', JOB));
      await robot.exchange(await issuer.sign(daemon.url, { ...JOB, ref: 'refs/pull/27/merge' }));
      await ui.signIn(robot.owner, robot.screen);

      await ui.button('Create trust').click();
      await ui.fill({ Issuer: issuer.url, Name: 'Nightly', 'Repository ID': 'acme/app' });
      await ui.button('Create trust', ui.dialog).click();
      await ui.expectFieldError('Repository ID', /not the name/);
      await tour.inspect('dialog trust github', false);
      for (const platform of ['kubernetes', 'other']) {
        await ui.field('Platform').selectOption(platform);
        await tour.inspect(`dialog trust ${platform}`, false);
      }
      await ui.finish('Cancel');
      for (const trust of ['Release', 'Indexer']) {
        await ui.act(trust, 'How to use it');
        await tour.notice(`how to use ${trust}`);
      }
      await expect.poll(async () => (await robot.trusts())[0]?.refusals.length).toBe(2);
      await ui.act('Release', 'Show refusals');
      await expect(ui.dialog).toContainText('refs/pull/27/merge');
      await tour.notice('refusals');
      await expect(ui.button('Show refusals')).toBeVisible();
      await tour.inspect('trusts');

      await ui.open('t/acme/audit?action=trust');
      await ui.row('Indexer').getByRole('button').click();
      await expect(ui.row('Indexer')).toContainText(`/kubernetes.io/serviceaccount/uid: ${POD_UID}`);
      await tour.inspect('audit of a trust');
    });

    withAgent('the pages of devices and agents are accessible and fit', async ({ agent, daemon, seed, ui }) => {
      const tour = new Tour(ui, look);
      const owner = await seed.tenant();
      const { id } = await createApp(seed, { name: 'Reader for TV', public: true, device_flow: true });
      const { verification_uri = '', user_code = '' } = await startDevice(daemon, id);
      await ui.page.goto(verification_uri);
      await tour.inspect('device');
      ui.expectRefusals(400, 422);
      await ui.submitPage({ Code: 'AAAA-AAAA' });
      await expect(ui.field('Code')).toHaveAttribute('aria-invalid', 'true');
      await tour.inspect('device with a wrong code');
      await ui.submitPage({ Code: user_code });
      await ui.submitCredentials(owner.email);
      await expect(ui.button('Allow')).toBeVisible();
      await tour.inspect('device approval');
      await ui.button('Allow').click();
      await ui.expectScreen('The device is signed in');
      await tour.inspect('device signed in');

      await agree(ui, daemon, { ...agent, resource: CATALOGUE }, () => tour.inspect('consent to an agent'));
      await ui.open('account/profile');
      await expect(ui.row(CATALOGUE)).toBeVisible();
      await tour.inspect('profile with a resource');
    });
  });
}
