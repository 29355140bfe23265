import type { Schemas } from '@core/api/types';
import { createHash, randomBytes } from 'node:crypto';
import { createApp } from './support/apps';
import { CONTRACTOR, NORA } from './support/identity-provider';
import { arrive, claimsOf, signInAtProvider, test, typeWorkAddress } from './support/sso';
import { expect } from './support/test';
import { Tour } from './support/tour';

const AS_EDITOR = { email: NORA.email, roles: expect.arrayContaining(['editor']) };

for (const type of ['oidc', 'saml'] as const) {
  test(`${type}: a test run changes nothing, and then a work address makes a member`, async ({ acme, otherUi, ui }) => {
    const connection = await acme.connect(type);
    await otherUi.page.goto(await acme.testUrl(connection));
    await signInAtProvider(otherUi);
    await otherUi.expectScreen('This sign-in would work');
    await expect(otherUi.page.getByRole('listitem')).toContainText([
      `An account would be made for ${NORA.email}.`,
      'They would become a member of Acme Books.',
      'They would join the group Catalogue team.',
    ]);
    await expect(otherUi.page.getByRole('definition')).toContainText([NORA.id, NORA.email, NORA.name, ...NORA.groups]);
    await new Tour(otherUi, 'light').inspect(`sso report ${type}`);
    expect(await acme.linked(connection)).toEqual([]);
    await otherUi.open();
    await otherUi.expectScreen('Sign in');

    await ui.open();
    await typeWorkAddress(ui);
    const claims = await arrive(ui, NORA, () => signInAtProvider(ui));
    expect(claims).toMatchObject({ ...AS_EDITOR, connection: connection.id });
    expect(await acme.linked(connection)).toEqual([NORA.email]);
  });
}

test('with two connections, a person chooses one', async ({ acme, ui }) => {
  const tour = new Tour(ui, 'light');
  await acme.connect('oidc');
  const chosen = await acme.connect('saml');
  ui.expectRefusals(403);
  await ui.open();
  await ui.submitCredentials(CONTRACTOR.email, '');
  await expect(ui.page.getByRole('alert')).toContainText('There is no single sign-on for that address.');
  await tour.inspect('sso sign in');

  await ui.field('Email or username').fill(NORA.email);
  await ui.button('Continue with single sign-on').click();
  await ui.expectScreen('Single sign-on');
  await tour.inspect('sso connections');
  await ui.page.getByRole('link', { name: 'Continue with Acme SAML' }).click();
  expect(await arrive(ui, NORA, () => signInAtProvider(ui))).toMatchObject({ connection: chosen.id });
});

test.describe('OpenID Connect', () => {
  test('a test run names a wrong client secret', async ({ acme, ui }) => {
    await ui.page.goto(await acme.testUrl(await acme.connect('oidc', { client_secret: 'the id of the secret' })));
    await signInAtProvider(ui);
    await ui.expectScreen('This sign-in would fail');
    await expect(ui.page.getByRole('alert')).toContainText('The provider refuses the client id or the client secret.');
    await new Tour(ui, 'light').inspect('sso report failure');
  });

  test('an invitation is accepted through the connection', async ({ acme, daemon, oidc, ui }) => {
    oidc.onlyInUserinfo = 'everything';
    const connection = await acme.connect('oidc', { join: false });
    await acme.owner.api.post('/v1/tenants/{tenant}/invitations', {
      path: { tenant: 'acme' },
      body: { email: CONTRACTOR.email, roles: ['billing'] },
    });
    await ui.page.goto(await daemon.mailedLink(CONTRACTOR.email, 'invite'));
    await ui.page.getByRole('link', { name: 'Continue with Acme OIDC' }).click();
    await signInAtProvider(ui, CONTRACTOR);
    await ui.expectScreen('Welcome to Acme Books');
    expect(await arrive(ui, CONTRACTOR, () => ui.page.getByRole('link', { name: 'Continue' }).click())).toMatchObject({
      connection: connection.id,
      roles: expect.arrayContaining(['billing']),
      email_verified: false,
    });
  });

  test.describe('without JavaScript', () => {
    test.use({ javaScriptEnabled: false });

    test('an app gets a token, with groups that only userinfo has', async ({ acme, daemon, oidc, seed, site, ui }) => {
      oidc.onlyInUserinfo = 'groups';
      const connection = await acme.connect('oidc');
      const app = await createApp(seed, { name: 'Lending desk', public: true, redirect_urls: [site.url] });
      const client = { client_id: app.id, redirect_uri: site.url };
      const verifier = randomBytes(32).toString('base64url');
      const query = new URLSearchParams({
        ...client,
        response_type: 'code',
        scope: 'openid email',
        code_challenge: createHash('sha256').update(verifier).digest('base64url'),
        code_challenge_method: 'S256',
      });
      await ui.page.goto(`${daemon.url}/oauth/authorize?${query.toString()}`);
      await typeWorkAddress(ui);
      await expect(ui.field('Work account')).toHaveValue(NORA.email);
      await ui.button('Next').click();
      await ui.expectScreen('The app');

      const code = new URL(ui.page.url()).searchParams.get('code') ?? '';
      const body = new URLSearchParams({ ...client, grant_type: 'authorization_code', code, code_verifier: verifier });
      const response = await fetch(`${daemon.url}/oauth/token`, { method: 'POST', body });
      const claims = claimsOf((await response.json()) as Schemas['TokenResponse']);
      expect(claims).toMatchObject({ ...AS_EDITOR, connection: connection.id });
      expect(oidc.userinfoCalls).toBe(1);
    });
  });
});

