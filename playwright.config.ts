import { defineConfig } from '@playwright/test';

/** The specs drive the built app: in Electron where its binary is present, and always through `serve`. */
export default defineConfig({
  testDir: 'test/e2e',
  timeout: 300_000,
  expect: { timeout: 20_000 },
  workers: 1,
  reporter: 'list',
  projects: [{ name: 'serve' }, { name: 'electron' }],
});
