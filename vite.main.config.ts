import { defineConfig } from 'vite';

/** Bundles the Node side into dist/main, one entry a process. */
export default defineConfig({
  // Bundled, these load only the parts in use, which saves each process time and memory. So they are devDependencies.
  ssr: {
    noExternal: [
      'commander',
      'echarts',
      'fastest-levenshtein',
      'jsonc-parser',
      'papaparse',
      'tslib',
      'zod',
      'zrender',
    ],
  },
  build: {
    ssr: true,
    target: 'node24',
    outDir: 'dist/main',
    sourcemap: true,
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: {
        cli: 'main/hosts/cli.ts',
        worker: 'main/hosts/worker.ts',
        rank: 'main/hosts/rank.ts',
        electron: 'main/hosts/electron/main.ts',
      },
    },
  },
});
