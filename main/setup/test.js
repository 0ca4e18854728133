import { LINTERS, runChecks, TESTS } from './checks.js';
import { build } from './steps.js';
import { provide, TO_TEST } from './system.js';

await provide(TO_TEST);
await runChecks({ ...TESTS, ...LINTERS }, build());
