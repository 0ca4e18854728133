import type { SolverSettings } from '../study/analysis.ts';
import type { Box, Side } from '../study/box.ts';
import type { Vec3 } from '../study/geometry.ts';
import type { Boundary } from '../study/homogenisation.ts';
import type { Field, FieldName, Model, PhaseDamage, Summary } from '../study/result.ts';
import type { Interior } from './composite.ts';
import type { DamageEquation, PhaseField, PhaseFieldPlan } from './phase-field.ts';
import { largeArray } from './scratch.ts';
import type { Yielding } from './yielding.ts';

/** The solid in a box, or with `side` only the surface that is seen from there. */
export interface Zone extends Box {
  side?: Side | undefined;
}

/** Along one axis: a displacement of all a zone's nodes, a force spread over it, or a term of a gauge. */
export interface Action {
  /** For messages, such as "the left support". */
  name: string;
  zone: Zone;
  axis: number;
  value: number;
  /** For a displacement that varies over the zone: it adds the gradient times a node's place from the centre. */
  turn?: { centre: Vec3; gradient: Vec3 };
  /** For a force that is spread over the volume of a phase, wherever that lies. */
  phase?: number;
}

export interface LoadCase {
  displacements: Action[];
  forces: Action[];
}

export interface Problem {
  model: Model;
  /** For a smooth or a coarse mesh. */
  interior?: Interior | undefined;
  /** By phase. A law takes the place of Hooke's: E times its 9 x 9 numbers turn the displacement's gradient into stress. */
  materials: { E: number; nu: number; law?: number[] }[];
  /** By element; replaces the phases' E. */
  moduli?: Float32Array | undefined;
  /** What one case holds is held in all. Rigid motions that remain are pinned. */
  cases: LoadCase[];
  /** In their place, a load case for each mean stress under tractions, or else for each mean strain. */
  cell?: { boundary: Boundary; means: number[][] };
  /** Each reads the sum of its zones' mean displacements times their values. */
  gauges: Action[][];
  method: SolverSettings['method'];
  /** On a rank: its native model, which solves together with the other ranks'. */
  rankModel?: unknown;
}

export type Size = Pick<Summary, 'elements' | 'dofs'>;

export function emptyField(name: FieldName, { elements, dofs }: Size): Field {
  if (name === 'displacement')
    return { name, on: 'node', components: 3, values: largeArray(Float32Array, dofs) };
  const components = name === 'stress' || name === 'strain' ? 6 : 1;
  return { name, on: 'element', components, values: largeArray(Float32Array, components * elements) };
}

export interface Solution {
  /** u' K u: twice the strain energy. */
  energy: number;
  /** The work that each load case's forces do on this one's displacements. */
  work: number[];
  gauges: number[];
  /** The estimated relative error in the energy norm after each iteration. */
  history: number[];
}

/** A dof is three times a node's place in the fields, plus an axis. */
export interface NodalValues {
  dofs: Float64Array;
  values: Float64Array;
}

/** The load cases as the nodes feel them. */
export interface NodalLoads {
  /** What any case holds, and the pins against rigid motion. */
  held: Float64Array;
  cases: { displacements: NodalValues; forces: NodalValues }[];
}

export interface SolveOptions {
  tolerance: number;
  maxIterations: number;
  onIteration?: ((error: number) => void) | undefined;
}

export type Mode = 'tension' | 'compression';
/** In MPa, for an element with its phase's modulus; they scale with its own. Zero is never reached. */
export type Strengths = Record<Mode, number>;

export interface DamagePlan {
  /** By phase, or by the kind that `kinds` gives each site. */
  strengths: Strengths[];
  kinds?: Uint16Array | undefined;
  criterion: 'rankine' | 'von-mises';
  fixedCracks: boolean;
  elasticPhases: number[];
  elasticZones: Box[];
  /** How many of a hybrid mesh's elements, from the first, are elastic. */
  elasticFirst: number;
}

/** An element or, with fixed cracks, one axis of its frame. The frame comes with the first crack only. */
export interface Site {
  element: number;
  axis?: number;
  frame?: number[];
}

export interface Candidate extends Site {
  mode: Mode;
  /** Equivalent stress over strength. */
  utilisation: number;
}

/** The sites within `band` of the greatest utilisation and those from `above` on, but no more than `most`. */
export interface Selection {
  band?: number;
  above?: number;
  most?: number;
}

export interface Weakening extends Site {
  /** As a share of the intact one. */
  stiffness: number;
  strengths: Strengths;
  /** The share of the fracture energy that is spent; 1 is broken. */
  softening: number;
  /** What the change dissipates in a unit of volume, in MPa. It scales like the strengths. */
  energy: number;
}

export type Levels = 'follow' | 'keep';

/** A state of the model: the factor on each load case's last solution. */
export type Factors = number[];

/** Holds a meshed model and does all that is per element. Fields stay behind it until they are asked for. */
export interface Backend {
  readonly device: Summary['device'];
  readonly yielding?: Yielding;
  /** Left out, the host solves it. */
  damageEquation?(plan: PhaseFieldPlan, field: PhaseField): DamageEquation;

  nodalLoads(): Promise<NodalLoads>;
  /** Solves a load case, starting from its last solution. Rejects unless it converges. */
  solve(loadCase: number, options: SolveOptions): Promise<Solution>;
  /**
   * Gives every element a new modulus, where none has been weakened. The coarse levels follow those that have moved
   * far, or are kept for moduli that only scatter about theirs.
   */
  setModuli(moduli: Float32Array, levels: Levels): Promise<void>;
  /** Frees what only `solve` needs. */
  releaseSolver(): Promise<void>;
  field(state: Factors, name: FieldName): Promise<Field>;
  /** The strain sqrt(2 U / E) that this share of the counted phases' volume exceeds. */
  strainExceededBy(state: Factors, share: number, counted: boolean[]): Promise<number>;
  /** The strain energy that the elements' centres show, which leaves out the bending of single elements. */
  centreEnergy(state: Factors): Promise<number>;

  /** Gives the elements strengths. The methods below need it. */
  watch(plan: DamagePlan): Promise<void>;
  /** The selected inelastic sites, the greatest utilisation first. */
  critical(state: Factors, selection: Selection): Promise<Candidate[]>;
  /** If an elastic element has reached its strength, those near theirs become inelastic. Gives their number. */
  grow(state: Factors): Promise<number>;
  /** Weakens sites in a state, and gives the energy that this dissipates. */
  weaken(weakenings: Weakening[], state: Factors): Promise<number>;
  /** The energy that the sites weakened since the last call have set free on the way to this, the next state. */
  releasedEnergy(state: Factors): Promise<number>;
  /** The strain energy in broken elements. */
  brokenEnergy(state: Factors): Promise<number>;
  crackWidth(state: Factors): Promise<number>;
  damageByPhase(): Promise<Omit<PhaseDamage, 'name'>[]>;

  /** The last call of a run that went well. Gives what the back end adds to the summary. */
  finish?(): Promise<Pick<Summary, 'ranks'>>;
  close(): void;
}
