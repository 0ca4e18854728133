import { isDeepStrictEqual } from 'node:util';
import type { JobControl } from '../engine/client.ts';
import type { Project } from '../project/project.ts';
import type { RunRecorder } from '../project/recorder.ts';
import { Cancelled, InputError, Interrupted, messageOf } from '../study/errors.ts';
import { isWithin } from '../study/paths.ts';
import type { Model, RunOptions, RunUpdate, Summary } from '../study/result.ts';
import { studyToResume, type Limits } from '../study/resume.ts';
import { PAUSE } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import { studyOfCase, type Settings } from '../study/sweep.ts';
import type { AnalysisInput } from './engine/analyse.ts';
import { importScan } from './import-scan.ts';
import { runJob } from './table.ts';

export interface RunControl extends JobControl<RunUpdate>, Omit<RunOptions, 'fields'> {
  /** Called when the input has passed every check and the run is in the project, before the model's update. */
  onStart?: ((runId: number) => void) | undefined;
}

export interface FinishedRun {
  runId: number;
  summary: Summary;
}

/** Runs a study and records it. `begin` is put off until the model comes, so that bad input writes nothing. */
export async function recordRun(
  { study, source }: Omit<AnalysisInput, 'options'>,
  begin: (startedAt: Date, model: Model) => RunRecorder | Promise<RunRecorder>,
  { signal, onUpdate, onStart, ...options }: RunControl,
): Promise<FinishedRun> {
  const startedAt = new Date();
  let recorder = undefined as RunRecorder | undefined;
  const record = async (update: RunUpdate): Promise<void> => {
    const starting = update.type === 'model' && !recorder;
    if (starting) recorder = await begin(startedAt, update.model);
    await recorder?.record(update);
    if (starting && recorder) onStart?.(recorder.id);
    await onUpdate?.(update);
  };
  const input = { study, source, options };
  const summary = await runJob('run', input, { signal, onUpdate: record }).catch((error: unknown) => {
    if (error instanceof Cancelled)
      recorder?.end({ status: signal?.reason === PAUSE ? 'paused' : 'cancelled' });
    else
      recorder?.end({
        status: error instanceof Interrupted ? 'interrupted' : 'failed',
        error: messageOf(error),
      });
    throw error;
  });
  if (!recorder) throw new Error('The analysis ended without a model.');
  recorder.end({ status: 'finished', summary });
  return { runId: recorder.id, summary };
}

/** A project's study as it is now, to be run when its turn comes. */
export interface RunPlan {
  studyId: number;
  scanId: number;
  study: Study;
  settings: Settings;
}

export function planRun(project: Project, studyId: number, settings: Settings = {}): RunPlan {
  const { scanId, name, definition } = project.studies.get(studyId);
  return { studyId, scanId, study: { ...studyOfCase(definition, settings), name }, settings };
}

/** A shape that the settings change, or that the study has since left, is made anew. */
async function scanFor(project: Project, plan: RunPlan, control: RunControl): Promise<number> {
  const { shape, spacing } = plan.study.scan;
  const stored =
    project.studies.get(plan.studyId).scanId === plan.scanId &&
    !Object.keys(plan.settings).some((key) => isWithin(key, 'scan'));
  return shape && spacing && !stored
    ? (await importScan(project, { shape, spacing }, control)).id
    : plan.scanId;
}

export async function runPlanned(
  project: Project,
  plan: RunPlan,
  control: RunControl = {},
): Promise<FinishedRun> {
  const scanId = await scanFor(project, plan, control);
  return recordRun(
    { study: plan.study, source: { project: project.path, scanId } },
    (startedAt) => project.runs.start({ ...plan, scanId, startedAt }),
    control,
  );
}

/** Carries a run on from its stored steps: one that was stopped, or a finished one with wider limits. */
export async function resumeRun(
  { path, runs }: Project,
  id: number,
  limits: Limits,
  control: RunControl = {},
): Promise<FinishedRun> {
  const run = runs.get(id);
  const study = studyToResume(run, limits);
  const history = runs.steps(id);
  return recordRun(
    { study, source: { project: path, scanId: run.scanId } },
    (_startedAt, { labels, mesh }) => {
      const stored = runs.model(id);
      if (stored && !isDeepStrictEqual([stored.labels, stored.mesh?.corners], [labels, mesh?.corners])) {
        throw new InputError(
          `Run ${id} was made by Fissura ${run.appVersion}, which built another model from its study. Run the study again.`,
        );
      }
      return runs.start({ id, study, steps: history.length });
    },
    {
      ...control,
      history,
      checkpoints: (['state', 'samples'] as const).flatMap((kind) => runs.checkpoint(id, kind) ?? []),
    },
  );
}
