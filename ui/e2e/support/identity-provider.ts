import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** Someone in a provider's directory. */
export interface Employee {
  id: string;
  email: string;
  name: string;
  groups: string[];
}

export const NORA: Employee = {
  id: 'e-1001',
  email: 'nora@acme.example',
  name: 'Nóra Szabó',
  groups: ['Cataloguers', 'Everyone'],
};

/** The provider knows him, but his address is not in the tenant's domain. */
export const CONTRACTOR: Employee = { id: 'e-1002', email: 'ivan@contractor.example', name: 'Ivan Petrov', groups: [] };

export const EMPLOYEES = [NORA, CONTRACTOR];

/** The server of a tenant's provider. It goes by `localhost`, which to a browser is another site than 127.0.0.1. */
export abstract class IdentityProvider {
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch((error: unknown) => response.writeHead(500).end(String(error)));
  });

  get url(): string {
    return `http://localhost:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  protected abstract answer(request: IncomingMessage, response: ServerResponse): Promise<void>;

  /** Shows the sign-in form, or returns who has sent it. */
  protected async identify(
    request: IncomingMessage,
    response: ServerResponse,
    hint = '',
  ): Promise<Employee | undefined> {
    const typed = new URLSearchParams(await text(request)).get('account');
    const employee = EMPLOYEES.find(({ email }) => email === typed);
    if (!employee) {
      const field = `<label>Work account <input name="account" value="${escapeMarkup(hint)}"></label>`;
      this.show(response, `<form method="post">${field}<button>Next</button></form>`);
    }
    return employee;
  }

  protected show(response: ServerResponse, body: string): void {
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' });
    response.end(`<!doctype html><link rel="icon" href="data:,"><h1>The provider</h1>${body}`);
  }
}

export function escapeMarkup(value: string): string {
  return value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
