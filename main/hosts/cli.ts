import { Command, CommanderError } from 'commander';
import { appVersion } from '../engine/install.ts';
import { Cancelled, InputError, messageOf } from '../study/errors.ts';
import { addCurve } from './commands/curve.ts';
import { addExport } from './commands/export.ts';
import { addInfo } from './commands/info.ts';
import { addJob } from './commands/job.ts';
import { addList } from './commands/list.ts';
import { addOpen } from './commands/open.ts';
import { addMeasure } from './commands/measure.ts';
import { addMesh } from './commands/mesh.ts';
import { addResume } from './commands/resume.ts';
import { addRun } from './commands/run.ts';
import { addSchema } from './commands/schema.ts';
import { addServe } from './commands/serve.ts';
import { addSweep } from './commands/sweep.ts';
import { addTable } from './commands/table.ts';
import { plain } from './terminal/print.ts';

const EXIT = { failure: 1, badInput: 2 };

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  console.error(error instanceof Cancelled ? error.message : `Error: ${plain(messageOf(error))}`);
  if (process.env.FISSURA_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

// The launcher was killed outright, so go the same way.
process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.channel?.unref();
// A reader such as `head` may leave early, which is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failure;
  });
}

const program = new Command('fissura')
  .description('From a CT scan of bone or concrete to stiffness, strength and cracks')
  .version(appVersion())
  .exitOverride();
for (const add of [
  addInfo,
  addRun,
  addSweep,
  addResume,
  addMeasure,
  addMesh,
  addCurve,
  addList,
  addTable,
  addExport,
  addJob,
  addSchema,
  addServe,
  addOpen,
])
  add(program);

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
