import { once } from 'node:events';
import { type IncomingHttpHeaders, type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { test as base } from './test';

export interface Received {
  headers: IncomingHttpHeaders;
  body: string;
}

/** All that lies outside the daemon, on one loopback port: an app's pages, its webhook, and a plain OAuth 2 provider. */
export class Site {
  readonly deliveries: Received[] = [];
  /** What the webhook answers with. */
  status = 204;

  private readonly server = createServer((request, response) => void this.answer(request, response));

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? '', this.url);
    const json = (value: object) =>
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
    switch (pathname) {
      case '/webhook':
        this.deliveries.push({ headers: request.headers, body: await text(request) });
        response.writeHead(this.status).end();
        break;
      case '/authorize': {
        const back = new URLSearchParams({ code: 'granted', state: searchParams.get('state') ?? '' });
        response.writeHead(303, { Location: `${searchParams.get('redirect_uri') ?? ''}?${back.toString()}` }).end();
        break;
      }
      case '/token':
        json({ access_token: 'outside', token_type: 'Bearer' });
        break;
      case '/profile':
        json({ id: 42, email: 'ada.okafor@example.org' });
        break;
      default:
        response.writeHead(200, { 'Content-Type': 'text/html' }).end('<h1>The app</h1>');
    }
  }
}

/** Tests whose daemon may send webhooks to the site, and has it as a provider. */
export const test = base.extend<{ site: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture depends on from this pattern
  site: async ({}, use) => {
    const site = new Site();
    await site.start();
    await use(site);
    await site.stop();
  },
  daemonOptions: async ({ site }, use) => {
    const example = {
      label: 'Example ID',
      client_id: 'rolecall',
      client_secret: 'known to the site',
      authorize_url: `${site.url}/authorize`,
      token_url: `${site.url}/token`,
      profile_url: `${site.url}/profile`,
    };
    await use({ config: { webhooks: { allowed_cidrs: ['127.0.0.1/32'] }, providers: { example } } });
  },
});
