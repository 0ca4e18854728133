import { image, OUTSIDE, type LabelRange } from '../../engine/image.ts';
import { largeArray } from '../../engine/scratch.ts';
import type { Scan } from '../../scan/scan.ts';
import { applySettings } from '../../scan/settings.ts';
import { InputError } from '../../study/errors.ts';
import { product } from '../../study/geometry.ts';
import type { Preparation } from '../../study/prepare.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { planEdit } from './edits.ts';
import { prepareGrey, type GreyPlan } from './grey.ts';
import { checkPhases, describeRange, rangesOf, type PhaseRange } from './phases.ts';
import { regionExtent, regionSlices, remembered, zip, type Grey } from './stream.ts';
import { findClasses } from './threshold.ts';
import { counted, requireMemory, show, type Work } from './work.ts';

export type SegmentPlan = GreyPlan &
  Pick<Study, 'morphometry'> & { phases: (PhaseRange & Pick<Study['phases'][number], 'modulus'>)[] };

/** The phases as thresholds and edits leave them: with every piece, and without caps. */
export interface Segmentation {
  /** Its labels are OUTSIDE past the region. */
  model: VoxelModel;
  /** How many voxels have each label. */
  counts: number[];
  regionVoxels: number;
  grey: Grey;
  ranges: LabelRange[];
}

async function classified(
  grey: Grey,
  ranges: LabelRange[],
  levels: Scan | undefined,
  work: Work,
): Promise<VoxelModel> {
  const [width, height, depth] = grey.grid.dims;
  const labels = largeArray(Uint8Array, width * height * depth);
  let at = 0;
  for await (const [slice, level] of zip(
    regionSlices(grey, 'Segmenting the scan', work),
    levels?.slices(0, depth),
  )) {
    image(
      'classify',
      slice,
      ranges,
      level as Float32Array | null,
      labels.subarray(at, (at += width * height)),
    );
  }
  return { ...grey.grid, labels };
}

async function emptyPhaseError(grey: Grey, range: LabelRange, name: string, work: Work): Promise<InputError> {
  const { min, max } = await regionExtent(grey, work);
  const { unit } = grey.scan.header;
  const held =
    min > max
      ? 'no values'
      : `values from ${show(min)} to ${show(max)}${unit === 'grey' ? '' : ` (${unit})`}`;
  return new InputError(
    `The phase "${name}" is empty. It takes ${describeRange(range)}, and the scan has ${held}. Change its min or max.`,
    `phases.${range.label - 1}.${range.max < min ? 'max' : 'min'}`,
  );
}

/** Sorts a scan, as it was opened, into the study's phases. */
export async function segmentScan(scan: Scan, plan: SegmentPlan, work: Work): Promise<Segmentation> {
  const { phases } = plan;
  const { grey: steps = [], region, threshold, edits = [], caps } = plan.prepare ?? {};
  checkPhases(phases, threshold);
  const planned = edits.map((edit, i) => planEdit(edit, phases, `prepare.edits.${i}`));
  const bytesPerVoxel =
    1 + Math.max(plan.morphometry ? 5 : 0, caps ? 1 : 0, ...planned.map((edit) => edit.bytesPerVoxel));
  // Where no step can shrink the grid, refuse it before any step has read the scan.
  if (!region && steps.every(({ kind }) => kind !== 'resample')) {
    requireMemory(applySettings(scan, plan.scan).header.dims, bytesPerVoxel, 'scan.bin');
  }
  let grey = await prepareGrey(scan, plan, work);
  requireMemory(grey.grid.dims, bytesPerVoxel, 'scan.bin');
  if (steps.length > 0 && (threshold || phases.some(({ modulus }) => modulus))) {
    grey = { ...grey, scan: remembered(grey.scan, work) };
  }

  const classes = threshold && (await findClasses(grey, threshold, work));
  const ranges = rangesOf(phases, classes);
  const model = await classified(grey, ranges, classes?.levels, work);
  let counts = image('countLabels', model, [0, 0, 0]);
  const regionVoxels = product(model.dims) - (counts[OUTSIDE] ?? 0);
  if (regionVoxels === 0) {
    throw new InputError(
      'The region holds no voxel of the scan. Move it or make it larger.',
      'prepare.region',
    );
  }
  const empty = ranges.find(({ label }) => counts[label] === 0);
  if (empty) throw await emptyPhaseError(grey, empty, phases[empty.label - 1]?.name ?? '', work);

  for (const [i, { text, apply }] of planned.entries()) {
    work.progress('Editing the phases', i / planned.length);
    work.note(`prepare.edits.${i}`, `${text}: ${counted(apply(model, work), 'voxel')} changed.`);
  }
  if (planned.length > 0) counts = image('countLabels', model, [0, 0, 0]);
  return { model, counts, regionVoxels, grey, ranges };
}

/** The record of all that has been done so far. */
export function preparationOf(
  { grey, ranges, regionVoxels }: Segmentation,
  phases: PhaseRange[],
  work: Work,
): Preparation {
  // Twelve digits hide the hair by which a class starts above its threshold.
  const bound = (value: number): number | null =>
    Number.isFinite(value) ? Number(value.toPrecision(12)) : null;
  return {
    steps: work.steps,
    grid: grey.grid,
    regionVolume: regionVoxels * product(grey.grid.spacing),
    unit: grey.scan.header.unit,
    ranges: ranges.map(({ label, min, max }) => ({
      phase: phases[label - 1]?.name ?? '',
      min: bound(min),
      max: bound(max),
    })),
    ...work.found,
  };
}
