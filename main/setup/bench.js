import { run } from './shell.js';
import { build, configureNativeTests } from './steps.js';
import { TO_LINT } from './system.js';

await build(TO_LINT);
await configureNativeTests();
await run(['cmake', '--build', 'build', '--config', 'Release', '--target', 'kernel-bench', 'native-tests']);
await run(['node', 'test/bench/index.ts', ...process.argv.slice(2)], { show: true });
