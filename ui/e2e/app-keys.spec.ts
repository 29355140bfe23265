import { createPublicKey, generateKeyPairSync, type JsonWebKey } from 'node:crypto';
import { createApp } from './support/apps';
import { expect, test } from './support/test';

test('a signing key is shown as PEM and JWK, rotated and withdrawn', async ({ seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Wiki' });
  await ui.signIn(seed.admin, `system/apps/${id}?tab=credentials`);
  const first = await ui.row('Active').locator('code').innerText();
  await ui.button('PEM and JWK').click();
  const key = JSON.parse(await ui.copyable('the JWK')) as JsonWebKey;
  expect(key['kid']).toBe(first);
  expect(createPublicKey(await ui.copyable('the PEM')).equals(createPublicKey({ key, format: 'jwk' }))).toBe(true);
  await ui.finish('Done');

  await ui.button('Rotate').click();
  await ui.finish('Rotate');
  await expect(ui.row('Next')).toBeVisible();
  await ui.act(first, 'Withdraw');
  await ui.fill({ 'Type withdraw to confirm': 'withdraw' });
  await ui.finish('Withdraw key');
  await expect(ui.row(first)).toBeHidden();
  await expect(ui.row('Active')).toBeVisible();
});

test('a shared signing secret is shown when the daemon makes one', async ({ seed, ui }) => {
  const other = await createApp(seed, { name: 'Shop', algorithm: 'HS512' });
  const { id } = await createApp(seed, { name: 'Wiki' });
  await ui.signIn(seed.admin, `system/apps/${id}`);
  await ui.button('Edit tokens').click();
  await ui.field('Algorithm').selectOption('HS256');
  await ui.finish('Save');
  expect(await ui.copyable('the signing secret')).toMatch(/^\S{32,}$/);

  await ui.open(`system/apps/${other.id}?tab=credentials`);
  await expect(ui.row('Active')).toContainText('a shared secret');
  await ui.button('Rotate').click();
  await ui.finish('Rotate');
  expect(await ui.copyable('the signing secret')).not.toBe(other.signing_secret);
});

test('link keys are added, as a secret or as a public key, and deleted', async ({ seed, ui }) => {
  const { id } = await createApp(seed, { name: 'Wiki' });
  await ui.signIn(seed.admin, `system/apps/${id}?tab=credentials`);
  const first = await ui.row('HS256').locator('code').innerText();
  await ui.button('Add link key').click();
  await ui.field('Algorithm').selectOption('HS512');
  await ui.finish('Add key');
  expect(await ui.copyable('the link key')).toMatch(/^[0-9a-f]{128}$/);
  await ui.finish('Done');

  await ui.button('Add link key').click();
  await ui.field('Algorithm').selectOption('EdDSA');
  await ui.fill({ 'Public key': 'not a key' });
  ui.expectRefusals(422);
  await ui.button('Add key').click();
  await ui.expectFieldError('Public key', /in PEM/);
  const pem = generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' });
  await ui.fill({ 'Public key': pem.toString() });
  await ui.finish('Add key');

  await ui.act(first, 'Delete');
  await ui.finish('Delete key');
  await expect(ui.card('Link keys').locator('tbody tr')).toHaveText([/EdDSA/, /HS512/]);
});
