import { clusterJobProcedures } from './procedures/cluster-jobs.ts';
import { fileProcedures } from './procedures/files.ts';
import { measuredProcedures } from './procedures/measured.ts';
import { measurementProcedures } from './procedures/measurements.ts';
import { previewProcedures } from './procedures/previews.ts';
import { projectProcedures } from './procedures/projects.ts';
import { runProcedures } from './procedures/runs.ts';
import { shapeProcedures } from './procedures/shapes.ts';
import { specimenProcedures } from './procedures/specimens.ts';
import { studyProcedures } from './procedures/studies.ts';
import { sweepProcedures } from './procedures/sweeps.ts';
import { viewProcedures } from './procedures/views.ts';

/** All that the window can ask. Each is `POST api/<name>` with its input as JSON. */
export const PROCEDURES = {
  ...fileProcedures,
  ...previewProcedures,
  ...measurementProcedures,
  ...projectProcedures,
  ...studyProcedures,
  ...shapeProcedures,
  ...specimenProcedures,
  ...runProcedures,
  ...clusterJobProcedures,
  ...sweepProcedures,
  ...viewProcedures,
  ...measuredProcedures,
};

type Procedures = typeof PROCEDURES;

/** The procedures as a caller sees them. */
export type Api = {
  [Name in keyof Procedures]: (
    input: Parameters<Procedures[Name]>[0],
    signal?: AbortSignal,
  ) => ReturnType<Procedures[Name]>;
};
