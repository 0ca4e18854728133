import type { Analysis } from './analysis.ts';
import type { ClusterMethod, ClusterOptions, RankSummary } from './cluster.ts';
import type { Remodelling } from './evolving.ts';
import type { Grid } from './geometry.ts';
import { TENSOR, type Homogenisation, type Rows } from './homogenisation.ts';
import type { CellType, CompositeSummary, HybridMesh, MeshSummary } from './mesh.ts';
import type { Morphometry } from './morphometry.ts';
import type { Preparation } from './prepare.ts';
import type { Scatter } from './scatter.ts';
import type { Statistics } from './statistics.ts';

/**
 * The segmented specimen that is meshed. Its elements are the solid voxels and its nodes their corners,
 * each numbered in grid order, x fastest.
 */
export interface VoxelModel extends Grid {
  /** One a voxel: 0 for void, else the phase's index plus one. */
  labels: Uint8Array;
}

/** With a hybrid mesh, the elements and nodes are that mesh's, and the voxels are only what it was made from. */
export interface Model extends VoxelModel {
  mesh?: HybridMesh;
}

/** One element losing stiffness. */
export interface DamageEvent {
  /** The index into a hybrid mesh's labels, or else into the voxels'. */
  element: number;
  /** The tooth that it left, from 0. */
  tooth: number;
  /** The share of its fracture energy that is spent afterwards, from 0 to 1. */
  softening: number;
  /** Left out for tension. */
  mode?: 'compression';
  /** For a fixed crack: which axis of the element's frame it is normal to. */
  axis?: number;
  /** With an element's first fixed crack: its frame, as three unit vectors one after another. */
  frame?: number[];
}

/** One solve of a damage analysis: a point of the curve, and the damage done there. */
export interface Step {
  displacement: number;
  force: number;
  /** Energy dissipated up to and including this step's events, in N mm. */
  dissipated: number;
  /** Up to this point of the curve: the work of all loads, and the energy that weakened elements have set free. */
  work: number;
  released: number;
  /** The factors on the rising load and, if there is one, on the preload. With the events, they rebuild the state. */
  factors: number[];
  /** In mm, in the order of the summary's gauges. */
  gauges: number[];
  events: DamageEvent[];
}

/**
 * Values in element or node order, components interleaved. Tensors run xx, yy, zz, yz, xz, xy, and strains
 * have engineering shear. Damage analyses give the state at their last step.
 */
export interface Field {
  name: FieldName;
  on: 'element' | 'node';
  components: 1 | 3 | 6;
  values: Float32Array;
}

export const FIELDS = {
  displacement: { label: 'Displacement', unit: 'mm' },
  stress: { label: 'Stress', unit: 'MPa' },
  strain: { label: 'Strain', unit: '' },
  vonMises: { label: 'Von Mises stress', unit: 'MPa' },
  maxPrincipalStress: { label: 'Largest principal stress', unit: 'MPa' },
  energyDensity: { label: 'Strain energy density', unit: 'MPa' },
  solidShare: { label: 'Solid share of the element', unit: '' },
  damage: { label: 'Stiffness lost', unit: '' },
  softening: { label: 'Fracture energy spent', unit: '' },
  crackWidth: { label: 'Crack width', unit: 'mm' },
  plasticStrain: { label: 'Plastic strain', unit: '' },
  density: { label: 'Relative density', unit: '' },
  crackProbability: { label: 'Probability of a crack', unit: '' },
  partition: { label: 'Rank', unit: '' },
} as const;

export type FieldName = keyof typeof FIELDS;

/** An element is part of the crack once its softening has reached this. */
export const CRACKED = 0.5;

const ELASTIC: FieldName[] = [
  'displacement',
  'stress',
  'strain',
  'vonMises',
  'maxPrincipalStress',
  'energyDensity',
];
const FURTHER_FIELDS: Partial<Record<Analysis['kind'], FieldName[]>> = {
  sla: ['damage', 'softening', 'crackWidth'],
  'isotropic-damage': ['damage', 'softening', 'crackWidth'],
  'phase-field': ['damage', 'softening'],
  plasticity: ['plasticStrain'],
  crushing: ['damage', 'softening', 'plasticStrain', 'density'],
  remodelling: ['density'],
};

/** Those that it has at every step. */
export const fieldsOf = ({ kind }: Pick<Analysis, 'kind'>): FieldName[] => [
  ...ELASTIC,
  ...(FURTHER_FIELDS[kind] ?? []),
];

/** `softening` is whatever runs from 0 to 1 as an analysis's elements break. */
export function fieldLabel(name: FieldName, analysis: Pick<Analysis, 'kind'> | undefined): string {
  if (name === 'softening' && analysis?.kind === 'phase-field') return 'Phase field';
  return name === 'softening' && analysis?.kind === 'crushing'
    ? 'Share of the full damage'
    : FIELDS[name].label;
}

export const COMPONENTS: Partial<Record<FieldName, readonly string[]>> = {
  displacement: ['x', 'y', 'z'],
  stress: TENSOR,
  strain: TENSOR,
};

export interface Convergence {
  method: ClusterMethod;
  tolerance: number;
  /** Over all solves. */
  iterations: number;
  /** The first solve's estimated relative error in the energy norm, after each iteration. */
  history: number[];
}

