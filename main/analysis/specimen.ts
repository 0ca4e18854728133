import type { Interior, Shades } from '../engine/composite.ts';
import { image } from '../engine/image.ts';
import { largeArray } from '../engine/scratch.ts';
import type { CompositeSummary, MeshSummary } from '../study/mesh.ts';
import type { Morphometry } from '../study/morphometry.ts';
import type { Preparation } from '../study/prepare.ts';
import type { Model, Summary } from '../study/result.ts';
import type { Continuum } from './evolving/continuum.ts';

/** A segmented scan, ready to mesh. */
export interface Specimen {
  model: Model;
  /** Once the model has a hybrid mesh. */
  mesh?: MeshSummary;
  /** For a smooth mesh, until it is made. */
  shades?: Shades;
  /** Once the model is the grid of a smooth or a coarse mesh. */
  interior?: Interior;
  composite?: CompositeSummary;
  /** Young's modulus of each element, where a grey-to-modulus law sets it. */
  moduli?: Float32Array;
  /** In a Monte Carlo sample: by site, the factor on a strength or an energy. */
  scatter?: { property: 'ft' | 'Gf'; factors: Float32Array };
  /** Once the model is the coarse grid of a crushing analysis. */
  continuum?: Continuum;
  /** In mm3, of the region and the caps, pores included. Over the length it gives the gross section. */
  grossVolume: number;
  phases: Summary['phases'];
  /** The index of the phase that was added for the caps, which are no part of what is tested. */
  capPhase?: number;
  dropped: Summary['dropped'];
  preparation: Preparation;
  morphometry?: Morphometry;
  warnings: string[];
}

/** With the elements that its labels now have. */
export function recounted(specimen: Specimen): Specimen {
  const counts = image('countLabels', specimen.model, [0, 0, 0]);
  return {
    ...specimen,
    phases: specimen.phases.map((phase, i) => ({ ...phase, elements: counts[i + 1] ?? 0 })),
  };
}

/** The specimen after some of its voxels have been cleared. */
export function withLabels(specimen: Specimen, labels: Uint8Array): Specimen {
  const { model, moduli } = specimen;
  const cleared = recounted({ ...specimen, model: { ...model, labels } });
  if (!moduli) return cleared;
  const kept = largeArray(
    Float32Array,
    cleared.phases.reduce((sum, { elements }) => sum + elements, 0),
  );
  for (let voxel = 0, element = 0, next = 0; voxel < labels.length; voxel++) {
    if (labels[voxel]) kept[next++] = moduli[element] ?? 0;
    if (model.labels[voxel]) element++;
  }
  return { ...cleared, moduli: kept };
}
