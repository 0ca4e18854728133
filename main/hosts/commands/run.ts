import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { JobControl } from '../../engine/client.ts';
import type { StudyFile } from '../../jobs/study-file.ts';
import { runJob } from '../../jobs/table.ts';
import { InputError } from '../../study/errors.ts';
import { checkWanted, type Wanted } from '../../study/outputs.ts';
import type { Device, RunUpdate, Summary } from '../../study/result.ts';
import { printJson, printSummary, printWarnings } from '../terminal/print.ts';
import { withProgress } from '../terminal/progress.ts';
import {
  checkOutput,
  deviceOption,
  formatsOption,
  framesOption,
  jsonOption,
  outOption,
  positiveInteger,
  threadsOption,
} from './arguments.ts';

interface Options extends Wanted {
  out?: string;
  project?: string;
  device?: Device;
  threads?: number;
  ranks?: number;
  json?: boolean;
}

function checkOptions({ ranks = 1, ...output }: Options): void {
  if (ranks > 1)
    throw new InputError(
      'This version of Fissura has no MPI back end. Leave out --ranks, and use --threads.',
    );
  checkOutput(output);
}

async function execute(
  file: StudyFile,
  { out, project, device, threads, frames, formats }: Options,
  control: JobControl<RunUpdate>,
): Promise<{ summary: Summary; places: string[][] }> {
  const places = out === undefined ? [] : [['Files', resolve(out)]];
  if (project === undefined) {
    const input = {
      study: file.study,
      source: file.files,
      options: { device, threads },
      folder: out,
      frames,
      formats,
    };
    return { summary: await runJob('runToFolder', input, control), places };
  }
  const { runFileIntoProject } = await import('../../jobs/run-file.ts');
  const { runId, summary } = await runFileIntoProject(file, project, { ...control, device, threads });
  if (out !== undefined)
    await runJob('exportRun', { project, runId, folder: out, frames, formats, threads }, control);
  return { summary, places: [...places, ['Project', `${resolve(project)}, run ${runId}`]] };
}

async function run(path: string, options: Options): Promise<void> {
  checkOptions(options);
  const file = (await import('../../jobs/study-file.ts')).readStudyFile(path);
  checkWanted(options, file.study);
  printWarnings(file.warnings);
  const { summary, places } = await withProgress((control) => execute(file, options, control));
  printWarnings(summary.warnings);
  if (options.json) printJson(summary);
  else printSummary(file.study.name, summary, places);
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run a study and print its summary')
    .argument('<study>', 'a study file in JSON')
    .addOption(outOption())
    .addOption(formatsOption())
    .addOption(framesOption())
    .option('--project <file>', 'add the study and the run to this project, making it if need be')
    .addOption(deviceOption())
    .addOption(threadsOption())
    .option('--ranks <n>', 'processes to solve with (default: 1)', positiveInteger)
    .addOption(jsonOption())
    .action(run);
}
