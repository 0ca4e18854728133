/** Finds where a part of some voxels stands in the fields of the whole, from its own rows alone. */
import type { Vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import { addon } from '../addon.ts';
import { largeArray } from '../scratch.ts';

/** For each row of grid points along x: how many nodes and elements come before it. */
export interface RowStarts {
  nodes: Int32Array;
  elements: Int32Array;
}

export interface Places {
  /** By element and by node: its place in the whole model's fields. */
  elementPlaces: Int32Array;
  nodePlaces: Int32Array;
  /** By node: its number in placed loads. */
  points: ArrayLike<number>;
}

interface RowsAddon {
  findRowStarts(model: VoxelModel, starts: RowStarts): void;
  placesOfPart(part: VoxelModel, from: Vec3, whole: VoxelModel, starts: RowStarts): Places;
}

export function rowStartsOf(model: VoxelModel): RowStarts {
  const rows = (model.dims[1] + 1) * (model.dims[2] + 1);
  const starts = { nodes: largeArray(Int32Array, rows), elements: largeArray(Int32Array, rows) };
  (addon() as RowsAddon).findRowStarts(model, starts);
  return starts;
}

/** The part's grid begins at the voxel `from`. */
export const placesOfPart: RowsAddon['placesOfPart'] = (...values) =>
  (addon() as RowsAddon).placesOfPart(...values);
