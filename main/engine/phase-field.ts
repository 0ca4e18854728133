import type { PhaseFieldSettings } from '../study/evolving.ts';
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

/** The damage of a voxel model. It is told strains and gives moduli, so any back end can solve for it. */
export interface PhaseField {
  /** Starts a step in which the damage is to grow by this much, with a guess at it. */
  begin(increment: number): void;
  /**
   * Replaces the guess by the damage that the strains of a unit load call for. Gives the load at which that has the
   * step's increment, which is infinite past the greatest, and how far it moved, as a share of the increment.
   */
  settle(strains: Float32Array, greatestLoad: number): { load: number; change: number };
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
}

export const phaseFieldOf = (model: VoxelModel, plan: PhaseFieldPlan): PhaseField =>
  callNative(() => new (addon() as PhaseFieldAddon).PhaseField(model, plan));
