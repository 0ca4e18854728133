import { runStudy } from '../../analysis/run.ts';
import { appVersion } from '../../engine/install.ts';
import type { Wanted } from '../../study/outputs.ts';
import type { LazyField } from '../../study/run.ts';
import type {
  Checkpoint,
  Model,
  Progress,
  RunOptions,
  RunUpdate,
  Step,
  Summary,
} from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { writeRunFiles } from './files.ts';
import { masksOf, openSource, type ScanSource } from './source.ts';

export interface AnalysisInput {
  study: Study;
  source: ScanSource;
  options: Omit<RunOptions, 'fields'>;
}

/** Passes every update on, for a project to store. */
export async function analyse(
  { study, source, options }: AnalysisInput,
  emit: (update: RunUpdate) => Promise<void>,
): Promise<Summary> {
  return runStudy(study, await openSource(source), { ...options, fields: true }, emit, masksOf(source));
}

/** For a run outside any project. Its arrays never leave the engine, and with no folder none is kept. */
export async function analyseToFolder(
  { study, source, options, folder, ...wanted }: AnalysisInput & Wanted & { folder: string | undefined },
  emit: (progress: Progress) => Promise<void>,
): Promise<Summary> {
  const scan = await openSource(source);
  const startedAt = new Date().toISOString();
  let model = undefined as Model | undefined;
  const steps: Step[][] = [];
  const fields: LazyField[] = [];
  const states: Checkpoint[] = [];
  const wantsStates = wanted.step !== undefined || wanted.frames !== undefined;
  const summary = await runStudy(
    study,
    scan,
    { ...options, fields: folder !== undefined },
    async (update) => {
      if (update.type === 'progress') await emit(update);
      if (folder === undefined) return;
      if (update.type === 'model') model = update.model;
      if (update.type === 'steps') steps.push(update.steps);
      if (update.type === 'checkpoint' && update.checkpoint.kind === 'state' && wantsStates)
        states.push(update.checkpoint);
      if (update.type === 'field') fields.push({ ...update.field, read: () => update.field.values });
    },
    masksOf(source),
  );
  if (folder !== undefined && model) {
    const result = { study, scan: scan.header, summary, model, steps: steps.flat(), fields, startedAt };
    await writeRunFiles(
      { ...result, appVersion: appVersion() },
      {
        ...options,
        source,
        folder,
        ...wanted,
        checkpointAt: (upTo) => states.findLast(({ step }) => step <= upTo),
      },
      emit,
    );
  }
  return summary;
}
