/** `npm run bench -- NAME...` runs some of these; with no name, the usual ones. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { installPath } from '../../main/engine/install.ts';
import { hasShared, NO_SHARED } from '../shared.ts';
import { iterations, references } from './accuracy.ts';
import { cellCost, cells } from './cells.ts';
import { rankMemory, rankMethods, rankSpeed } from './cluster.ts';
import { kernel, linear, scaling } from './elastic.ts';
import {
  boneLaws,
  crackedBone,
  largeStep,
  plates,
  platesOnGpu,
  scatter,
  sideBySide,
  yieldedBone,
} from './evolving.ts';
import { exact, sla } from './fracture.ts';
import { gpu } from './gpu.ts';
import { lab } from './lab.ts';
import { specimens } from './specimens.ts';
import { recovery } from './recovery.ts';
import { hybrid, hybridFracture } from './hybrid.ts';
import { validation } from './validation.ts';
import { viewer } from './viewer.ts';

const script = (name: string) => () =>
  execFileSync(process.execPath, [join(import.meta.dirname, `${name}.ts`)], { stdio: 'inherit' });

/** The native tests that take too long for `npm test`. */
const native = () =>
  execFileSync(installPath('build', 'native-tests'), ['--no-skip', '--test-suite=long'], {
    stdio: 'inherit',
  });

const USUAL = { kernel, linear, scaling, iterations, references, sla, hybrid, recovery, native };
const ON_REQUEST = {
  validation,
  cells,
  'cell-cost': cellCost,
  plates,
  'plates-on-gpu': platesOnGpu,
  'cracked-bone': crackedBone,
  'large-step': largeStep,
  'side-by-side': sideBySide,
  'bone-laws': boneLaws,
  'yielded-bone': yieldedBone,
  scatter,
  exact,
  gpu,
  'rank-speed': rankSpeed,
  'rank-methods': rankMethods,
  'rank-memory': rankMemory,
  lab,
  specimens,
  viewer,
  'hybrid-fracture': hybridFracture,
  scan: script('scan'),
  prepare: script('prepare'),
  export: script('export'),
};
const NEED_NO_DATA = [
  'kernel',
  'native',
  'cells',
  'gpu',
  'scan',
  'specimens',
  'recovery',
  'export',
  'viewer',
  'plates',
  'plates-on-gpu',
  'large-step',
  'side-by-side',
  'bone-laws',
];

const all = { ...USUAL, ...ON_REQUEST };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = names.find((name) => !(name in all));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(all).join(' ')}`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores`);
if (!process.env.PAROSOL) console.log("Set PAROSOL to ParOSol's executable to time it beside Fissura.");
for (const name of names) {
  console.log(`\n## ${name}\n`);
  if (hasShared || NEED_NO_DATA.includes(name)) await all[name]();
  else console.log(`Skipped: ${NO_SHARED}.`);
}
