/** Adds the back end of `--ranks` to a checkout or an installed package. */
import { run } from './shell.js';
import { COMPILE_ADDON } from './steps.js';
import { provide, TO_BUILD, TO_RUN_ON_RANKS } from './system.js';

await provide({ ...TO_BUILD, ...TO_RUN_ON_RANKS });
await run(['cmake-js', 'configure', '--out', 'build']);
await run(COMPILE_ADDON);
