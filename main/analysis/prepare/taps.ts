import { image, type Combine, type SliceWindow, type Taps } from '../../engine/image.ts';
import type { Scan, ScanHeader } from '../../scan/scan.ts';
import { slidingScan } from './stream.ts';

/** The weights of a run of input positions, which may pass the input's ends. */
export interface Kernel {
  first: number;
  weights: number[];
}

/** Weights past an end go to the position there, and each position's are scaled to a sum of 1. */
function tapsOf(count: number, inputs: number, kernelAt: (position: number) => Kernel): Taps {
  const clamp = (input: number): number => Math.min(Math.max(input, 0), inputs - 1);
  const first = new Int32Array(count);
  const starts = new Int32Array(count + 1);
  const all: number[] = [];
  for (let position = 0; position < count; position++) {
    const kernel = kernelAt(position);
    const sum = kernel.weights.reduce((total, weight) => total + weight);
    first[position] = clamp(kernel.first);
    for (const [i, weight] of kernel.weights.entries()) {
      const at = (starts[position] ?? 0) + clamp(kernel.first + i) - clamp(kernel.first);
      all[at] = (all[at] ?? 0) + weight / sum;
    }
    starts[position + 1] = all.length;
  }
  return { first, starts, weights: Float32Array.from(all) };
}

type Filtered = Float32Array<ArrayBuffer>;

/** Applies a kernel along each axis in turn. `make` may combine several kinds of result into each slice. */
export function separableScan(
  source: Scan,
  kernelAt: (position: number, axis: 0 | 1 | 2) => Kernel,
  header: ScanHeader = source.header,
  make: (filter: (combine: Combine) => Filtered) => Filtered = (filter) => filter('sum'),
): Scan {
  const along = (axis: 0 | 1 | 2): Taps =>
    tapsOf(header.dims[axis], source.header.dims[axis], (position) => kernelAt(position, axis));
  const [alongX, alongY, alongZ] = [along(0), along(1), along(2)];
  const weightsAt = (z: number): Float32Array =>
    alongZ.weights.subarray(alongZ.starts[z], alongZ.starts[z + 1]);
  const reach = (z: number): [number, number] => {
    const first = alongZ.first[z] ?? 0;
    return [first, first + weightsAt(z).length - 1];
  };
  const slice = (window: SliceWindow, z: number): Filtered =>
    make((combine) => image('separableFilter', window, alongX, alongY, weightsAt(z), combine, null));
  return slidingScan(source, reach, slice, header);
}

/** The same weights about each position, by their distance from it. */
export function centred(radius: number, weight: (distance: number) => number): (position: number) => Kernel {
  const weights = Array.from({ length: 2 * radius + 1 }, (_, i) => weight(i - radius));
  return (position) => ({ first: position - radius, weights });
}