test.describe('SAML', () => {
  test('a sign-in that the provider starts ends in the console', async ({ acme, saml, ui }) => {
    const connection = await acme.connect('saml');
    await ui.page.goto(saml.tileUrl);
    const claims = await arrive(ui, NORA, () => signInAtProvider(ui));
    expect(claims).toMatchObject({ ...AS_EDITOR, connection: connection.id });
  });

  test('an answer is refused in another browser than the one that asked', async ({ acme, otherUi, saml, ui }) => {
    const connection = await acme.connect('saml');
    saml.holdsAnswer = true;
    await ui.page.goto(connection.sign_in_url);
    await signInAtProvider(ui);
    await expect(ui.button('Send answer')).toBeVisible();

    // The other browser has a sign-in of its own under way, and so a cookie for one.
    otherUi.expectRefusals(403);
    await otherUi.page.goto(connection.sign_in_url);
    await otherUi.page.setContent(await ui.page.content());
    const posted = otherUi.page.waitForRequest(connection.acs_url ?? '');
    await otherUi.button('Send answer').click();
    expect(await (await posted).headerValue('Sec-Fetch-Site')).toBe('cross-site');
    await expect(otherUi.page.getByRole('main')).toContainText('began in another browser');
    await otherUi.open();
    await otherUi.expectScreen('Sign in');
    expect(await acme.linked(connection)).toEqual([]);
  });

  test('an answer signed with SHA-1 is refused, and the owner can see why', async ({ acme, saml, ui }) => {
    const connection = await acme.connect('saml');
    saml.algorithm = 'RSA_SHA1';
    ui.expectRefusals(403);
    await ui.page.goto(connection.sign_in_url);
    await signInAtProvider(ui);
    await ui.expectScreen('That did not work');
    await expect(ui.page.getByRole('main')).toContainText('Have the provider sign it with SHA-256.');
    expect((await acme.read(connection)).last_problem).toContain('SHA-1');
    expect(await acme.linked(connection)).toEqual([]);
  });

  test('a test run names a wrong audience, and a missing statement', async ({ acme, saml, ui }) => {
    const url = await acme.testUrl(await acme.connect('saml'));
    saml.audience = 'https://another.example';
    await ui.page.goto(url);
    await signInAtProvider(ui);
    await ui.expectScreen('This sign-in would fail');
    await expect(ui.page.getByRole('alert')).toContainText('is for another audience');

    saml.bare = true;
    await ui.page.goto(url, { waitUntil: 'commit' });
    await expect(ui.page.getByRole('alert')).toContainText('AuthnStatement');
  });

  test('a new certificate works once the metadata has it beside the old one', async ({ acme, saml, ui }) => {
    const connection = await acme.connect('saml');
    await acme.change(connection, { metadata: await saml.metadata() });
    const url = await acme.testUrl(connection);
    saml.signsWith = 'next';
    await ui.page.goto(url);
    await signInAtProvider(ui);
    await expect(ui.page.getByRole('alert')).toContainText('a certificate that is not in the metadata');

    saml.published = ['current', 'next'];
    const changed = await acme.change(connection, { metadata: await saml.metadata() });
    expect(changed.certificates_expire_at).toHaveLength(2);
    for (const key of saml.published) {
      saml.signsWith = key;
      await ui.page.goto(url, { waitUntil: 'commit' });
      await ui.expectScreen('This sign-in would work');
    }
  });
});
