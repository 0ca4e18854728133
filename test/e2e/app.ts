import { mkdirSync } from 'node:fs';
import { test as base, expect, type Browser, type Locator } from '@playwright/test';
import { decode } from 'fast-png';
import { electronBinary, launchBrowser, startElectron, startServe, type Host } from './hosts.ts';

/** The app, as a user drives it. */
export class App {
  host!: Host;
  /** For `serve`. Without one, the app starts in Electron. */
  browser?: Browser;
  /** Errors in the page, and any request that leaves the app. */
  readonly faults: string[] = [];

  get page() {
    return this.host.page;
  }

  /** A path in the test's own folder. */
  path(...parts: string[]) {
    mkdirSync(test.info().outputPath(), { recursive: true });
    return test.info().outputPath(...parts);
  }

  /** Starts the app, after stopping it if it is running. */
  async start(...words: string[]) {
    await this.host?.stop();
    const env = { ...process.env, FISSURA_HOME: this.path('home') };
    this.host = await (this.browser ? startServe(env, words, this.browser) : startElectron(env, words));
    this.page.setDefaultTimeout(30_000);
    const home = this.page.url().replace(/index\.html$/, '');
    this.page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    this.page.on('console', (entry) => {
      // A refusal of bad input is logged as a resource that failed to load.
      if (entry.type() === 'error' && !entry.text().includes('Failed to load resource'))
        this.faults.push(entry.text());
    });
    const check = (url: string) => url.startsWith(home) || this.faults.push(`Requested ${url}`);
    this.page.on('request', (request) => check(request.url()));
    for (const request of await this.page.requests()) check(request.url());
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  pane(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  field(name: string, within: Locator = this.page.locator('body')) {
    return within.getByRole('textbox', { name, exact: true });
  }

  step(name: string) {
    return this.page.getByRole('navigation').getByRole('button', { name }).click();
  }

  async menu(menu: string, item: string) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Picks from buttons side by side or from a list, whichever the control is. */
  async pick(label: string, choice: string | RegExp, within: Locator = this.page.locator('body')) {
    const buttons = within.getByRole('radiogroup', { name: label, exact: true });
    const list = within.getByRole('combobox', { name: label, exact: true });
    await buttons.or(list).waitFor();
    if (await buttons.count()) return buttons.getByText(choice, { exact: true }).click();
    await list.click();
    await this.page.locator('.n-base-select-option:visible').getByText(choice, { exact: true }).click();
    await expect(this.page.locator('.n-base-select-option:visible')).toHaveCount(0);
  }

  async newProject(name = 'cores.fissura') {
    await this.host.choose(this.path(name), () => this.button(/^New project/).click());
    await expect(this.page.getByText('Begin with a scan')).toBeVisible();
  }

  /** Until its dialogs have gone, they hold the keyboard's focus. */
  async imported() {
    await expect(this.field('Study name')).toBeVisible();
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
  }

  async saved() {
    await expect(this.page.getByText('Saved', { exact: true })).toBeVisible();
  }

  /** Keeps the calls of a procedure from the host, until the function that it gives is called. */
  async hold(procedure: string) {
    const { promise, resolve } = Promise.withResolvers<undefined>();
    await this.page.route(`**/api/${procedure}`, (route) => promise.then(() => route.continue()));
    return () => resolve(undefined);
  }

  /** As the system does it, with real files. */
  async drop(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 600,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      });
  }

  /** With `E2E_PICTURES=1`, kept in test-results for people to look at. */
  async picture(name: string, wanted = Boolean(process.env.E2E_PICTURES)) {
    if (wanted) await this.page.screenshot({ path: this.path(`${name}.png`), animations: 'disabled' });
  }
}

/** The share of an element's pixels, without the controls over it, that pass a test. Its lowest `skip` is left out. */
export async function pixelShare(
  element: Locator,
  passes: (r: number, g: number, b: number) => boolean,
  skip = 0,
) {
  const { data, channels, width, height } = decode(
    await element.screenshot({ style: '.control { visibility: hidden }' }),
  );
  const pixels = width * Math.floor(height * (1 - skip));
  let count = 0;
  for (let at = 0; at < pixels * channels; at += channels)
    if (passes(data[at], data[at + 1], data[at + 2])) count++;
  return count / pixels;
}

export const test = base.extend<{ app: App }, { sharedBrowser: Browser | undefined }>({
  sharedBrowser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => {
      const browser = project.name === 'electron' ? undefined : await launchBrowser();
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ sharedBrowser }, use, { project }) => {
    test.skip(project.name === 'electron' && !electronBinary(), "Electron's binary is not installed");
    const app = new App();
    app.browser = sharedBrowser;
    await app.start();
    await use(app);
    if (test.info().status !== 'passed') await app.picture('failure', true);
    await app.host.stop();
    expect(app.faults).toEqual([]);
  },
});
