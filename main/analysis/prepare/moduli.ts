import { image } from '../../engine/image.ts';
import { largeArray } from '../../engine/scratch.ts';
import { InputError } from '../../study/errors.ts';
import { vec3 } from '../../study/geometry.ts';
import { GREATEST_MODULUS } from '../../study/material.ts';
import { lowestModulus, modulusAt, type ModulusLaw } from '../../study/modulus.ts';
import type { Phase } from '../../study/phase.ts';
import type { VoxelModel } from '../../study/result.ts';
import { regionSlices, type Grey } from './stream.ts';
import { counted, show, type Work } from './work.ts';

/** A phase's law, and what it has given so far. */
class Tally {
  readonly phase: Phase;
  count = 0;
  floored = 0;
  min = Infinity;
  max = 0;
  sum = 0;

  constructor(phase: Phase) {
    this.phase = phase;
  }

  /** Where there is no value, as in a cap, the material's own modulus holds. */
  modulusAt(value: number): number {
    const { modulus: law, material } = this.phase;
    if (!law || !Number.isFinite(value)) return material.E;
    const modulus = modulusAt(law, material.E, value);
    this.count++;
    if (modulus === lowestModulus(law, material.E)) this.floored++;
    this.min = Math.min(this.min, modulus);
    this.max = Math.max(this.max, modulus);
    this.sum += modulus;
    return modulus;
  }
}

function formulaOf(law: ModulusLaw, E: number): string {
  if (law.kind === 'table') return `a table of ${law.points.length} points`;
  if (law.kind === 'power') return `E = ${show(E)} (value / ${show(law.reference)})^${show(law.exponent)}`;
  return `E = ${show(law.slope)} x value ${law.intercept < 0 ? '-' : '+'} ${show(Math.abs(law.intercept))}`;
}

function record({ phase, count, floored, min, max, sum }: Tally, index: number, work: Work): void {
  const { name, modulus: law, material } = phase;
  if (!law || count === 0) return;
  const key = `phases.${index}.modulus`;
  const lowest = lowestModulus(law, material.E);
  if (law.max !== undefined && law.max < lowest) {
    throw new InputError(
      `The law of "${name}" has a max of ${show(law.max)} MPa, under its min of ${show(lowest)} MPa. Raise the max, or lower the min.`,
      `${key}.max`,
    );
  }
  if (max > GREATEST_MODULUS) {
    throw new InputError(
      `The law of "${name}" gives moduli of over ${GREATEST_MODULUS.toExponential()} MPa. Check that it is written for the scan's values, or give it a max.`,
      key,
    );
  }
  (work.found.moduli ??= []).push({ phase: name, min, mean: sum / count, max });
  work.note(
    key,
    `The modulus of "${name}" follows ${formulaOf(law, material.E)}: from ${show(min)} to ${show(max)} MPa, ` +
      `with a mean of ${show(sum / count)}.`,
  );
  if (floored > 0) {
    work.warnings.push(
      `The law of "${name}" was held at its lowest modulus, ${show(min)} MPa, in ${counted(floored, 'voxel')} of ${count.toLocaleString('en-GB')}.`,
    );
  }
}

/** The modulus of each of so many solid voxels, in element order. Caps make the model longer than the scan. */
export async function moduliOf(
  model: VoxelModel,
  elements: number,
  grey: Grey,
  phases: Phase[],
  work: Work,
): Promise<Float32Array> {
  const [width, height, depth] = model.dims;
  const inner = grey.grid.dims;
  const margin = vec3((axis) => (model.dims[axis] - inner[axis]) / 2);
  const tallies = phases.map((phase) => new Tally(phase));
  const moduli = largeArray(Float32Array, elements);
  const none = new Float32Array();
  let [voxel, element] = [0, 0];
  const addSlice = (values: Float32Array): void => {
    for (let y = -margin[1]; y < height - margin[1]; y++) {
      const row = y < 0 ? none : values.subarray(y * inner[0], (y + 1) * inner[0]);
      for (let x = -margin[0]; x < width - margin[0]; x++) {
        const label = model.labels[voxel++] ?? 0;
        if (label > 0) moduli[element++] = tallies[label - 1]?.modulusAt(row[x] ?? NaN) ?? 0;
      }
    }
  };
  for (let z = 0; z < margin[2]; z++) addSlice(none);
  for await (const slice of regionSlices(grey, 'Setting the moduli', work))
    addSlice(image('toValues', slice));
  for (let z = depth - margin[2]; z < depth; z++) addSlice(none);
  for (const [i, tally] of tallies.entries()) record(tally, i, work);
  return moduli;
}
