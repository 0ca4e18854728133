import type { LoadCase } from '../../engine/backend.ts';
import { takeCensus, type Census } from '../../engine/cpu.ts';
import { image } from '../../engine/image.ts';
import { largeArray } from '../../engine/scratch.ts';
import { formatCount } from '../../study/format.ts';
import type { Model } from '../../study/result.ts';
import type { TestedStudy } from '../../study/schema.ts';
import { hasPlatens, type Test } from '../../study/test.ts';
import { cellSizes } from '../hybrid/cells.ts';
import { meshSpecimen } from '../meshing.ts';
import type { Progress } from '../prepare/work.ts';
import { withLabels, type Specimen } from '../specimen.ts';
import { customGauges, customRig } from './custom.ts';
import { planeRig } from './plane.ts';
import { checkLoadPath, platenRig } from './platens.ts';
import { preloadOf } from './preload.ts';
import type { Cut, Rig } from './rig.ts';

/** A specimen in its test. */
export interface Mounted {
  specimen: Specimen;
  /** Of the voxels. */
  census: Census;
  rig: Rig;
  /** The rising load and, if there is one, the preload. */
  cases: LoadCase[];
}

/** Clears the cuts' voxels, and whatever they set loose. */
function cutInto(specimen: Specimen, cuts: Cut[]): Specimen {
  const { model } = specimen;
  const labels = largeArray(Uint8Array, model.labels.length);
  labels.set(model.labels);
  for (const { from, to } of cuts) {
    for (let z = from[2]; z < to[2]; z++) {
      for (let y = from[1]; y < to[1]; y++) {
        const row = (z * model.dims[1] + y) * model.dims[0];
        labels.fill(0, row + from[0], row + to[0]);
      }
    }
  }
  const solid = specimen.phases.map((_, i) => i + 1);
  const loose = image('keepLargest', { ...model, labels }, solid);
  const result: Specimen = {
    ...withLabels(specimen, labels),
    dropped: {
      voxels: specimen.dropped.voxels + loose.voxels,
      pieces: specimen.dropped.pieces + loose.pieces,
    },
  };
  if (loose.voxels > 0) {
    result.warnings = [
      ...specimen.warnings,
      `The notch cut ${formatCount(loose.voxels)} voxels loose, which were dropped.`,
    ];
  }
  return result;
}

function mountBare(test: Test, specimen: Specimen, cell: number): Omit<Mounted, 'cases'> {
  const census = takeCensus(specimen.model);
  if (hasPlatens(test)) return { specimen, census, rig: platenRig(test, specimen, census) };
  if (test.kind === 'custom') return { specimen, census, rig: customRig(test, specimen.model) };
  const { rig, cuts, warnings } = planeRig(test, specimen.model, census, cell);
  if (cuts.length === 0) return { specimen, census, rig };
  const notched = cutInto({ ...specimen, warnings: [...specimen.warnings, ...warnings] }, cuts);
  return { specimen: notched, census: takeCensus(notched.model), rig };
}

/** The rising load and, if there is one, the preload. */
function casesOf(study: Pick<TestedStudy, 'test' | 'phases'>, { rising }: Rig, model: Model): LoadCase[] {
  const forces = preloadOf(study, model);
  return forces.length > 0 ? [rising, { displacements: [], forces }] : [rising];
}

/** How a run's model, which has its notch already, was held and loaded. */
export function loadingOf(study: TestedStudy, model: Model): Pick<Rig, 'control'> & Pick<Mounted, 'cases'> {
  const { test } = study;
  const census = takeCensus(model);
  const rig = hasPlatens(test)
    ? platenRig(test, { model, grossVolume: NaN }, census)
    : test.kind === 'custom'
      ? customRig(test, model)
      : planeRig(test, model, census, Math.min(...(model.mesh?.cell ?? [0]))).rig;
  return { control: rig.control, cases: casesOf(study, rig, model) };
}

/** Cuts the test's notch, meshes the specimen, and places its supports, loads and gauges. */
export function mount(
  study: Pick<TestedStudy, 'test' | 'phases' | 'mesh' | 'prepare'>,
  prepared: Specimen,
  progress?: Progress,
): Mounted {
  const { test, mesh } = study;
  const cell = mesh.kind === 'hybrid' ? cellSizes(mesh, prepared.model)[0] : 0;
  const { rig, specimen, census } = mountBare(test, prepared, cell);
  progress?.('Meshing', null);
  const meshed = meshSpecimen(specimen, study);
  // Smoothing can wear a thin strut through.
  if (meshed.interior && hasPlatens(test)) checkLoadPath(test, meshed.model, takeCensus(meshed.model));
  return {
    specimen: meshed,
    census,
    rig: { ...rig, gauges: [...rig.gauges, ...customGauges(test)] },
    cases: casesOf(study, rig, specimen.model),
  };
}
