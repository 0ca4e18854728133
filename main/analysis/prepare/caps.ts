import { image } from '../../engine/image.ts';
import { largeArray } from '../../engine/scratch.ts';
import type { Caps } from '../../study/edits.ts';
import { InputError } from '../../study/errors.ts';
import { axisIndex, product, vec3, type Axis } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import { counted, requireMemory, show, type Work } from './work.ts';

const KEY = 'prepare.caps';

/** A longer model with a cap, at least one voxel thick, on both ends. */
export function capped(
  model: VoxelModel,
  caps: Caps & { axis: Axis },
  label: number,
  work: Work,
): VoxelModel {
  const along = axisIndex(caps.axis);
  const step = model.spacing[along];
  const layers = Math.max(Math.round(caps.thickness / step), 1);
  const depth = Math.round(caps.depth / step);
  if (2 * depth >= model.dims[along]) {
    throw new InputError(
      `Caps that soak ${show(caps.depth)} mm deep would meet in a specimen ${show(model.dims[along] * step)} mm long. Lower the depth.`,
      `${KEY}.depth`,
    );
  }
  const margin = vec3((axis) => (axis === along ? layers : 0));
  const dims = vec3((axis) => model.dims[axis] + 2 * margin[axis]);
  requireMemory(dims, 2, `${KEY}.thickness`);
  const origin = vec3((axis) => model.origin[axis] - margin[axis] * step);
  const longer = { dims, spacing: model.spacing, origin, labels: largeArray(Uint8Array, product(dims)) };
  image('addCaps', model, longer, along, depth, label);
  work.hold(model.labels);
  work.note(
    KEY,
    `Added caps of "${caps.phase}" along ${caps.axis}, each ${show(layers * step)} mm (${counted(layers, 'voxel')}) thick` +
      `${depth > 0 ? ` and soaked ${show(depth * step)} mm into the pores` : ''}.`,
  );
  return longer;
}
