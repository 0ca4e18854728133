import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { runJob } from '../../jobs/table.ts';
import type { Format } from '../../study/outputs.ts';
import type { Limits } from '../../study/resume.ts';
import { printJson, printSummary, printWarnings } from '../terminal/print.ts';
import { withProgress } from '../terminal/progress.ts';
import {
  checkOutput,
  deviceOption,
  formatsOption,
  jsonOption,
  outOption,
  positiveInteger,
  threadsOption,
} from './arguments.ts';
import { addRankOptions, clusterFor, type RankFlags } from './ranks.ts';

interface Options extends Limits, RankFlags {
  out?: string;
  formats?: Format[];
  threads?: number;
  json?: boolean;
}

function share(text: string): number {
  if (!/^(0|0?[.,]\d+)$/.test(text))
    throw new InvalidArgumentError('Give a share from 0 to under 1, such as 0.05.');
  return Number(text.replace(',', '.'));
}

async function resume(
  path: string,
  runId: number,
  { out, formats, device, threads, json, ranks, launcher, scratch, ...limits }: Options,
): Promise<void> {
  checkOutput({ out, formats });
  await using cluster = clusterFor({ ranks, launcher, scratch, device });
  const { withProject } = await import('../../project/project.ts');
  const { resumeRun } = await import('../../jobs/run-study.ts');
  const { name, summary } = await withProject(path, 'write', (project) =>
    withProgress(async (control) => {
      const { summary } = await resumeRun(project, runId, limits, {
        ...control,
        device,
        threads,
        cluster: cluster.options,
      });
      if (out !== undefined)
        await runJob('exportRun', { project: path, runId, folder: out, formats, threads }, control);
      return { name: project.runs.get(runId).study, summary };
    }),
  );
  printWarnings(summary.warnings);
  const places = out === undefined ? [] : [['Files', resolve(out)]];
  if (json) printJson(summary);
  else printSummary(name, summary, [...places, ['Project', `${resolve(path)}, run ${runId}`]]);
}

export function addResume(program: Command): void {
  const command = program
    .command('resume')
    .description('carry on a run that was stopped, or extend a finished damage run')
    .argument('<project>', 'a project file')
    .argument('<run>', 'the id of a run, as "list" prints it', positiveInteger)
    .option('--max-steps <n>', 'a new limit on the steps of a phase-field run', positiveInteger)
    .option('--max-events <n>', 'a new limit on the events of the whole run', positiveInteger)
    .option(
      '--stop-at-load-fraction <share>',
      'a new share of the peak load to stop under; 0 for none',
      share,
    )
    .addOption(outOption())
    .addOption(formatsOption())
    .addOption(deviceOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(resume);
  addRankOptions(command);
}
