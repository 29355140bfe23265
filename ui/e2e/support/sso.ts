import type { Schemas } from '@core/api/types';
import type { Console } from './console';
import { type Employee, NORA } from './identity-provider';
import { OidcProvider } from './oidc-provider';
import { test as base } from './outside';
import { SamlProvider } from './saml-provider';
import type { Person } from './seed';
import { expect } from './test';

type Connection = Schemas['Connection'];
type Settings = Schemas['ConnectionSettings'];

const path = { tenant: 'acme' };

/** A tenant with a verified domain and a group of editors, whose owner connects it to providers. */
export class Acme {
  constructor(
    readonly owner: Person,
    private readonly oidc: OidcProvider,
    private readonly saml: SamlProvider,
  ) {}

  /** In the order of the guide: a name and a type, then our values to the provider, then its values here. */
  async connect(type: Connection['type'], settings: Settings = {}): Promise<Connection> {
    const body = { name: `Acme ${type.toUpperCase()}`, type };
    const made = await this.owner.api.post('/v1/tenants/{tenant}/connections', { path, body });
    const theirs =
      type === 'oidc'
        ? this.oidc.register(made.redirect_url ?? '')
        : await this.saml.register(made.sp_metadata_url ?? '');
    return this.change(made, { ...theirs, join: true, groups: { Cataloguers: 'Catalogue team' }, ...settings });
  }

  change({ id }: Connection, body: Settings): Promise<Connection> {
    return this.owner.api.patch('/v1/tenants/{tenant}/connections/{id}', { path: { ...path, id }, body });
  }

  read({ id }: Connection): Promise<Connection> {
    return this.owner.api.get('/v1/tenants/{tenant}/connections/{id}', { path: { ...path, id } });
  }

  async testUrl({ id }: Connection): Promise<string> {
    return (await this.owner.api.post('/v1/tenants/{tenant}/connections/{id}/test', { path: { ...path, id } })).url;
  }

  /** The addresses of the members whom a connection has signed in. */
  async linked({ id }: Connection): Promise<string[]> {
    const { items } = await this.owner.api.get('/v1/tenants/{tenant}/connections/{id}/links', {
      path: { ...path, id },
    });
    return items.map(({ email }) => email);
  }
}

export const test = base.extend<{ oidc: OidcProvider; saml: SamlProvider; acme: Acme }>({
  daemonOptions: { config: { outbound: { allowed_cidrs: ['127.0.0.0/8', '::1'] } } },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture depends on from this pattern
  oidc: async ({}, use) => {
    const provider = new OidcProvider();
    await provider.start();
    await use(provider);
    await provider.stop();
  },
  // eslint-disable-next-line no-empty-pattern -- as above
  saml: async ({}, use) => {
    const provider = new SamlProvider();
    await provider.start();
    await use(provider);
    await provider.stop();
  },
  acme: async ({ oidc, saml, seed }, use) => {
    const owner = await seed.tenant();
    await seed.admin.api.post('/v1/tenants/{tenant}/domains', { path, body: { name: 'acme.example', verified: true } });
    await owner.api.post('/v1/tenants/{tenant}/groups', { path, body: { name: 'Catalogue team', roles: ['editor'] } });
    await use(new Acme(owner, oidc, saml));
  },
});

export async function typeWorkAddress(ui: Console): Promise<void> {
  await ui.submitCredentials(NORA.email, '');
}

export async function signInAtProvider(ui: Console, { email }: Employee = NORA): Promise<void> {
  await ui.submitPage({ 'Work account': email });
}

export function claimsOf({ access_token: token }: Schemas['TokenResponse']): Record<string, unknown> {
  return JSON.parse(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString()) as Record<string, unknown>;
}

/** Takes steps that end in the console under someone's name, and returns the claims of the token that it got. */
export async function arrive(ui: Console, { name }: { name: string }, steps: () => Promise<unknown>) {
  const [response] = await Promise.all([ui.page.waitForResponse('**/oauth/token'), steps()]);
  const claims = claimsOf((await response.json()) as Schemas['TokenResponse']);
  await expect(ui.page.getByRole('button', { name: 'Account menu' })).toContainText(name);
  return claims;
}
