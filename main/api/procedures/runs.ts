import { hasSteps } from '../../study/analysis.ts';
import { z } from 'zod';
import { planRun, resumeRun, runPlanned } from '../../jobs/run-study.ts';
import { runJob } from '../../jobs/table.ts';
import { ALL_FORMATS } from '../../study/outputs.ts';
import { valueAt } from '../../study/paths.ts';
import { studyToResume } from '../../study/resume.ts';
import { MAX_FRAMES } from '../../study/states.ts';
import { describeSettings, withSettings, type Settings } from '../../study/sweep.ts';
import { id, path, procedure } from '../procedure.ts';
import type { Order } from '../queue.ts';
import { threads } from '../threads.ts';

/** How a run of this study stands in the queue. */
export function orderFor(
  study: { id: number; name: string; definition: unknown },
  settings: Settings = {},
): Omit<Order, 'work'> {
  const kind = valueAt(withSettings(study.definition, settings), 'analysis.kind');
  const title = [study.name, describeSettings(settings)].filter(Boolean).join(': ');
  return { title, studyId: study.id, stepped: hasSteps({ kind }) };
}

const limit = z.number().nullish();

export const runProcedures = {
  /** Answers as `RunQueue.submit` does. A run that must wait keeps the study as it is now. */
  startRun: procedure({ studyId: id }, ({ studyId }, { workspace: { project, queue } }) => {
    const plan = planRun(project, studyId);
    return queue.submit({
      ...orderFor(project.studies.get(studyId)),
      work: (control) => runPlanned(project, plan, control),
    });
  }),

  resumeRun: procedure(
    { runId: id, maxEvents: limit, maxSteps: limit, stopAtLoadFraction: limit },
    ({ runId, ...limits }, { workspace: { project, queue } }) => {
      const run = project.runs.get(runId);
      const study = { id: run.studyId, name: run.study, definition: studyToResume(run, limits) };
      return queue.submit({
        ...orderFor(study, run.settings),
        runId,
        work: (control) => resumeRun(project, runId, limits, control),
      });
    },
  ),

  pauseQueue: procedure({}, (_, { workspace }) => workspace.queue.pause()),

  resumeQueue: procedure({}, (_, { workspace }) => workspace.queue.resume()),

  /** With no id, the whole queue, and the run under way too. */
  cancelQueued: procedure({ id: id.optional() }, ({ id }, { workspace }) =>
    workspace.queue.drop((run) => id === undefined || run.id === id),
  ),

  promoteQueued: procedure({ id }, ({ id }, { workspace }) => workspace.queue.promote(id)),

  dismissRefusals: procedure({}, (_, { workspace }) => workspace.queue.dismissRefusals()),

  removeRun: procedure({ id }, ({ id }, { workspace }) => {
    workspace.project.runs.remove(id);
    workspace.queue.drop(({ runId }) => runId === id);
    workspace.contentsChanged();
  }),

  /** Answers with the files that it wrote. */
  exportRun: procedure(
    {
      runId: id,
      folder: path,
      formats: z.array(z.enum(ALL_FORMATS)).optional(),
      frames: z.int().min(1).max(MAX_FRAMES).optional(),
    },
    async (input, { workspace }) => {
      const project = workspace.project.path;
      const { files } = await workspace.track('export', (control) =>
        runJob('exportRun', { project, threads, ...input }, control),
      );
      workspace.exported.set(input.folder, 'report.pdf');
      return files;
    },
  ),
};
