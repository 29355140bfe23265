import type { Schemas } from '@core/api/types';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { generate } from 'selfsigned';
import type { Daemon } from './daemon';
import { test as base } from './outside';

/** These are only ever audiences. Nothing is sent to them. */
export const CATALOGUE = 'https://catalogue.example.com/mcp';
export const INVOICES = 'https://invoices.example.com/mcp';

/** A client without a registration. Its id is the https URL, on loopback, of its metadata document. */
interface Agent {
  id: string;
  redirect_urls: string[];
  certificate: string;
}

/** Asks for a code as a device would. */
export function startDevice(daemon: Daemon, client_id: string): Promise<Partial<Schemas['DeviceResponse']>> {
  return postForm(`${daemon.url}/oauth/device_authorization`, { client_id, scope: 'net.example.books.read' });
}

export function pollDevice(daemon: Daemon, client_id: string, device_code = ''): Promise<object> {
  const grant_type = 'urn:ietf:params:oauth:grant-type:device_code';
  return postForm(`${daemon.url}/oauth/token`, { grant_type, client_id, device_code });
}

export async function postForm(url: string, fields: Record<string, string>): Promise<object> {
  return (await (await fetch(url, { method: 'POST', body: new URLSearchParams(fields) })).json()) as object;
}

/** Tests whose daemon has two resources, and reads the agent's document. */
export const test = base.extend<{ agent: Agent }>({
  agent: async ({ site }, use) => {
    const { cert, private: key } = await generate([{ name: 'commonName', value: 'agent' }], {
      keyType: 'ec',
      algorithm: 'sha256',
      extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
    });
    const server = createServer({ cert, key });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const id = `https://127.0.0.1:${(server.address() as AddressInfo).port}/client.json`;
    const redirect_urls = [`${site.url}/callback`];
    const document = JSON.stringify({ client_id: id, client_name: 'Reading agent', redirect_uris: redirect_urls });
    server.on('request', (_, response) => response.end(document));
    await use({ id, redirect_urls, certificate: cert });
    server.close().closeAllConnections();
    await once(server, 'close');
  },
  daemonOptions: async ({ agent }, use) => {
    const resources = [
      { url: CATALOGUE, name: 'Catalogue tools', ceiling: ['net.example.books.*'] },
      { url: INVOICES, name: 'Invoice tools', ceiling: ['net.example.billing.*'] },
    ];
    const config = {
      resources,
      client_metadata: { domains: ['127.0.0.1'] },
      outbound: { allowed_cidrs: ['127.0.0.1/32'] },
    };
    await use({ config, certificate: agent.certificate });
  },
});
