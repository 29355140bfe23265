import { AxeBuilder } from '@axe-core/playwright';
import { type Locator, type Page, expect } from '@playwright/test';
import { PASSWORD } from './seed';

/** One person's browser, driven as they would: by labels and roles. It notes all that goes wrong in it. */
export class Console {
  readonly dialog: Locator;
  private readonly expectedStatuses = new Set<string>();

  constructor(
    readonly page: Page,
    public base: string,
    readonly problems: string[] = [],
  ) {
    this.dialog = page.locator('mat-dialog-container').last();
    page.on('pageerror', (error) => this.problems.push(error.message));
    page.on('dialog', (dialog) => {
      this.problems.push(`a script opened ${dialog.type()}`);
      void dialog.dismiss();
    });
    page.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname))
        this.problems.push(`loaded ${request.url()}`);
    });
    page.on('console', (message) => {
      const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1] ?? '';
      if (message.type() === 'error' && !this.expectedStatuses.has(status))
        this.problems.push(`${message.text()} (${message.location().url})`);
    });
  }

  /** Chromium logs every refused request as an error, so a test names the refusals that it is about to cause. */
  expectRefusals(...statuses: number[]): void {
    for (const status of statuses) this.expectedStatuses.add(String(status));
  }

  async open(path = ''): Promise<void> {
    await this.page.goto(this.base + path, { waitUntil: 'commit' });
  }

  async signIn(person: { email: string }, path = ''): Promise<void> {
    await this.open(path);
    await this.submitCredentials(person.email);
    await expect(this.navigation.or(this.button('Menu'))).toBeVisible();
  }

  async submitCredentials(email: string, password = PASSWORD): Promise<void> {
    await this.submitPage({ 'Email or username': email, Password: password });
  }

  /** Fills in the form of a hosted page, and sends it with Enter. */
  async submitPage(fields: Record<string, string>): Promise<void> {
    await this.fill(fields, this.page);
    await this.page.keyboard.press('Enter');
  }

  /** Answers the dialog that asks for a step-up, and returns the window that it opens. */
  async stepUp(): Promise<Console> {
    await expect(this.dialog).toContainText('Confirm that it is you');
    const opened = this.page.waitForEvent('popup');
    await this.dialog.getByRole('button', { name: /Continue|Open it again/ }).click();
    return new Console(await opened, this.base, this.problems);
  }

  async signOut(): Promise<void> {
    await this.page.getByRole('button', { name: 'Account menu' }).click();
    await this.page.getByRole('menuitem', { name: 'Sign out' }).click();
    await expect(this.field('Email or username')).toBeVisible();
  }

  get navigation(): Locator {
    return this.page.getByRole('navigation', { name: 'Main' });
  }

  async goTo(screen: string): Promise<void> {
    await this.navigation.getByRole('link', { name: screen, exact: true }).click();
    await this.expectScreen(screen);
  }

  async openTab(tab: string): Promise<void> {
    const link = this.page.getByRole('main').getByRole('navigation').getByRole('link', { name: tab, exact: true });
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
  }

  async expectScreen(heading: string): Promise<void> {
    await expect(this.page.getByRole('heading', { level: 1 })).toHaveText(heading);
  }

  button(name: string, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  field(label: string, within: Page | Locator = this.page): Locator {
    return within.getByLabel(label, { exact: true });
  }

  row(text: string): Locator {
    return this.page.locator('tbody tr').filter({ hasText: text });
  }

  card(heading: string): Locator {
    return this.page.locator('rc-card').filter({ has: this.page.getByRole('heading', { name: heading, exact: true }) });
  }

  /** The text that the dialog offers for copying, under the name on its button. */
  copyable(label: string): Promise<string> {
    return this.dialog
      .locator('rc-copy')
      .filter({ has: this.button(`Copy ${label}`) })
      .locator('code')
      .innerText();
  }

  async fill(fields: Record<string, string>, within: Page | Locator = this.dialog): Promise<void> {
    for (const [label, value] of Object.entries(fields)) await this.field(label, within).fill(value);
  }

  async act(on: string, action: string): Promise<void> {
    await this.button(`Actions for ${on}`).click();
    await this.page.getByRole('menuitem', { name: action }).click();
  }

  /** Presses a button of the dialog, which is expected to succeed and close it. */
  async finish(button: string): Promise<void> {
    // Another dialog may follow this one, so it is told apart by its id, which it gets only once it is drawn.
    await expect(this.button(button, this.dialog)).toBeVisible();
    await expect(this.dialog).toHaveId(/./);
    const id = await this.dialog.getAttribute('id');
    await this.button(button, this.dialog).click();
    await expect(this.page.locator(`#${id ?? ''}`)).toBeHidden();
  }

  async expectFieldError(label: string, message: RegExp): Promise<void> {
    await expect(this.field(label, this.dialog)).toHaveAttribute('aria-invalid', 'true');
    await expect(this.field(label, this.dialog)).toHaveAccessibleDescription(message);
  }

  async expectAccessible(): Promise<void> {
    await expect(this.page.locator('[role=progressbar], [aria-busy=true]')).toHaveCount(0);
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join('\n')}`),
        this.page.url(),
      )
      .toEqual([]);
  }
}
