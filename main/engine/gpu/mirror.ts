/** The host's part of the GPU back end, in `native/mirror`, which also says how its arrays are laid out. */
import type { Vec3 } from '../../study/geometry.ts';
import type { PhaseDamage } from '../../study/result.ts';
import { addon, callNative } from '../addon.ts';
import type { DamagePlan, Levels, Mode, NodalLoads, NodalValues, Problem, Weakening } from '../backend.ts';

export type TransferWords = Record<'places' | 'members' | 'parents' | 'children', Uint32Array>;

/** It numbers the mesh, spreads the loads and sets up the coarse levels. It never sees a displacement. */
export interface Mirror {
  nodalLoads(): NodalLoads;
  gauges(): NodalValues[];
  /** By slot. A voxel mesh has one for each node, and an element has that of its first corner. */
  materials(): { moduli: Uint32Array; labels: Uint8Array };
  /** Gives the new `moduli` of `materials`. */
  setModuli(moduli: Float32Array, levels: Levels): Uint32Array;
  /** Each node's index in a grid of this size that starts one voxel early, and by label a bound for the smoother. */
  grid(padded: Vec3): { points: Uint32Array; eigenvalues: Float32Array };
  cells(): Record<'corners' | 'incident' | 'shapeOf' | 'shapes' | 'gradients', Uint32Array>;

  /** Builds the coarse levels anew, and gives the way down to each. */
  coarsen(): (TransferWords & { nodes: number })[];
  matrix(level: number): Uint32Array;
  /** Pairs of a place in `matrix` and its word, for what has changed since the last call. */
  patch(level: number): Uint32Array;
  inverse(level: number): Uint32Array;
  /** Counts a cycle, and says whether the coarsest inverse, or all levels, are due to be made anew. */
  age(): 'same' | 'factorised' | 'spent';
  releaseLevels(): void;
  /** The energy of the error after a step of conjugate gradients that removed this much. */
  errorLeft(removed: number, isFirst: boolean): number;

  /** By slot: one over the strengths, and whether it is in the elastic zone. */
  watch(plan: DamagePlan): Record<Mode, Float32Array> & { elastic: Uint8Array };
  weaken(weakenings: Weakening[]): { slots: Int32Array; dissipated: number };
  elementNumber(slot: number): number;
  damageByPhase(): Omit<PhaseDamage, 'name'>[];
  close(): void;
}

export function mirrorOf(problem: Problem): Mirror {
  return callNative(() => new (addon() as { Mirror: new (problem: Problem) => Mirror }).Mirror(problem));
}