export interface PhaseDamage {
  name: string;
  /** Elements with some damage, and those of them that are wholly broken. */
  damaged: number;
  broken: number;
  dissipatedEnergy: number;
}

/** Units are mm, N and MPa; loads and stiffnesses are magnitudes. */
export interface Summary {
  elements: number;
  dofs: number;
  cells: Record<CellType, number>;
  /** Hybrid meshes. */
  mesh?: MeshSummary;
  /** Smooth and coarse meshes. */
  composite?: CompositeSummary;
  phases: { name: string; elements: number; volumeFraction: number }[];
  /** What was not connected to the largest solid. */
  dropped: { voxels: number; pieces: number };
  preparation?: Preparation;
  /** Where the study asks for it. */
  morphometry?: Morphometry;
  /** Of a test. */
  stiffness?: number;
  /** Axial tests and shear: stiffness times length over the specimen's gross section. */
  apparentModulus?: number;
  /** Linear tests. */
  force?: number;
  displacement?: number;
  pistoiaLoad?: number;
  statistics?: Statistics;
  /** Bending and torsion. Their forces and displacements are those at the end of `lever`. Angles are in degrees. */
  lever?: number;
  angularStiffness?: number;
  moment?: number;
  angle?: number;
  pistoiaMoment?: number;
  peakMoment?: number;
  /** Homogenisation: in the order xx, yy, zz, yz, xz, xy, with engineering shear. */
  stiffnessTensor?: Rows;
  homogenisation?: Homogenisation;
  modulusX?: number;
  modulusY?: number;
  modulusZ?: number;
  /** Means over all directions. */
  bulkModulus?: number;
  shearModulus?: number;
  meanConductivity?: number;
  meanExpansion?: number;
  meanPermeability?: number;
  /** Remodelling: the stiffness at its end, and the bone's mean density over that at its modulus E. */
  adaptedStiffness?: number;
  meanDensity?: number;
  remodelling?: Remodelling;
  /** Plasticity and crushing: the load at a plastic strain of 0.2%, and what is left with no load. */
  yieldLoad?: number;
  permanentDisplacement?: number;
  /** Of the samples; all else is of the run with the phases' own values. */
  scatter?: Scatter;
  /** Damage analyses. */
  steps?: number;
  events?: number;
  solves?: number;
  firstDamageLoad?: number;
  peakLoad?: number;
  dissipatedEnergy?: number;
  /** The peak load as a nominal stress, by the test's own formula. */
  strength?: number;
  /** The dissipated energy over the unbroken section, in N/mm. */
  fractureEnergy?: number;
  /** At the last step. */
  crackWidth?: number;
  /** At the last step, the work of the loads equals the energy that elements released plus that still stored. */
  externalWork?: number;
  releasedEnergy?: number;
  storedEnergy?: number;
  /** With a growing inelastic zone: the elements that joined it. */
  grownElements?: number;
  damageByPhase?: PhaseDamage[];
  /** SLA: the settings that it ran with, defaults included. */
  band?: number;
  sawTeeth?: { phase: string; mode: 'tension' | 'compression'; teeth: number; strengthFactor: number }[];
  stoppedBy?:
    | 'separation'
    | 'hinge'
    | 'strainLimit'
    | 'stopAtLoadFraction'
    | 'maxEvents'
    | 'maxSteps'
    | 'settled'
    | 'unloaded'
    | 'nothingLeftToBreak'
    | 'displacement'
    | 'preload';
  /** The gauges' readings in mm, at the end and at the peak. */
  gauges?: { name: string; reading: number; atPeak?: number }[];
  solver: Convergence;
  device: { kind: 'cpu' | 'gpu' | 'mpi'; name: string };
  /** Of a run on ranks, which also has the field `partition`: each element's rank, from 0. */
  ranks?: RankSummary[];
  seconds: { total: number; solve: number };
  warnings: string[];
}

/** What a run goes on from: its state after a step, or its samples up to one. */
export interface Checkpoint {
  kind: 'state' | 'samples';
  step: number;
  values: Float32Array;
  /** Anything that JSON holds. */
  facts?: unknown;
}

/** What a run reports as it goes. The model comes once, when the input has passed every check. */
export type RunUpdate =
  | { type: 'progress'; text: string; fraction: number | null }
  | { type: 'model'; model: Model }
  | { type: 'steps'; steps: Step[] }
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  | { type: 'field'; field: Field };

export const DEVICES = ['auto', 'cpu', 'gpu'] as const;
export type Device = (typeof DEVICES)[number];

export interface RunOptions {
  /** In place of the study's. */
  device?: Device | undefined;
  /** Left out, one a core. */
  threads?: number | undefined;
  /** Solves on ranks, in place of a device. */
  cluster?: ClusterOptions | undefined;
  /** Whether anything will store or export the fields; they are not computed otherwise. */
  fields: boolean;
  /** The steps of an earlier run of this study, to carry on from. They are not reported again. */
  history?: Step[] | undefined;
  /** That run's last of each kind. */
  checkpoints?: Checkpoint[] | undefined;
}

export type Progress = Extract<RunUpdate, { type: 'progress' }>;
