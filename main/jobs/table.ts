import { callEngine, type JobControl } from '../engine/client.ts';
import type { Job } from '../engine/protocol.ts';

/** All that the engine process can do. Each entry loads its code when called, so no process holds the rest. */
export const JOBS = {
  run: async () => (await import('./engine/analyse.ts')).analyse,
  runToFolder: async () => (await import('./engine/analyse.ts')).analyseToFolder,
  measure: async () => (await import('./engine/measure.ts')).measureToFolder,
  exportRun: async () => (await import('./engine/export.ts')).exportStoredRun,
  exportJob: async () => (await import('./engine/export-job.ts')).exportJob,
  describeScan: async () => (await import('./engine/survey.ts')).describeScan,
  surveyScan: async () => (await import('./engine/survey.ts')).surveyScan,
  packScan: async () => (await import('./engine/pack.ts')).packSource,
  listSeries: async () => (await import('../scan/open.ts')).listSeries,
  previewSpecimen: async () => (await import('./engine/view/specimen.ts')).previewSpecimen,
  previewCurveFile: async () => (await import('./engine/curve-file.ts')).previewCurveFile,
  readCurveFile: async () => (await import('./engine/curve-file.ts')).readCurveFile,
  mesh: async () => (await import('./engine/mesh.ts')).meshToFolder,
  viewMesh: async () => (await import('./engine/view/mesh.ts')).viewMesh,
  viewMeshSurface: async () => (await import('./engine/view/mesh.ts')).viewMeshSurface,
  viewHeader: async () => (await import('./engine/view/files.ts')).viewHeader,
  viewFileSlice: async () => (await import('./engine/view/files.ts')).viewFileSlice,
  viewRawLayouts: async () => (await import('./engine/view/files.ts')).viewRawLayouts,
  viewGrey: async () => (await import('./engine/view/grey.ts')).viewGrey,
  viewGreySlice: async () => (await import('./engine/view/grey.ts')).viewGreySlice,
  viewLabels: async () => (await import('./engine/view/labels.ts')).viewLabels,
  viewLabelSlice: async () => (await import('./engine/view/labels.ts')).viewLabelSlice,
  viewSlice: async () => (await import('./engine/view/slice.ts')).viewSlice,
  viewVolume: async () => (await import('./engine/view/volume.ts')).viewVolume,
  viewGreyVolume: async () => (await import('./engine/view/grey.ts')).viewGreyVolume,
  viewLabelSurface: async () => (await import('./engine/view/labels.ts')).viewLabelSurface,
  viewSurface: async () => (await import('./engine/view/surface.ts')).viewSurface,
  viewProbe: async () => (await import('./engine/view/probe.ts')).viewProbe,
  viewXray: async () => (await import('./engine/view/xray.ts')).viewXray,
  viewCurve: async () => (await import('./engine/view/history.ts')).viewCurve,
  viewCrack: async () => (await import('./engine/view/history.ts')).viewCrack,
} satisfies Record<string, () => Promise<Job>>;

export type JobKind = keyof typeof JOBS;

export type Parts<Kind extends JobKind> =
  Awaited<ReturnType<(typeof JOBS)[Kind]>> extends Job<infer Input, infer Update, infer Result>
    ? { input: Input; update: Update; result: Result }
    : never;

/** Does a job in a new engine process. It rejects with InputError, Cancelled, or an Error worded for users. */
export function runJob<Kind extends JobKind>(
  kind: Kind,
  input: Parts<Kind>['input'],
  control: JobControl<Parts<Kind>['update']> = {},
): Promise<Parts<Kind>['result']> {
  return callEngine({ kind, input }, control);
}
