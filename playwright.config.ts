import { resolve } from 'node:path';
import { defineConfig } from '@playwright/test';

// The specs start the app and its engine many times over.
process.env.NODE_COMPILE_CACHE ??= resolve(import.meta.dirname, '.cache/node');

/** The specs drive the built app: in Electron where its binary is present, and always through `serve`. */
export default defineConfig({
  testDir: 'test/e2e',
  timeout: 300_000,
  expect: { timeout: 20_000 },
  workers: 1,
  reporter: 'list',
  projects: [{ name: 'serve' }, { name: 'electron' }],
});
