import { image, OUTSIDE, VOID } from '../../engine/image.ts';
import type { Scan } from '../../scan/scan.ts';
import { InputError } from '../../study/errors.ts';
import { product, vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { checkMorphometry, measure } from '../morphometry/measure.ts';
import type { Specimen } from '../specimen.ts';
import { capped } from './caps.ts';
import { moduliOf } from './moduli.ts';
import { labelOf, solidLabels } from './phases.ts';
import { preparationOf, segmentScan } from './segment.ts';
import { shadesOf } from './shades.ts';
import { counted, show, Work, type OpenMask, type Progress } from './work.ts';

function dropLoosePieces(model: VoxelModel, study: Study, work: Work): Specimen['dropped'] {
  if (study.prepare?.keep === 'all') return { voxels: 0, pieces: 0 };
  work.progress('Finding the largest solid', null);
  return image('keepLargest', model, solidLabels(study.phases));
}

function warnOfLosses(
  { phases, dropped }: Pick<Specimen, 'phases' | 'dropped'>,
  elements: number,
  work: Work,
): void {
  if (dropped.pieces > 0) {
    const share = show((100 * dropped.voxels) / (elements + dropped.voxels), 2);
    work.warnings.push(
      `Dropped ${counted(dropped.voxels, 'voxel')} (${share}% of the solid) in ${counted(dropped.pieces, 'piece')} ` +
        'that shared no face with the largest.',
    );
  }
  for (const phase of phases) {
    if (phase.elements === 0) work.warnings.push(`No voxel of the phase "${phase.name}" is in the model.`);
  }
}

async function buildSpecimen(scan: Scan, study: Study, work: Work): Promise<Specimen> {
  const caps = study.prepare?.caps;
  const capLabel = labelOf(study.phases, caps?.phase, 'prepare.caps.phase');
  checkMorphometry(study);
  const segmentation = await segmentScan(scan, study, work);
  const { grey, regionVoxels } = segmentation;
  // Before anything is added or dropped for the solver's sake.
  const morphometry =
    study.morphometry && measure(segmentation, study.phases, study.morphometry, work.progress);

  const axis = caps?.axis ?? (study.test && 'axis' in study.test ? study.test.axis : 'z');
  const model = caps ? capped(segmentation.model, { ...caps, axis }, capLabel, work) : segmentation.model;
  const dropped = dropLoosePieces(model, study, work);
  const counts = caps || dropped.pieces > 0 ? image('countLabels', model, [0, 0, 0]) : segmentation.counts;
  const margin = vec3((i) => (model.dims[i] - grey.grid.dims[i]) / 2);
  const inRegion = caps ? image('countLabels', model, margin) : counts;
  const { [VOID]: voids = 0, [OUTSIDE]: outside = 0 } = counts;
  const elements = product(model.dims) - voids - outside;
  if (elements === 0) {
    throw new InputError(
      'No solid is left. Give a phase some scan values, or make the edits gentler.',
      'phases',
    );
  }
  if (outside > 0) image('replaceLabel', model, OUTSIDE, VOID);

  const phases = study.phases.map(({ name }, i) => ({
    name,
    elements: counts[i + 1] ?? 0,
    volumeFraction: (inRegion[i + 1] ?? 0) / regionVoxels,
  }));
  warnOfLosses({ phases, dropped }, elements, work);
  const hasLaw = study.phases.some(({ modulus }) => modulus);
  return {
    model,
    ...(hasLaw && { moduli: await moduliOf(model, elements, grey, study.phases, work) }),
    ...(study.mesh.kind === 'smooth' && { shades: await shadesOf(model, segmentation, work) }),
    grossVolume: (elements + voids) * product(model.spacing),
    phases,
    ...(study.phases[capLabel - 1]?.added && { capPhase: capLabel - 1 }),
    dropped,
    preparation: preparationOf(segmentation, study.phases, work),
    ...(morphometry && { morphometry }),
    warnings: work.warnings,
  };
}

/** Takes a scan, as it was opened, through the study's preparation to the specimen that is meshed. */
export async function prepareSpecimen(
  scan: Scan,
  study: Study,
  progress: Progress,
  openMask?: OpenMask,
): Promise<Specimen> {
  const work = new Work(progress, openMask);
  try {
    return await buildSpecimen(scan, study, work);
  } finally {
    work.release();
  }
}
