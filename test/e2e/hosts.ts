import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, expect, type Browser, type Page } from '@playwright/test';

const ROOT = resolve(import.meta.dirname, '../..');
export const LAUNCHER = join(ROOT, 'main/hosts/launcher.js');
/** WebGL without a GPU. The rest of the page is drawn far faster without its emulation. */
const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

/**
 * Chromium would load its address bar's two pop-ups with every page, which takes seconds. This list replaces
 * Playwright's own, so it repeats that.
 */
const FEATURES_OFF = `WebUIOmniboxPopup WebUIOmniboxAimPopup
  AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
  HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints
  PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView TcpPortRandomizationWin
  ThirdPartyStoragePartitioning`.split(/\s+/);

/** Without a GPU, the processor would draw every frame of each fade and spinner. */
const NO_MOTION = '*, ::before, ::after { transition: none !important; animation: none !important }';

export interface Host {
  page: Page;
  /** Does something that asks for a path, and answers. */
  choose: (path: string, ask: () => Promise<unknown>) => Promise<void>;
  stop: () => Promise<void>;
}

/** Looks without asking Electron's package, which would download the binary. */
export function electronBinary() {
  const folder = join(ROOT, 'node_modules/electron');
  const note = join(folder, 'path.txt');
  return [existsSync(note) ? join(folder, 'dist', readFileSync(note, 'utf8')) : ''].find(existsSync);
}

/** Where there is none, Playwright uses its own. */
function systemChromium() {
  const folders = process.env.PATH!.split(delimiter);
  return (
    process.env.CHROMIUM ??
    folders
      .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
      .find(existsSync)
  );
}

export function launchBrowser(): Promise<Browser> {
  const args = [...SOFTWARE_GL, `--disable-features=${FEATURES_OFF.join()}`];
  return chromium.launch({ executablePath: systemChromium(), args });
}

/** In a `shared` browser, the page still has storage of its own. */
export async function startServe(
  env: Record<string, string>,
  words: string[],
  shared?: Browser,
): Promise<Host> {
  const server = spawn(process.execPath, [LAUNCHER, 'serve', ...words], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exit = once(server, 'exit');
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exit]);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const browser = shared ?? (await launchBrowser());
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript((rules) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(rules);
    document.adoptedStyleSheets.push(sheet);
  }, NO_MOTION);
  await page.goto(url);
  return {
    page,
    async choose(path, ask) {
      await ask();
      const input = page.getByLabel('Name or path');
      await input.fill(path);
      await input.press('Enter');
      await expect(input).toBeHidden();
    },
    async stop() {
      await (shared ? page : browser).close();
      server.kill('SIGTERM');
      await exit;
    },
  };
}

export async function startElectron(env: Record<string, string>, words: string[]): Promise<Host> {
  const args = [
    join(ROOT, 'dist/main/electron.js'),
    ...words,
    ...SOFTWARE_GL,
    `--user-data-dir=${env.FISSURA_HOME}`,
  ];
  const app = await _electron.launch({ executablePath: electronBinary(), args, env });
  return {
    page: await app.firstWindow(),
    async choose(path, ask) {
      // Playwright cannot reach the system's dialogs, so they are made to answer at once.
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await ask();
    },
    stop: () => app.close(),
  };
}
