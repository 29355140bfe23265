import { ApiClient } from '@core/api/client';
import type { Schemas } from '@core/api/types';
import type { Daemon } from './daemon';

export const PASSWORD = 'four calm herons wading';

export interface Person {
  id: string;
  email: string;
  name: string;
  /** Signed in apart from the browser, like a second device. */
  api: ApiClient;
}

/** Sets the scene through the API, so that a test spends its clicks on what it is about. */
export class Seed {
  private constructor(
    private readonly daemon: Daemon,
    readonly admin: Person,
  ) {}

  static async setUp(daemon: Daemon): Promise<Seed> {
    const body = {
      token: tokenOf(await daemon.setupLink()),
      email: 'ada@example.com',
      name: 'Ada Okafor',
      password: PASSWORD,
    };
    const answer = await clientOf(daemon, '').post('/v1/setup', { body });
    return new Seed(daemon, await personOf(daemon, answer.access_token));
  }

  /** Returns its owner. */
  async tenant(slug = 'acme', name = 'Acme Books', owner = 'Olivia Berg'): Promise<Person> {
    await this.admin.api.post('/v1/tenants', { body: { slug, name, owner_email: emailOf(owner) } });
    return this.accept(owner);
  }

  async member(name: string, roles: string[], tenant = 'acme', inviter = this.admin): Promise<Person> {
    await inviter.api.post('/v1/tenants/{tenant}/invitations', {
      path: { tenant },
      body: { email: emailOf(name), roles },
    });
    return this.accept(name);
  }

  /** Sets them from `system`, whose admin is no member and so need not meet them. */
  async rules(rules: Schemas['SignInRules'], tenant = 'acme'): Promise<void> {
    await this.admin.api.patch('/v1/tenants/{tenant}', { path: { tenant }, body: { sign_in: rules } });
  }

  private async accept(name: string): Promise<Person> {
    const token = tokenOf(await this.daemon.mailedLink(emailOf(name), 'invite'));
    const answer = await clientOf(this.daemon, '').post('/v1/invitations/accept', {
      body: { token, name, password: PASSWORD },
    });
    return personOf(this.daemon, answer.access_token);
  }
}

function emailOf(name: string): string {
  return `${name.toLowerCase().replace(/ .*/, '')}@example.com`;
}

function tokenOf(link: string): string {
  return new URL(link).searchParams.get('token') ?? '';
}

export function clientOf(daemon: Daemon, token: string): ApiClient {
  return new ApiClient({ issuer: daemon.url, accessToken: () => Promise.resolve(token) });
}

async function personOf(daemon: Daemon, token: string): Promise<Person> {
  const api = clientOf(daemon, token);
  const { id, email, name } = await api.get('/v1/me/abilities');
  return { id, email, name, api };
}
