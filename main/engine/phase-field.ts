import type { Box } from '../study/box.ts';
import type { PhaseFieldSettings } from '../study/evolving.ts';
import type { Grid, Vec3 } from '../study/geometry.ts';
import type { VoxelModel } from '../study/result.ts';
import { addon, callNative } from './addon.ts';

export const ROLES = { free: 0, intact: 1, cracked: 2 } as const;

export interface PhaseFieldPlan extends Record<'moduli' | 'toughness' | 'steepness', Float32Array> {
  model: PhaseFieldSettings['model'];
  length: number;
  split: NonNullable<PhaseFieldSettings['split']>;
  /** The cohesive form's terms in the square and the cube of the damage. */
  softening: [number, number];
  /** By phase. The arrays are by element. */
  poissons: number[];
  roles: Uint8Array;
}

/** Solves for a phase field's damage. Rises and changes are the largest, as shares of each element's increment. */
export interface DamageEquation {
  begin(increment: number): void;
  /** Takes the strains of the last elastic solve, under a unit load. */
  drive(): Promise<void>;
  /** A guess at the square of the load that gives the increment. */
  firstSquaredLoad(): Promise<number>;
  /** Solves under this square of the load. */
  riseAt(squaredLoad: number): Promise<number>;
  /** Makes the solution the phase field's damage and the next guess, and gives its change from the last. */
  takeChange(): Promise<number>;
}

/** As in native/phase_field/phase_field.hpp. */
interface Terms {
  neighbours: Int32Array;
  toughness: Float32Array;
  roles: Uint8Array;
  couplings: number[];
  overRelaxation: number;
  quiet: number;
}

/** The damage of a voxel model. It is told strains and gives moduli, so any back end can solve for it. */
export interface PhaseField {
  /** Starts a step in which the damage is to grow by this much, with a guess at it. */
  begin(increment: number): void;
  /** Takes the strains of a unit load. These four are the host's `DamageEquation`. */
  drive(strains: Float32Array): void;
  firstSquaredLoad(): number;
  riseAt(squaredLoad: number): number;
  takeChange(): number;
  /** For a device that solves the equation itself: what stays, what holds for this step, and the damage that it found. */
  terms(): Terms;
  step(): Record<'accepted' | 'inverseIncrements', Float32Array>;
  propose(damage: Float32Array): void;
  accept(): void;
  damage(): Float32Array;
  restore(damage: Float32Array): void;
  writeModuli(moduli: Float32Array): void;
  /** What the cracks have cost in each phase. */
  energies(): number[];
  close(): void;
}

interface PhaseFieldAddon {
  PhaseField: new (model: VoxelModel, plan: PhaseFieldPlan) => PhaseField;
  voxelsIn(grid: Grid, box: Box): Record<'first' | 'last', Vec3>;
}

export const phaseFieldOf = (model: VoxelModel, plan: PhaseFieldPlan): PhaseField =>
  callNative(() => new (addon() as PhaseFieldAddon).PhaseField(model, plan));

/** The voxels that have their centres in a box, both ends included. */
export const voxelsIn = (grid: Grid, box: Box): Record<'first' | 'last', Vec3> =>
  (addon() as PhaseFieldAddon).voxelsIn(grid, box);

export const hostEquation = (field: PhaseField, strains: () => Promise<Float32Array>): DamageEquation => ({
  begin: (increment) => field.begin(increment),
  drive: async () => field.drive(await strains()),
  firstSquaredLoad: () => Promise.resolve(field.firstSquaredLoad()),
  riseAt: (squaredLoad) => Promise.resolve(field.riseAt(squaredLoad)),
  takeChange: () => Promise.resolve(field.takeChange()),
});
