import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { JobControl } from '../engine/client.ts';
import { withProject, type Project } from '../project/project.ts';
import { JOB_FILES, type ImportedRun } from '../study/cluster-job.ts';
import { Cancelled, InputError } from '../study/errors.ts';
import { maskOf, withMask } from '../study/region.ts';
import type { Progress, Step } from '../study/result.ts';
import type { RunEntry } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import { importScan } from './import-scan.ts';
import { readTicket, type Ticket } from './job-ticket.ts';

/** What makes a run one of a study. Its solver and its limits may have been changed on the cluster. */
function essenceOf({ name, notes, solver, analysis, ...rest }: Study): Record<string, unknown> {
  const essence = { ...rest, analysis: { ...analysis, maxEvents: undefined, stopAtLoadFraction: undefined } };
  return JSON.parse(JSON.stringify(essence)) as Record<string, unknown>;
}

/** The study that a job ran, with the names that its files have in the project. */
function studyRun({ definition }: RunEntry, { study }: Ticket): Study {
  const { path, series, raw } = study.scan;
  const named = { ...definition, scan: { ...definition.scan, path, series, raw } };
  return withMask(named, { path: maskOf(study)?.path ?? JOB_FILES.mask });
}

function runOf(results: Project, ticket: Ticket): RunEntry {
  const [run] = results.runs.list();
  if (!run) {
    throw new InputError(
      `${results.path} holds no run: the job stopped before it began to solve. See its log, slurm-*.out, and submit it again.`,
    );
  }
  if (run.status === 'running')
    throw new InputError(`The run in ${results.path} is still running. Import it once the job has ended.`);
  const remedy = `Copy back this job's own ${JOB_FILES.project}, or open that file as a project of its own.`;
  if (results.scans.get(run.scanId).digest !== ticket.scanDigest)
    throw new InputError(
      `${results.path} holds a run of another scan than the job was exported with. ${remedy}`,
    );
  const [ran, exported] = [essenceOf(studyRun(run, ticket)), essenceOf(ticket.study)];
  const other = Object.keys({ ...ran, ...exported }).find(
    (key) => !isDeepStrictEqual(ran[key], exported[key]),
  );
  if (other) {
    throw new InputError(
      `${results.path} holds a run of another study than the job was exported with: they differ in "${other}". ${remedy}`,
    );
  }
  return run;
}

/** Refuses a job that is not this project's. */
function checkOrigin({ path, studies, scans }: Project, folder: string, ticket: Ticket): void {
  const { studyId, studyCreatedAt, scanDigest, study } = ticket;
  const refusal = (cause: string, remedy: string): InputError =>
    new InputError(
      `The job in ${folder} was exported from the study "${study.name ?? ''}", ${cause}. ` +
        `${remedy}, or open the job's ${JOB_FILES.project} as a project of its own.`,
    );
  if (!studies.list().some(({ id, createdAt }) => id === studyId && createdAt === studyCreatedAt))
    throw refusal(`which ${path} does not have`, 'Import it into the project that it came from');
  const digests = { scan: study.scan.shape ? undefined : scanDigest, mask: maskOf(study)?.digest };
  for (const [kind, digest] of Object.entries(digests)) {
    if (digest !== undefined && !scans.withDigest(digest))
      throw refusal(`whose ${kind} ${path} no longer has`, `Import the job's ${kind}.nrrd as a scan`);
  }
}

/** A project drops a shape when its study takes another, so that may have to be made anew. */
async function scanFor(
  project: Project,
  { scanDigest, study }: Ticket,
  control: JobControl<Progress>,
): Promise<number> {
  const { shape, spacing } = study.scan;
  const scan =
    project.scans.withDigest(scanDigest) ??
    (shape && spacing && (await importScan(project, { shape, spacing }, control)));
  if (!scan) throw new InputError(`Another program has just changed ${project.path}. Import the job again.`);
  return scan.id;
}

const beginsWith = (steps: Step[], start: Step[]): boolean =>
  start.every((step, index) => isDeepStrictEqual(step, steps[index]));

/** Adds the run of a job to the study that it was exported from. A run that was resumed here is never replaced. */
export async function importJob(
  project: Project,
  folder: string,
  { signal, onUpdate }: JobControl<Progress> = {},
): Promise<ImportedRun> {
  const ticket = readTicket(folder);
  const { studyId, settings } = ticket;
  checkOrigin(project, folder, ticket);
  const path = join(folder, JOB_FILES.project);
  if (!statSync(path, { throwIfNoEntry: false })?.size) {
    throw new InputError(
      `${folder} has no results yet: there is no ${JOB_FILES.project}. Run "sbatch ${JOB_FILES.script}" in it on the cluster, and copy that file back.`,
    );
  }
  return withProject(path, 'read', async (results) => {
    const run = runOf(results, ticket);
    const steps = results.runs.steps(run.id);
    const earlier = project.runs
      .list()
      .filter((other) => other.studyId === studyId && other.startedAt === run.startedAt)
      .map((other) => ({ ...other, steps: project.runs.steps(other.id) }));
    const known = earlier.find((other) => beginsWith(other.steps, steps) && (other.summary ?? !run.summary));
    if (known) return { studyId, runId: known.id, change: 'none', finished: known.summary !== null };

    const outdated = earlier.find((other) => other.status !== 'running' && beginsWith(steps, other.steps));
    const runId = await project.runs.copy(results.runs, run.id, {
      studyId,
      scanId: await scanFor(project, ticket, { signal, onUpdate }),
      settings,
      study: studyRun(run, ticket),
      async onProgress(fraction) {
        if (signal?.aborted) throw new Cancelled();
        await onUpdate?.({ type: 'progress', text: 'Copying the results', fraction });
      },
      finish: () => outdated && project.runs.remove(outdated.id),
    });
    return { studyId, runId, change: outdated ? 'updated' : 'added', finished: run.summary !== null };
  });
}
