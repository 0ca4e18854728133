import type { VoxelModel } from '../study/result.ts';
import { addon, callNative } from './addon.ts';
import type { LabelRange } from './image.ts';

/** The voxels' values, and the ranges that sorted them into phases. With no values, only the labels count. */
export interface Shades {
  grey?: Float32Array | undefined;
  ranges: LabelRange[];
}

/** What lies within the elements of a grid: the surfaces between its own voxels, or many finer voxels. */
export type Interior = { voxels: VoxelModel } & (
  ({ kind: 'smooth'; periodic: boolean } & Shades) | { kind: 'coarse'; moduli?: Float32Array | undefined }
);

export interface Survey {
  /** By phase, in cells. */
  volumes: number[];
  /** The elements that are not one material throughout, and those of them in which two solids meet at a kink. */
  mixed: number;
  kinked: number;
}

interface CompositeAddon {
  surveyCells(interior: Interior, cells: VoxelModel, phases: number): Survey;
}

/** Gives each of the cells that holds some solid the label of its largest part. */
export const surveyCells: CompositeAddon['surveyCells'] = (...given) =>
  callNative(() => (addon() as CompositeAddon).surveyCells(...given));
