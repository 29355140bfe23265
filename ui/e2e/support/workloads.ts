import type { Schemas, Trust } from '@core/api/types';
import { type JWTPayload, SignJWT, decodeJwt } from 'jose';
import { execFile } from 'node:child_process';
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import type { Daemon } from './daemon';
import { hasShellTools } from './programs';
import type { Person } from './seed';
import { test as base } from './test';

export const POD_UID = '6f1c2d0e-8a41-4b7c-9d35-0c2e7a9b1f44';

export const JOB = {
  sub: 'repo:acme/app:ref:refs/heads/main',
  repository_id: '34',
  repository_owner_id: '12',
  ref: 'refs/heads/main',
  environment: 'production',
};

export function podClaims(uid = POD_UID): JWTPayload {
  return {
    sub: 'system:serviceaccount:library:indexer',
    'kubernetes.io': { namespace: 'library', serviceaccount: { name: 'indexer', uid } },
  };
}

/** A platform's issuer on loopback. Like a runner of GitHub Actions, it hands `JOB`'s token to whoever has the request token. */
export class Issuer {
  private readonly keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
  private readonly requestToken = randomUUID();
  private readonly server = createServer((request, response) => {
    void this.answer(request).then((body) => response.writeHead(body ? 200 : 404).end(JSON.stringify(body ?? {})));
  });

  readonly keySet = { keys: [{ ...this.keys.publicKey.export({ format: 'jwk' }), kid: 'first' }] };
  readonly privateKeySet = { keys: [this.keys.privateKey.export({ format: 'jwk' })] };
  requests = 0;

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** What a runner puts in the environment of a job. */
  get jobVariables(): Record<string, string> {
    return {
      ACTIONS_ID_TOKEN_REQUEST_URL: `${this.url}/job-token?api-version=2.0`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: this.requestToken,
    };
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  sign(audience: string, claims: JWTPayload): Promise<string> {
    return new SignJWT({ iss: this.url, aud: audience, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: 'first' })
      .setExpirationTime('10m')
      .sign(this.keys.privateKey);
  }

  private async answer(request: IncomingMessage): Promise<object | undefined> {
    this.requests++;
    const { pathname, searchParams } = new URL(request.url ?? '', this.url);
    if (pathname === '/.well-known/openid-configuration') return { issuer: this.url, jwks_uri: `${this.url}/keys` };
    if (pathname === '/keys') return this.keySet;
    if (request.headers.authorization !== `Bearer ${this.requestToken}`) return undefined;
    return { value: await this.sign(searchParams.get('audience') ?? '', JOB) };
  }
}

/** A service account of Acme's. */
export class Robot {
  constructor(
    private readonly daemon: Daemon,
    readonly owner: Person,
    readonly id: string,
  ) {}

  get screen(): string {
    return `t/acme/service-accounts/${this.id}`;
  }

  trust(body: Schemas['NewTrust']): Promise<Trust> {
    const path = { tenant: 'acme', id: this.id };
    return this.owner.api.post('/v1/tenants/{tenant}/service-accounts/{id}/trusts', { path, body });
  }

  async trusts(): Promise<Trust[]> {
    const path = { tenant: 'acme', id: this.id };
    return (await this.owner.api.get('/v1/tenants/{tenant}/service-accounts/{id}/trusts', { path })).items;
  }

  /** The access token for a platform's token, or an empty string if that is refused. */
  async exchange(assertion: string): Promise<string> {
    const grant_type = 'urn:ietf:params:oauth:grant-type:jwt-bearer';
    const body = new URLSearchParams({ grant_type, client_id: this.id, assertion });
    const response = await fetch(`${this.daemon.url}/oauth/token`, { method: 'POST', body });
    return ((await response.json()) as Partial<Schemas['TokenResponse']>).access_token ?? '';
  }
}

/** Runs what the console offers for copying, with no variables but these, and returns what it prints. */
export async function runScript(script: string, variables: Record<string, string> = {}): Promise<string> {
  base.skip(!hasShellTools, 'There is no bash, curl or jq on PATH.');
  const env = { PATH: process.env['PATH'], ...variables };
  return (await promisify(execFile)('bash', ['--norc', '-eo', 'pipefail', '-c', script], { env })).stdout;
}

/** The claims of the access token in an answer of the token endpoint. */
export function claimsIn(answer: string): JWTPayload {
  return decodeJwt((JSON.parse(answer) as Schemas['TokenResponse']).access_token);
}

/** Tests whose daemon may fetch keys from loopback. */
export const test = base.extend<{ issuer: Issuer; robot: Robot }>({
  daemonOptions: { config: { outbound: { allowed_cidrs: ['127.0.0.1/32'] } } },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture depends on from this pattern
  issuer: async ({}, use) => {
    const issuer = new Issuer();
    await issuer.start();
    await use(issuer);
    await issuer.stop();
  },
  robot: async ({ daemon, seed }, use) => {
    const owner = await seed.tenant();
    const { id } = await owner.api.post('/v1/tenants/{tenant}/service-accounts', {
      path: { tenant: 'acme' },
      body: { name: 'Deployer', roles: ['owner'] },
    });
    await use(new Robot(daemon, owner, id));
  },
});
