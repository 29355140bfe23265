import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const repository = resolve(import.meta.dirname, '../../..');

function onPath(...names: string[]): string | undefined {
  return (process.env['PATH'] ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** The system's own Chromium. The tests never download a browser. */
export const chromium = onPath('chromium', 'chromium-browser');

/** Makes TOTP codes with no code of the daemon's. */
export const oathtool = onPath('oathtool');

/** They run the commands that the console offers for copying. */
export const hasShellTools = ['bash', 'curl', 'jq'].every((name) => onPath(name));

/** Names the daemon to test. Without it, one is built from the checkout. */
export const BINARY_VARIABLE = 'ROLECALL_TEST_BINARY';
