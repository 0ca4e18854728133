/** Adds the back end of `--ranks` to a checkout or an installed package. */
import { existsSync } from 'node:fs';
import { fail, run } from './shell.js';
import { COMPILE_ADDON } from './steps.js';
import { provide, TO_BUILD, TO_RUN_ON_RANKS } from './system.js';

await provide({ ...TO_BUILD, ...TO_RUN_ON_RANKS });
await run(['cmake-js', 'configure', '--out', 'build']);
await run(COMPILE_ADDON);
if (!existsSync('build/Release/cluster.node'))
  fail(
    'CMake found no MPI, METIS and PETSc 3.18 or later with real doubles and 32-bit indices. See docs/cluster.md.',
  );
