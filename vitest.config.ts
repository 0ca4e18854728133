import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const files = globSync('test/unit/**/*.test.ts', { cwd: import.meta.dirname }).map((file) =>
  file.replaceAll('\\', '/'),
);
/** Files share a process and its modules, but for those that replace a module, open a GPU or watch the memory. */
const apart = files.filter(
  (file) =>
    file.includes('/gpu/') ||
    /vi\.mock\(|useSwiftShader|process\.(resource|memory)Usage/.test(
      readFileSync(resolve(import.meta.dirname, file), 'utf8'),
    ),
);

export default defineConfig({
  test: {
    setupFiles: ['test/unit/set-up.ts'],
    testTimeout: 120_000,
    // An engine that starts from the sources would spend most of its time on stripping their types.
    env: { NODE_COMPILE_CACHE: resolve(import.meta.dirname, '.cache/node') },
    projects: [
      { extends: true, test: { name: 'apart', include: apart } },
      {
        extends: true,
        test: {
          name: 'together',
          include: ['test/unit/**/*.test.ts'],
          exclude: apart,
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
    ],
  },
});
