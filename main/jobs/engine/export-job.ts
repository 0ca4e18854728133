import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { checkOutputFolder } from '../../export/folder.ts';
import { nrrdFile } from '../../export/nrrd.ts';
import { fillFolder } from '../../export/output.ts';
import { slurmScript } from '../../export/slurm.ts';
import { withProject } from '../../project/project.ts';
import { applySettings, scanGrid } from '../../scan/settings.ts';
import { JOB_FILES, type JobSettings } from '../../study/cluster-job.ts';
import { InputError } from '../../study/errors.ts';
import { checkRunsOnRanks } from '../../study/on-ranks.ts';
import { valueAt } from '../../study/paths.ts';
import { maskOf, withMask } from '../../study/region.ts';
import type { Progress } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import type { Settings } from '../../study/sweep.ts';
import type { Ticket } from '../job-ticket.ts';
import { planRun } from '../run-study.ts';
import { masksOf } from './source.ts';
import { watched } from './survey.ts';

const METHOD = 'solver.onRanks';

/** Only a job that has not begun is written over: the script of a new one would go on from the old one's run. */
function checkJobFolder(folder: string): void {
  checkOutputFolder(folder);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  if (names.includes(JOB_FILES.project))
    throw new InputError(
      `${folder} holds the results of a job, in ${JOB_FILES.project}. Choose a new folder.`,
    );
  if (names.length > 0 && !names.includes(JOB_FILES.ticket))
    throw new InputError(
      `${folder} holds other files, and a job needs a folder of its own. Choose a new one.`,
    );
}

/** The study with the job's own files in place of those that were imported. */
function withJobFiles(study: Study): Study {
  const { path, series, raw, ...scan } = study.scan;
  return withMask(
    { ...study, scan: scan.shape ? scan : { path: JOB_FILES.scan, ...scan } },
    { path: JOB_FILES.mask, digest: undefined },
  );
}

/** Writes all that a cluster needs to run a project's study, and returns the files' paths. */
export function exportJob(
  {
    project: path,
    studyId,
    folder,
    job,
  }: { project: string; studyId: number; folder: string; job: JobSettings },
  emit: (progress: Progress) => Promise<void>,
): Promise<string[]> {
  return withProject(path, 'read', async (project) => {
    const { name, createdAt, definition } = project.studies.get(studyId);
    // Like a sweep's value, the method belongs to the run and leaves the study as it is.
    const settings: Settings =
      job.method && job.method !== valueAt(definition, METHOD) ? { [METHOD]: job.method } : {};
    const { study, scanId } = planRun(project, studyId, settings);
    checkRunsOnRanks(study);
    const scan = project.scans.open(scanId);
    // A missing voxel size or a wrong crop would otherwise show only after the wait in the cluster's queue.
    scanGrid(applySettings(scan, study.scan), study.scan);
    const region = maskOf(study);
    const mask = region && (await masksOf({ project: path, scanId })(region));
    checkJobFolder(folder);

    const scanDigest = project.scans.get(scanId).digest;
    const ticket: Ticket = { studyId, studyCreatedAt: createdAt, study, settings, scanDigest };
    const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
    // The script is the first to go and the last to come, so that half a job cannot be submitted.
    rmSync(join(folder, JOB_FILES.script), { force: true });
    return fillFolder(folder, { kind: 'job', source: new Date().toISOString() }, async (write) => {
      await write(JOB_FILES.ticket, json(ticket));
      await write(JOB_FILES.study, json(withJobFiles(study)));
      if (!study.scan.shape) await write(JOB_FILES.scan, nrrdFile(watched(scan, 'Writing the scan', emit)));
      if (mask) await write(JOB_FILES.mask, nrrdFile(watched(mask, 'Writing the mask', emit)));
      await write(JOB_FILES.script, slurmScript(name, job));
    });
  });
}
