import { decodeJwt } from 'jose';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from './support/test';
import { JOB, POD_UID, claimsIn, podClaims, runScript, test } from './support/workloads';

test('the GitHub form pins ids, and its steps get a job a token', async ({ daemon, issuer, robot, ui }, testInfo) => {
  await ui.signIn(robot.owner, robot.screen);
  await ui.button('Create trust').click();
  await expect(ui.field('Issuer')).toHaveValue('https://token.actions.githubusercontent.com');
  await ui.fill({ Issuer: issuer.url, Name: 'Release', 'Repository ID': 'acme/app', 'Owner ID': 'acme' });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Repository ID', /not the name.*gh api repos\/OWNER\/NAME --jq .id/);
  await ui.expectFieldError('Owner ID', /not the name.*--jq .owner.id/);

  await ui.fill({ 'Repository ID': ' 34 ', 'Owner ID': '12', Branch: 'main', Environment: 'production' });
  await ui.field('Expires').selectOption('In 7 days');
  await ui.field('Only some permissions').check();
  await ui.field('Allowed permissions').fill('net.example.books.read');
  await ui.fill({ 'Allowed addresses': '127.0.0.0/8' });
  await ui.finish('Create trust');
  expect(await ui.copyable('the client ID')).toBe(robot.id);
  const steps = await ui.copyable('the job’s steps');
  await ui.finish('Done');
  await expect(ui.row('Release')).toContainText(/net.example.books.read.*127.0.0.0\/8.*repository_id 34/);

  const [trust] = await robot.trusts();
  const { sub, ...pinned } = JOB;
  expect(trust).toMatchObject({ issuer: issuer.url, subject: '', claims: pinned, expires_at: expect.any(String) });
  const another = await issuer.sign(daemon.url, { ...pinned, sub, repository_id: '35' });
  expect(await robot.exchange(another), 'another repository has taken the name').toBe('');

  const GITHUB_ENV = testInfo.outputPath('variables');
  await runScript(steps.split('run: |')[1] ?? '', { ...issuer.jobVariables, GITHUB_ENV });
  const token = readFileSync(GITHUB_ENV, 'utf8').trim().replace('ACCESS_TOKEN=', '');
  expect(decodeJwt(token)).toMatchObject({ sub: robot.id, key: trust?.id, permissions: ['net.example.books.read'] });
});

test('the Kubernetes form pins the uid, and takes a key set', async ({ daemon, issuer, robot, ui }, testInfo) => {
  await ui.signIn(robot.owner, robot.screen);
  await ui.button('Create trust').click();
  await ui.field('Platform').selectOption('Kubernetes');
  await ui.fill({ 'Service account UID': 'indexer', Name: 'Indexer', Issuer: issuer.url, 'Key set': '{"keys": [' });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Service account UID', /not the name.*kubectl get serviceaccount/);
  await ui.expectFieldError('Key set', /whole key set.*kubectl get --raw \/openid\/v1\/jwks/);

  ui.expectRefusals(400, 422);
  await ui.fill({
    'Service account UID': POD_UID,
    Namespace: 'library',
    'Key set': JSON.stringify(issuer.privateKeySet),
  });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Key set', /private key/);
  await ui.fill({ 'Key set': JSON.stringify(issuer.keySet, null, 2) });
  await ui.finish('Create trust');
  await ui.finish('Done');
  await expect(ui.row('Indexer')).toContainText(`serviceaccount/uid ${POD_UID}`);
  await expect(ui.row('Indexer')).toContainText('namespace library');
  expect(await robot.exchange(await issuer.sign(daemon.url, podClaims(crypto.randomUUID())))).toBe('');

  await ui.act('Indexer', 'How to use it');
  const spec = await ui.copyable('the pod’s spec');
  expect(spec).toContain(`audience: "${daemon.url}"`);
  const mounted = `${/mountPath: ([\w/]+)/.exec(spec)?.[1] ?? ''}/${/ path: (\w+)/.exec(spec)?.[1] ?? ''}`;
  const command = await ui.copyable('the command');
  expect(command.split('@')[1]).toBe(mounted);
  const file = testInfo.outputPath('token');
  writeFileSync(file, await issuer.sign(daemon.url, podClaims()));
  expect(claimsIn(await runScript(command.replace(mounted, '"$FILE"'), { FILE: file })).sub).toBe(robot.id);
  expect(issuer.requests, 'the issuer was never asked').toBe(0);
});

test('the general form takes an audience, a subject and claims', async ({ daemon, issuer, robot, ui }) => {
  await ui.signIn(robot.owner, robot.screen);
  await ui.button('Create trust').click();
  await ui.field('Platform').selectOption('Another issuer');
  await expect(ui.field('Audience')).toHaveValue(daemon.url);
  ui.expectRefusals(400, 422);
  await ui.fill({ Name: 'Pipeline', Issuer: daemon.url, Subject: '*' });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Issuer', /this server/);
  await ui.expectFieldError('Subject', /anyone on that platform/);

  await ui.fill({
    Issuer: issuer.url,
    Audience: 'library',
    Subject: 'project:7:*',
    Claims: 'tier=gold\n/project/id: 7',
  });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Claims', /Line 2/);
  await ui.fill({ Claims: 'tier=gold\n/project/id = 7\n' });
  await ui.finish('Create trust');
  const command = await ui.copyable('the command');
  const audience = await ui.copyable('the audience');
  await ui.finish('Done');
  await expect(ui.row('Pipeline')).toContainText(/sub project:7:\*.*\/project\/id 7.*tier gold/);

  const claims = { sub: 'project:7:main', tier: 'gold', project: { id: 7 } };
  expect(await robot.exchange(await issuer.sign(daemon.url, claims))).toBe('');
  const PLATFORM_TOKEN = await issuer.sign(audience, claims);
  expect(claimsIn(await runScript(command, { PLATFORM_TOKEN })).sub).toBe(robot.id);
});

test('another platform’s form starts without the errors of the last', async ({ robot, ui }) => {
  await ui.signIn(robot.owner, robot.screen);
  await ui.button('Create trust').click();
  await ui.fill({ Name: 'Kept', Issuer: '' });
  await ui.button('Create trust', ui.dialog).click();
  await ui.expectFieldError('Issuer', /fill/);
  await ui.field('Platform').selectOption('Kubernetes');
  await expect(ui.field('Issuer')).toHaveAccessibleDescription(/URL that the cluster/);
  await expect(ui.field('Name')).toHaveValue('Kept');
});
