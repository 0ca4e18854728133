import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { runJob } from '../../jobs/table.ts';
import type { StudyEntry } from '../../project/studies.ts';
import { CLUSTER_METHODS } from '../../study/cluster.ts';
import { InputError } from '../../study/errors.ts';
import { readNumber } from '../../study/numbers.ts';
import { plain, printJson } from '../terminal/print.ts';
import { withProgress } from '../terminal/progress.ts';
import { jsonOption } from './arguments.ts';

/** By its name, or else by its id. A project's only study need not be named. */
function chosenStudy(path: string, studies: StudyEntry[], wanted: string | undefined): number {
  const named = studies.filter(({ name }) => wanted === undefined || name === wanted);
  const [study, another] = named.length > 0 ? named : studies.filter(({ id }) => String(id) === wanted);
  if (study && !another) return study.id;
  if (studies.length === 0) throw new InputError(`${path} has no study yet. Make one in the window.`);
  const cause = `${study ? 'several studies' : 'no study'}${wanted === undefined ? '' : ` named "${wanted}"`}`;
  const choices = studies.map(({ id, name }) => `\n  ${id}  ${name}`).join('');
  throw new InputError(`${path} has ${cause}. Give the id or the name of one of these:${choices}`);
}

async function exportCommand(
  project: string,
  study: string | undefined,
  { out, json, ...typed }: { out: string; json?: boolean },
): Promise<void> {
  const { JOB_FILES, jobProblems, jobSchema } = await import('../../study/cluster-job.ts');
  const [problem] = Object.entries(jobProblems(typed));
  if (problem) throw new InputError(`--${problem.join(': ')}`);
  const { withProject } = await import('../../project/project.ts');
  const studyId = await withProject(project, 'read', ({ studies }) =>
    chosenStudy(project, studies.list(), study),
  );
  const files = await withProgress((control) =>
    runJob('exportJob', { project, studyId, folder: out, job: jobSchema.parse(typed) }, control),
  );
  if (json) printJson({ files });
  else
    console.log(
      plain(
        `Wrote the job to ${resolve(out)}\nCopy that folder to the cluster, and run "sbatch ${JOB_FILES.script}" in it.`,
      ),
    );
}

async function importCommand(path: string, folder: string, { json }: { json?: boolean }): Promise<void> {
  const { withProject } = await import('../../project/project.ts');
  const { importJob } = await import('../../jobs/import-job.ts');
  const { importedSentence } = await import('../../study/cluster-job.ts');
  const imported = await withProject(path, 'write', (project) =>
    withProgress((control) => importJob(project, folder, control)),
  );
  if (json) printJson(imported);
  else console.log(importedSentence(imported));
}

export function addJob(program: Command): void {
  const job = program
    .command('job')
    .description('take a study to a cluster with Slurm, and bring its results back');
  job
    .command('export')
    .description('write a folder with a study, its scan and a Slurm script')
    .argument('<project>', 'a project file')
    .argument('[study]', 'the name or the id of a study, where the project has several')
    .requiredOption('--out <dir>', 'the new folder to write')
    .requiredOption('--ranks <n>', 'processes to solve with', readNumber)
    .requiredOption('--hours <n>', 'the time limit', readNumber)
    .option('--nodes <n>', 'computers to spread the ranks over (default: as Slurm chooses)', readNumber)
    .option('--memory <gb>', "memory for each rank, in GB (default: the cluster's)", readNumber)
    .option('--partition <name>', "Slurm's partition to queue in")
    .option('--account <name>', "Slurm's account to charge")
    .addOption(
      new Option('--method <name>', "how the ranks solve (default: the study's)").choices(CLUSTER_METHODS),
    )
    .addOption(jsonOption())
    .action(exportCommand);
  job
    .command('import')
    .description("add a job's run to the study that it was exported from")
    .argument('<project>', 'the project file that the job came from')
    .argument('<folder>', "the job's folder, back from the cluster")
    .addOption(jsonOption())
    .action(importCommand);
}
