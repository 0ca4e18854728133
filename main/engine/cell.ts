import type { Vec3 } from '../study/geometry.ts';
import type { VoxelModel } from '../study/result.ts';
import { addon, callNative } from './addon.ts';

export interface Paths {
  /** For each kind of piece, up to three independent directions in which it leads on, in lengths of the cell. */
  directions: Vec3[][];
  /** Of the pieces that lead nowhere. */
  voxels: number;
  pieces: number;
}

interface CellAddon {
  /**
   * In a periodic cell a path leads to the same place in another cell; in any other it joins opposite faces.
   * With `drop`, the pieces that lead nowhere become void.
   */
  pathsThrough(cell: VoxelModel, members: number[], periodic: boolean, drop: boolean): Paths;
  /**
   * The mean velocity of a fluid of unit viscosity in the void, under a unit pressure gradient along an axis.
   * A cell that is not periodic is sealed at its sides.
   */
  flowAlong(
    cell: VoxelModel,
    axis: number,
    periodic: boolean,
    tolerance: number,
    onIteration?: (residual: number) => void,
  ): { velocity: Vec3; iterations: number };
}

export const pathsThrough: CellAddon['pathsThrough'] = (...given) =>
  callNative(() => (addon() as CellAddon).pathsThrough(...given));

export const flowAlong: CellAddon['flowAlong'] = (...given) =>
  callNative(() => (addon() as CellAddon).flowAlong(...given));

/** The flow solver's memory for each voxel of a periodic cell. Any other is mirrored, and takes twice that. */
export const FLOW_BYTES = 48;
