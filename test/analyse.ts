/** Runs studies in this process, for tests and benchmarks. */
import { readFileSync } from 'node:fs';
import { runStudy } from '../main/analysis/run.ts';
import { openScan } from '../main/scan/open.ts';
import type { Scan } from '../main/scan/scan.ts';
import type { Vec3 } from '../main/study/geometry.ts';
import { parseStudy } from '../main/study/parse.ts';
import type { Checkpoint, FieldName, RunOptions, Step, Model } from '../main/study/result.ts';
import { shared } from './shared.ts';

/** A scan whose value at each voxel is given; 1 throughout by default. */
export function scanOf(
  dims: Vec3,
  spacing: number | Vec3 = 1,
  valueAt: (x: number, y: number, z: number) => number = () => 1,
): Scan {
  return {
    header: {
      format: 'generated',
      dims,
      spacing: typeof spacing === 'number' ? [spacing, spacing, spacing] : spacing,
      type: 'uint8',
      slope: 1,
      intercept: 0,
      unit: 'grey',
      warnings: [],
    },
    async *slices(from, to) {
      for (let z = from; z < to; z++) {
        const slice = new Uint8Array(dims[0] * dims[1]);
        yield await Promise.resolve(slice.map((_, i) => valueAt(i % dims[0], Math.floor(i / dims[0]), z)));
      }
    },
  };
}

/** The unit cube in so many voxels, whose grey values are a smooth function at their centres. */
export function greyScanOf(dims: Vec3, valueAt: (x: number, y: number, z: number) => number): Scan {
  const step = 1 / Math.max(...dims);
  return {
    header: { ...scanOf(dims, step).header, type: 'float32' },
    async *slices(from, to) {
      for (let z = from; z < to; z++) {
        const at = (i: number) =>
          valueAt(((i % dims[0]) + 0.5) * step, (Math.floor(i / dims[0]) + 0.5) * step, (z + 0.5) * step);
        yield await Promise.resolve(Float32Array.from({ length: dims[0] * dims[1] }, (_, i) => at(i)));
      }
    },
  };
}

/** Phases for the scan values 1, 2, ... */
export function phasesOf(...materials: object[]) {
  return materials.map((material, i) => ({ name: `phase ${i + 1}`, min: i + 1, max: i + 1, material }));
}

export async function analyse(scan: Scan, study: object, options: Partial<RunOptions> = {}) {
  const steps: Step[] = [];
  const checkpoints: Checkpoint[] = [];
  const fields = {} as Record<FieldName, Float32Array>;
  let model = undefined as unknown as Model;
  const parsed = parseStudy({ scan: { path: 'generated' }, ...study });
  const summary = await runStudy(parsed, scan, { fields: true, ...options }, (update) => {
    if (update.type === 'model') model = update.model;
    if (update.type === 'steps') steps.push(...update.steps);
    if (update.type === 'checkpoint') checkpoints.push(update.checkpoint);
    if (update.type === 'field') fields[update.field.name] = update.field.values;
    return Promise.resolve();
  });
  return { summary, steps, checkpoints, fields, model, events: steps.flatMap(({ events }) => events) };
}

export function sharedJson(...parts: string[]) {
  return JSON.parse(readFileSync(shared(...parts), 'utf8'));
}

/** Runs a study of ../shared/cases, with changes to its analysis. */
export async function analyseCase(name: string, analysis: object = {}, options: Partial<RunOptions> = {}) {
  const study = sharedJson('cases', `${name}.study.json`);
  const scan = await openScan(shared('cases', study.scan.path));
  return analyse(
    scan,
    { ...study, analysis: { ...study.analysis, ...analysis } },
    { fields: false, ...options },
  );
}
