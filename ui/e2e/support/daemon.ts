import { expect } from '@playwright/test';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BINARY_VARIABLE } from './programs';

export interface DaemonOptions {
  /** The host of public_url. Passkeys need a name. */
  host?: '127.0.0.1' | 'localhost';
  /** Permissions of the daemon to mark with `mfa: true`. */
  mfa?: string[];
  /** The path of public_url, such as `/auth`. */
  path?: string;
  /** Settings, without the `ROLECALL_` in front. */
  settings?: Record<string, string>;
  /** The content of config.yaml, for what no variable can set. */
  config?: object;
  /** The one certificate, in PEM, that it trusts when it fetches something over https. */
  certificate?: string;
}

/** The real daemon, on a free port and with a new database. */
export class Daemon {
  private readonly folder = mkdtempSync(join(tmpdir(), 'rolecall-console-'));
  private readonly readMails = new Set<string>();
  private readonly process: ChildProcess;

  readonly policyFile = join(this.folder, 'rbac.yaml');
  readonly url: string;
  log = '';

  private constructor(port: number, options: DaemonOptions) {
    const { host = '127.0.0.1', mfa = [], path = '', settings = {}, config, certificate } = options;
    this.url = `http://${host}:${port}${path}`;
    const policy = readFileSync(join(import.meta.dirname, '../rbac.yaml'), 'utf8');
    const marked = mfa.map((name) => `  ${name}: { mfa: true }\n`).join('');
    writeFileSync(this.policyFile, policy.replace(/^permissions:\n/m, `$&${marked}`));
    if (config) writeFileSync(join(this.folder, 'config.yaml'), JSON.stringify(config));
    const all = { LISTEN: `127.0.0.1:${port}`, PUBLIC_URL: this.url, METRICS_LISTEN: 'off', ...settings };
    const env = Object.fromEntries(Object.entries(all).map(([name, value]) => [`ROLECALL_${name}`, value]));
    if (certificate) {
      env['SSL_CERT_FILE'] = join(this.folder, 'trusted.pem');
      writeFileSync(env['SSL_CERT_FILE'], certificate);
    }
    this.process = spawn(process.env[BINARY_VARIABLE] ?? '', ['serve'], { cwd: this.folder, env });
    for (const output of [this.process.stdout, this.process.stderr]) {
      output?.on('data', (chunk: Buffer) => (this.log += chunk.toString()));
    }
  }

  static async start(options: DaemonOptions): Promise<Daemon> {
    const daemon = new Daemon(await freePort(), options);
    const state = () =>
      fetch(`${daemon.url}/readyz`).then(
        ({ status }) => status,
        () => daemon.log,
      );
    await expect.poll(state, 'the daemon starts').toBe(200);
    return daemon;
  }

  async stop(): Promise<void> {
    if (this.process.kill()) await once(this.process, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }

  async setupLink(): Promise<string> {
    await expect.poll(() => this.log).toContain('/setup?token=');
    return linkIn(this.log, 'setup') ?? '';
  }

  /** Waits for a mail to an address that links to a page, and has not been read yet. */
  async mailedLink(to: string, page: 'invite' | 'signup' | 'reset' | 'email' | 'admin/requests'): Promise<string> {
    const outbox = join(this.folder, 'data/mail');
    let link: string | undefined;
    const find = () => {
      for (const name of existsSync(outbox) ? readdirSync(outbox) : []) {
        if (!name.endsWith('.eml') || this.readMails.has(name)) continue;
        const mail = readFileSync(join(outbox, name), 'utf8');
        if (!/^To: .*/m.exec(mail)?.[0].includes(to)) continue;
        // A link is plain ASCII, so this much of quoted-printable is enough.
        link = linkIn(mail.replace(/=\r?\n/g, '').replaceAll('=3D', '='), page);
        if (link) return this.readMails.add(name);
      }
      return undefined;
    };
    await expect.poll(find, { message: `a mail to ${to} with a link to /${page}`, intervals: [50] }).toBeDefined();
    return link ?? '';
  }
}

function linkIn(text: string, page: string): string | undefined {
  return new RegExp(String.raw`http://[^\s"]+/${page}\?(token|tenant)=[\w.-]+`).exec(text)?.[0];
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
