import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { JobControl } from '../../engine/client.ts';
import type { StudyFile } from '../../jobs/study-file.ts';
import { runJob } from '../../jobs/table.ts';
import type { ClusterOptions } from '../../study/cluster.ts';
import { checkWanted, type Wanted } from '../../study/outputs.ts';
import type { RunUpdate, Summary } from '../../study/result.ts';
import { printJson, printSummary, printWarnings } from '../terminal/print.ts';
import { withProgress } from '../terminal/progress.ts';
import {
  checkOutput,
  deviceOption,
  formatsOption,
  framesOption,
  jsonOption,
  outOption,
  threadsOption,
} from './arguments.ts';
import { addRankOptions, clusterFor, type RankFlags } from './ranks.ts';

interface Options extends Wanted, RankFlags {
  out?: string;
  project?: string;
  threads?: number;
  json?: boolean;
}

async function execute(
  file: StudyFile,
  { out, project, device, threads, frames, formats }: Options,
  cluster: ClusterOptions | undefined,
  control: JobControl<RunUpdate>,
): Promise<{ summary: Summary; places: string[][] }> {
  const places = out === undefined ? [] : [['Files', resolve(out)]];
  if (project === undefined) {
    const input = {
      study: file.study,
      source: file.files,
      options: { device, threads, cluster },
      folder: out,
      frames,
      formats,
    };
    return { summary: await runJob('runToFolder', input, control), places };
  }
  const { runFileIntoProject } = await import('../../jobs/run-file.ts');
  const { runId, summary } = await runFileIntoProject(file, project, {
    ...control,
    device,
    threads,
    cluster,
  });
  if (out !== undefined)
    await runJob('exportRun', { project, runId, folder: out, frames, formats, threads }, control);
  return { summary, places: [...places, ['Project', `${resolve(project)}, run ${runId}`]] };
}

async function run(path: string, options: Options): Promise<void> {
  checkOutput(options);
  await using cluster = clusterFor(options);
  const file = (await import('../../jobs/study-file.ts')).readStudyFile(path);
  checkWanted(options, file.study);
  printWarnings(file.warnings);
  const { summary, places } = await withProgress((control) =>
    execute(file, options, cluster.options, control),
  );
  printWarnings(summary.warnings);
  if (options.json) printJson(summary);
  else printSummary(file.study.name, summary, places);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a study and print its summary')
    .argument('<study>', 'a study file in JSON')
    .addOption(outOption())
    .addOption(formatsOption())
    .addOption(framesOption())
    .option('--project <file>', 'add the study and the run to this project, making it if need be')
    .addOption(deviceOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(run);
  addRankOptions(command);
}
