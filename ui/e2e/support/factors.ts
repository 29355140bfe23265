import { type Locator, type Page, expect, test } from '@playwright/test';
import jsQR from 'jsqr';
import { execFileSync } from 'node:child_process';
import { PNG } from 'pngjs';
import type { Console } from './console';
import { oathtool } from './programs';
import type { Person } from './seed';

const STEP_SECONDS = 30;

/** An authenticator app. The daemon takes each time step once and allows one step of drift, so it has two codes at hand. */
export class Authenticator {
  private lastStep = 0;
  recoveryCodes: string[] = [];

  constructor(readonly secret: string) {
    test.skip(!oathtool, 'There is no oathtool on PATH.');
  }

  /** Reads the QR code as a camera would, from what is drawn. */
  static async scan(image: Locator): Promise<Authenticator> {
    const { data, width, height } = PNG.sync.read(await image.screenshot());
    const uri = jsQR(new Uint8ClampedArray(data), width, height)?.data ?? '';
    expect(uri).toMatch(/^otpauth:\/\/totp\//);
    return new Authenticator(new URL(uri).searchParams.get('secret') ?? '');
  }

  /** Adds one through the API. */
  static async of(person: Person): Promise<Authenticator> {
    const { id, secret } = await person.api.post('/v1/me/factors', { body: { type: 'totp', name: 'Phone' } });
    const app = new Authenticator(secret);
    const added = await person.api.post('/v1/me/factors/{id}/confirm', { path: { id }, body: { code: app.code() } });
    app.recoveryCodes = added.recovery_codes ?? [];
    return app;
  }

  code(): string {
    this.lastStep = Math.max(this.lastStep + 1, Math.floor(Date.now() / 1000 / STEP_SECONDS));
    const options = ['--totp', '--base32', `--now=@${this.lastStep * STEP_SECONDS}`, this.secret];
    return execFileSync(oathtool ?? '', options, { encoding: 'utf8' }).trim();
  }

  recoveryCode(): string {
    return this.recoveryCodes.shift() ?? '';
  }
}

/** Chromium's virtual authenticator, built into the device like a fingerprint reader. */
export async function passkeyDevice(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return {
    count: async () => (await cdp.send('WebAuthn.getCredentials', { authenticatorId })).credentials.length,
  };
}

/** The virtual authenticator takes up an offer of autofill at once, which would leave no form to use. */
export async function withoutAutofill(page: Page): Promise<void> {
  await page.addInitScript(() => {
    if ('PublicKeyCredential' in window)
      PublicKeyCredential.isConditionalMediationAvailable = () => Promise.resolve(false);
  });
}

export function qrCode(within: Page | Locator): Locator {
  return within.getByRole('img', { name: /QR code/ });
}

/** The second step of the hosted sign-in. */
export async function submitCode(ui: Console, code: string): Promise<void> {
  await ui.submitPage({ Code: code });
}

export async function signInWithCode(ui: Console, person: Person, code: string, path = ''): Promise<void> {
  await ui.open(path);
  await ui.submitCredentials(person.email);
  await submitCode(ui, code);
  await expect(ui.navigation.or(ui.button('Menu'))).toBeVisible();
}

/** Adds an authenticator app on the hosted page that insists on a factor. `look` is called at each of its pages. */
export async function enrolOnPage(ui: Console, look?: (name: string) => Promise<void>): Promise<Authenticator> {
  await expect(qrCode(ui.page)).toBeVisible();
  await look?.('enrol');
  const app = await Authenticator.scan(qrCode(ui.page));
  await submitCode(ui, app.code());
  await leaveRecoveryCodes(ui, look);
  return app;
}

export async function leaveRecoveryCodes(ui: Console, look?: (name: string) => Promise<void>): Promise<void> {
  await expect(ui.page.getByRole('heading', { name: /recovery codes/ })).toBeVisible();
  await look?.('enrol recovery codes');
  await ui.page.getByRole('link', { name: 'I have saved them' }).or(ui.button('I have saved them')).click();
}
