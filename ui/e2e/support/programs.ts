import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const repository = resolve(import.meta.dirname, '../../..');

/** The system's own Chromium. The tests never download a browser. */
export const chromium = (process.env['PATH'] ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** Names the daemon to test. Without it, one is built from the checkout. */
export const BINARY_VARIABLE = 'ROLECALL_TEST_BINARY';
