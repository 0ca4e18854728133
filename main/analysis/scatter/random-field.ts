/**
 * A Gaussian field with the covariance exp(-r² / length²): white noise on a lattice, blurred onto the voxels one axis
 * after another. A longer correlation only makes it cheaper.
 */
import { image, type Taps } from '../../engine/image.ts';
import type { Random } from '../../scan/generator/random.ts';
import { type Grid } from '../../study/geometry.ts';

/** In correlation lengths: the lattice's spacing, and how far its blur reaches. */
const [SPACING, REACH] = [0.4, 1.8];

/** Each voxel along an axis weighs `span` of the lattice's `points`. */
interface Blur extends Taps {
  span: number;
  points: number;
}

function blurOf(voxels: number, size: number, length: number): Blur {
  const spacing = Math.max(SPACING * length, size);
  const margin = Math.floor((REACH * length) / spacing + 0.5);
  const span = 2 * margin + 1;
  const first = Int32Array.from({ length: voxels }, (_, voxel) => Math.round((voxel * size) / spacing));
  const weights = [...first].flatMap((point, voxel) => {
    const own = Array.from({ length: span }, (_, i) =>
      Math.exp(-2 * (((point - margin + i) * spacing - voxel * size) / length) ** 2),
    );
    const norm = Math.hypot(...own);
    return own.map((weight) => weight / norm);
  });
  const starts = Int32Array.from({ length: voxels + 1 }, (_, voxel) => voxel * span);
  return { first, starts, weights: new Float32Array(weights), span, points: (first.at(-1) ?? 0) + span };
}

/** Gives the voxels of a slice, or only those that are not 0 in `wanted`. Most of a porous solid's grid is void. */
export type Slices = (slice: number, wanted?: Uint8Array) => Float32Array;

/** It has a mean of 0 and a variance of 1. */
export function gaussianField({ dims, spacing }: Grid, length: number, random: Random): Slices {
  const along = (axis: 0 | 1 | 2): Blur => blurOf(dims[axis], spacing[axis], length);
  const [x, y, z] = [along(0), along(1), along(2)];
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const noise = Array.from({ length: z.points }, () => new Float32Array(x.points * y.points).map(normal));
  return (slice, wanted) => {
    const first = z.first[slice] ?? 0;
    const window = { slices: noise.slice(first, first + z.span), width: x.points, height: y.points };
    const weights = z.weights.subarray(slice * z.span, (slice + 1) * z.span);
    return image('separableFilter', window, x, y, weights, 'sum', wanted ?? null);
  };
}
