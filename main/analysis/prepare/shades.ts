import type { Shades } from '../../engine/composite.ts';
import { product, vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Segmentation } from './segment.ts';
import { regionValues } from './stream.ts';
import { requireMemory, type Work } from './work.ts';

/** A scan with no more values than this, all whole, holds labels and not greys. */
const MOST_LABELS = 8;

function holdsLabels(values: Float32Array): boolean {
  const seen = new Set<number>();
  let last = NaN;
  for (const value of values) {
    if (value === last || Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || seen.add((last = value)).size > MOST_LABELS) return false;
  }
  return true;
}

/** The values from which a smooth mesh takes its surfaces. Caps make the model longer than the scan. */
export async function shadesOf(
  { dims }: VoxelModel,
  { grey, ranges }: Segmentation,
  work: Work,
): Promise<Shades> {
  requireMemory(dims, 6, 'scan.bin');
  const [width, height] = grey.grid.dims;
  const margin = vec3((axis) => (dims[axis] - grey.grid.dims[axis]) / 2);
  const values = new Float32Array(product(dims)).fill(NaN);
  let z = margin[2];
  for await (const slice of regionValues(grey, 'Reading the surfaces', work)) {
    for (let y = 0; y < height; y++)
      values.set(
        slice.subarray(y * width, (y + 1) * width),
        (z * dims[1] + y + margin[1]) * dims[0] + margin[0],
      );
    z++;
  }
  const isLocal = ranges.some(({ side }) => side > 0);
  if (!isLocal && !holdsLabels(values)) return { grey: values, ranges };
  work.warnings.push(
    `${isLocal ? 'A local threshold leaves only labels' : 'The scan holds labels and no grey values'}, so the smooth surfaces ` +
      'only round off the steps of the voxels. Grey values with a global threshold place them more exactly.',
  );
  return { ranges };
}
