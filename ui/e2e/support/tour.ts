import { expect } from '@playwright/test';
import { join } from 'node:path';
import type { Console } from './console';

/** With a folder here, a picture of each screen is saved to it. */
const PICTURES = process.env['ROLECALL_TEST_SCREENSHOTS'];

export const LOOKS = {
  light: { colorScheme: 'light' },
  dark: { colorScheme: 'dark' },
  phone: { viewport: { width: 375, height: 740 }, hasTouch: true },
} as const;

/** Walks through the console, and holds each stop to the same standard. */
export class Tour {
  constructor(
    private readonly ui: Console,
    private readonly look: string,
  ) {}

  async screen(title: string, name = title): Promise<void> {
    if (this.look === 'phone') await this.ui.button('Menu').click();
    await this.ui.goTo(title);
    await this.inspect(name);
  }

  async item(link: string, name: string): Promise<void> {
    await this.ui.page.getByRole('main').getByRole('link', { name: link }).click();
    await this.ui.expectScreen(link);
    await this.inspect(name);
  }

  async dialog(button: string, use?: () => Promise<unknown>): Promise<void> {
    await this.ui.button(button).click();
    await expect(this.ui.dialog).toBeVisible();
    await use?.();
    await this.inspect(`dialog ${button}`, false);
    await this.ui.finish('Cancel');
  }

  async tab(title: string, name: string): Promise<void> {
    await this.ui.openTab(title);
    await this.inspect(name);
  }

  /** A dialog that only shows something. */
  async notice(name: string): Promise<void> {
    await expect(this.ui.button('Done', this.ui.dialog)).toBeVisible();
    await this.inspect(name, false);
    await this.ui.finish('Done');
  }

  async menu(name: string): Promise<void> {
    const { page } = this.ui;
    if (this.look === 'phone') await this.ui.button('Menu').click();
    await page.getByRole('button', { name }).click();
    await expect(page.getByRole('menu')).toBeVisible();
    await this.inspect(name, false);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('menu')).toBeHidden();
    if (this.look === 'phone') await this.ui.button('Menu').click();
  }

  async inspect(name: string, fullPage = true): Promise<void> {
    const { page } = this.ui;
    await this.ui.expectAccessible();
    const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    expect.soft(overflow, `${name} fits the width`).toBeLessThanOrEqual(0);
    if (PICTURES)
      await page.screenshot({
        path: join(PICTURES, this.look, `${name.toLowerCase().replaceAll(' ', '-')}.png`),
        fullPage,
      });
  }
}
