import { SignJWT } from 'jose';
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { CATALOGUE, INVOICES, pollDevice, postForm, startDevice, test } from './support/agents';
import { agree, createApp } from './support/apps';
import { test as alone, expect } from './support/test';

alone('once an app allows the device flow, a user signs a device in', async ({ daemon, seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Reader for TV', public: true });
  expect(await startDevice(daemon, id)).toMatchObject({ error: 'unauthorized_client' });
  await ui.signIn(seed.admin, `system/apps/${id}`);
  await expect(ui.card('OpenID Connect')).toContainText(/Device flow\s*Not allowed/);
  await ui.button('Edit OpenID Connect').click();
  await ui.field('Allow the device flow').check();
  await ui.finish('Save');
  await expect(ui.card('OpenID Connect')).toContainText(/Device flow\s*Allowed/);

  const { verification_uri = '', user_code = '', device_code } = await startDevice(daemon, id);
  await ui.page.goto(verification_uri);
  await ui.submitPage({ Code: user_code.toLowerCase() });
  await expect(ui.page.getByRole('main')).toContainText(user_code);
  await ui.button('Allow').click();
  await ui.expectScreen('The device is signed in');
  expect(await pollDevice(daemon, id, device_code)).toHaveProperty('access_token');
  await ui.open('system/audit?action=device');
  await expect(ui.row('')).toHaveText([/ada@example.com signed in to the app Reader for TV on a device/]);
});

alone('a public link key serves for private_key_jwt, as its card says', async ({ daemon, seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Desk', device_flow: true });
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const start = async () =>
    postForm(`${daemon.url}/oauth/device_authorization`, {
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await new SignJWT({ iss: id, sub: id, aud: daemon.url, jti: randomUUID() })
        .setProtectedHeader({ alg: 'EdDSA' })
        .setIssuedAt()
        .setExpirationTime('1m')
        .sign(privateKey),
    });
  expect(await start()).toMatchObject({ error: 'invalid_client' });

  await ui.signIn(seed.admin, `system/apps/${id}?tab=credentials`);
  await expect(ui.card('Link keys')).toContainText('A public key also serves for private_key_jwt');
  await ui.button('Add link key').click();
  await ui.field('Algorithm').selectOption('EdDSA');
  await ui.fill({ 'Public key': publicKey.export({ type: 'spki', format: 'pem' }).toString() });
  await ui.finish('Add key');
  expect(await start()).toHaveProperty('device_code');
});

test('the consents to an app without a registration differ by resource', async ({ agent, daemon, seed, ui }) => {
  await ui.signIn(await seed.tenant());
  for (const resource of [CATALOGUE, INVOICES]) await agree(ui, daemon, { ...agent, resource });
  await ui.open('account/profile');
  await expect(ui.row(CATALOGUE)).toContainText(agent.id);
  await expect(ui.row(INVOICES)).toContainText('net.example.billing.read');

  await ui.act(`Reading agent (${new URL(agent.id).host}) in acme at ${INVOICES}`, 'Withdraw');
  await expect(ui.dialog).toContainText(`in acme at ${INVOICES} stop working`);
  await ui.finish('Withdraw');
  await expect(ui.row('Reading agent')).toContainText([CATALOGUE]);
  await expect(ui.row(INVOICES)).toBeHidden();
  await ui.open('t/acme/audit?action=consent.withdrawn');
  await expect(ui.row('')).toContainText([`at ${INVOICES}`]);
});
