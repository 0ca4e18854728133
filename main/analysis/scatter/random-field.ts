/**
 * A Gaussian field with the covariance exp(-r² / length²): white noise on a lattice, blurred onto the voxels one axis
 * after another. Its cost does not depend on the length.
 */
import type { Random } from '../../scan/generator/random.ts';
import { product, vec3, type Grid } from '../../study/geometry.ts';

/** In correlation lengths: the lattice's spacing, and how far its blur reaches. */
const [SPACING, REACH] = [0.4, 1.8];

/** For each voxel along an axis, its first lattice point and the weights from there on. */
interface Blur {
  points: number;
  rows: { first: number; weights: number[] }[];
}

function blurOf(voxels: number, size: number, length: number): Blur {
  const spacing = Math.max(SPACING * length, size);
  const margin = Math.floor((REACH * length) / spacing + 0.5);
  const rows = Array.from({ length: voxels }, (_, voxel) => {
    const at = (voxel * size) / spacing;
    const first = Math.round(at);
    const weights = Array.from({ length: 2 * margin + 1 }, (_, i) =>
      Math.exp(-2 * (((first - margin + i - at) * spacing) / length) ** 2),
    );
    const norm = Math.hypot(...weights);
    return { first, weights: weights.map((weight) => weight / norm) };
  });
  return { points: (rows.at(-1)?.first ?? 0) + 2 * margin + 1, rows };
}

/** Along the middle axis of values that are stored with `inner` of them fastest. */
function blurred(values: Float32Array, inner: number, { points, rows }: Blur): Float32Array {
  const outer = values.length / (inner * points);
  const result = new Float32Array(outer * rows.length * inner);
  for (let block = 0, to = 0; block < outer; block++) {
    for (const { first, weights } of rows) {
      for (let tap = 0, from = (block * points + first) * inner; tap < weights.length; tap++, from += inner) {
        const weight = weights[tap] ?? 0;
        for (let i = 0; i < inner; i++)
          result[to + i] = (result[to + i] ?? 0) + weight * (values[from + i] ?? 0);
      }
      to += inner;
    }
  }
  return result;
}

/** By voxel, with a mean of 0 and a variance of 1. */
export function gaussianField({ dims, spacing }: Grid, length: number, random: Random): Float32Array {
  const blurs = dims.map((voxels, axis) => blurOf(voxels, spacing[axis] ?? 1, length));
  const noise = new Float32Array(product(vec3((axis) => blurs[axis]?.points ?? 0))).map(
    () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
  );
  const inners = [1, dims[0], dims[0] * dims[1]];
  return blurs.reduce<Float32Array>((values, blur, axis) => blurred(values, inners[axis] ?? 1, blur), noise);
}
