import { test as base, expect } from '@playwright/test';
import { Console } from './console';
import { Daemon, type DaemonOptions } from './daemon';
import { chromium } from './programs';
import { Seed } from './seed';

interface Fixtures {
  needsChromium: undefined;
  daemonOptions: DaemonOptions;
  daemon: Daemon;
  /** Asking for it creates the first admin. */
  seed: Seed;
  ui: Console;
  /** The browser of a second person. */
  otherUi: Console;
}

export const test = base.extend<Fixtures>({
  needsChromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture depends on from this pattern
    async ({}, use, testInfo) => {
      testInfo.skip(!chromium, 'There is no chromium on PATH.');
      await use(undefined);
    },
    { auto: true },
  ],
  daemonOptions: [{}, { option: true }],
  daemon: async ({ daemonOptions }, use, testInfo) => {
    const daemon = await Daemon.start(daemonOptions);
    await use(daemon);
    await daemon.stop();
    if (testInfo.errors.length > 0) await testInfo.attach('daemon log', { body: daemon.log });
  },
  seed: async ({ daemon }, use) => {
    await use(await Seed.setUp(daemon));
  },
  ui: async ({ daemon, page }, use) => {
    await useConsole(new Console(page, `${daemon.url}/admin/`), use);
  },
  otherUi: async ({ browser, daemon }, use) => {
    const context = await browser.newContext();
    await useConsole(new Console(await context.newPage(), `${daemon.url}/admin/`), use);
    await context.close();
  },
});

async function useConsole(ui: Console, use: (ui: Console) => Promise<void>): Promise<void> {
  await use(ui);
  expect(ui.problems, 'errors in the browser').toEqual([]);
}

export { expect };
