import type { LoadedModel } from '../analysis/loads.ts';
import type { Scan, ScanHeader } from '../scan/scan.ts';
import type { MeasuredCurve } from '../study/measured.ts';
import type { Measurement } from '../study/morphometry.ts';
import type { FieldName, Model, Step, Summary } from '../study/result.ts';
import type { LazyField } from '../study/run.ts';
import type { Study, StudyToMeasure } from '../study/schema.ts';
import type { State } from '../study/states.ts';
import type { Settings } from '../study/sweep.ts';

/** All that is known of a run, whether it comes from a project or straight from the engine. */
export interface RunResult {
  study: Study;
  scan: ScanHeader;
  /** For the pictures of its values. */
  openScan: () => Promise<Scan>;
  model: Model;
  /** Null where the run has not finished. */
  summary: Summary | null;
  steps: Step[];
  fields: LazyField[];
  /** Those of its study, where it is in a project. */
  measuredCurves?: MeasuredCurve[];
  appVersion: string;
  startedAt: string;
  /** In a project. */
  specimen?: { name: string; notes: string };
  settings?: Settings;
}

/** A run, with the ways to what only the solver can tell of it. */
export interface ExportedRun extends RunResult {
  statesAt: (steps: number[]) => AsyncIterable<State>;
  loadedModel: () => Promise<LoadedModel>;
}

export type FinishedResult = RunResult & { summary: Summary };

/** A scan that was measured and not tested. */
export interface MeasuredScan extends Pick<
  RunResult,
  'scan' | 'openScan' | 'model' | 'appVersion' | 'startedAt'
> {
  study: StudyToMeasure;
  summary: Measurement;
}

export function readField({ fields }: RunResult, name: FieldName): Float32Array | undefined {
  return fields.find((field) => field.name === name)?.read();
}
