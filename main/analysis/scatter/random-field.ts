/**
 * A Gaussian field with the covariance exp(-r² / length²): white noise on a lattice, blurred onto the voxels one axis
 * after another. A longer correlation only makes it cheaper.
 */
import type { Random } from '../../scan/generator/random.ts';
import type { Grid } from '../../study/geometry.ts';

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

/** Along x, which comes last and has by far the most values, so it skips the voxels that are not wanted. */
function blurredRows(values: Float32Array, { points, rows }: Blur, wanted?: Uint8Array): Float32Array {
  const result = new Float32Array((values.length / points) * rows.length);
  for (let start = 0, voxel = 0; start < values.length; start += points) {
    for (const { first, weights } of rows) {
      let sum = 0;
      for (let tap = wanted?.[voxel] === 0 ? weights.length : 0; tap < weights.length; tap++)
        sum += (weights[tap] ?? 0) * (values[start + first + tap] ?? 0);
      result[voxel++] = sum;
    }
  }
  return result;
}

/** By voxel, with a mean of 0 and a variance of 1. */
export function gaussianField(
  { dims, spacing }: Grid,
  length: number,
  random: Random,
  wanted?: Uint8Array,
): Float32Array {
  const along = (axis: 0 | 1 | 2): Blur => blurOf(dims[axis], spacing[axis], length);
  const [x, y, z] = [along(0), along(1), along(2)];
  const noise = new Float32Array(x.points * y.points * z.points).map(
    () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
  );
  return blurredRows(blurred(blurred(noise, x.points * y.points, z), x.points, y), x, wanted);
}
