import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Sources and bundles lie at different depths under the package, so look for its manifest. */
function packageRoot(folder: string): string {
  const parent = dirname(folder);
  return existsSync(join(folder, 'package.json')) || parent === folder ? folder : packageRoot(parent);
}

/** The path of a file that ships with the app. */
export function installPath(...parts: string[]): string {
  return join(packageRoot(import.meta.dirname), ...parts);
}

/** The script of a process that the app starts, as source or bundled like the caller. */
export function entryPath(name: 'worker' | 'rank'): string {
  const fromSource = import.meta.url.endsWith('.ts');
  return fromSource ? installPath('main', 'hosts', `${name}.ts`) : installPath('dist', 'main', `${name}.js`);
}

export function appVersion(): string {
  return (JSON.parse(readFileSync(installPath('package.json'), 'utf8')) as { version: string }).version;
}
