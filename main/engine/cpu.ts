import { cpus } from 'node:os';
import type { Vec3 } from '../study/geometry.ts';
import type { CompositeSummary, HybridMesh } from '../study/mesh.ts';
import type { FieldName, PhaseDamage, VoxelModel } from '../study/result.ts';
import { addon, callNative } from './addon.ts';
import {
  emptyField,
  type Backend,
  type Candidate,
  type DamagePlan,
  type Factors,
  type Levels,
  type NodalLoads,
  type NodalValues,
  type Problem,
  type Size,
  type Solution,
  type Weakening,
} from './backend.ts';
import type { Yielding } from './yielding.ts';

/** What meshing a model would give. */
export interface Census {
  elements: number;
  nodes: number;
  /** Blocks of 4 x 4 x 4 voxels that hold some solid. */
  cells: number;
  /** The solid's bounding box in voxels, `to` exclusive. */
  from: Vec3;
  to: Vec3;
}

interface Solver extends Yielding {
  setModuli(moduli: Float32Array, levels: Levels): void;
  solve(
    loadCase: number,
    tolerance: number,
    maxIterations: number,
    onIteration?: (error: number) => void,
  ): Solution;
  nodalLoads(): NodalLoads;
  releaseSolver(): void;
  writeField(state: Factors, name: FieldName, values: Float32Array): void;
  strainExceededBy(state: Factors, share: number, counted: boolean[]): number;
  centreEnergy(state: Factors): number;
  watch(plan: DamagePlan): void;
  critical(state: Factors, band: number, above: number, most: number): Candidate[];
  grow(state: Factors, isDue: boolean): number;
  weaken(weakenings: Weakening[], state: Factors): number;
  releasedEnergy(state: Factors): number;
  damageByPhase(): Omit<PhaseDamage, 'name'>[];
  brokenEnergy(state: Factors): number;
  crackWidth(state: Factors): number;
  meanStressByPhase(state: Factors, margin: Vec3): number[][];
  strainOnFaces(loadCase: number): number[];
  close(): void;
}

/** Only the CPU solves cells. */
export interface CpuBackend extends Backend {
  /** `isDue` says that an element of another rank has reached its strength. */
  grow(state: Factors, isDue?: boolean): Promise<number>;
  /** What each phase adds to the mean stress in the box that leaves out so many voxels at each face. */
  meanStressByPhase(state: Factors, margin: Vec3): Promise<number[][]>;
  /** The mean strain that tractions work on, pores included. */
  strainOnFaces(loadCase: number): Promise<number[]>;
}

/** Without the forces on phases. On voxels, a node's place is that in the grid of points. */
export interface PlacedLoads extends NodalLoads {
  gauges: NodalValues[];
}

interface SolverAddon {
  placeLoads(problem: Problem): PlacedLoads;
  Solver: new (problem: Problem) => Solver;
  census(model: VoxelModel): Census;
  joinsEnds(model: VoxelModel, axis: number): boolean;
  useThreads(count?: number): number;
  vectorInstructions(): string;
}

const native = (): SolverAddon => addon() as SolverAddon;

export const takeCensus = (model: VoxelModel): Census => native().census(model);

/** Checks the supports and the loads, with no mesh of the voxels. */
export const placeLoads = (problem: Problem): PlacedLoads => callNative(() => native().placeLoads(problem));

/** Whether some face-connected solid reaches both ends of the grid along an axis. */
export const joinsEnds = (model: VoxelModel, axis: number): boolean => native().joinsEnds(model, axis);

/** Sets the number of threads, if given, and returns it. */
export const useThreads = (count?: number): number => native().useThreads(count);

/** A little over the bytes that the solver takes; docs/performance.md has the measurements. */
export function solverBytes({ nodes, cells }: Census, needs: { cases: number; damage: boolean }): number {
  return nodes * (95 + 24 * needs.cases + (needs.damage ? 9 : 0)) + cells * 4000;
}

export function hybridBytes(
  { points, labels }: HybridMesh,
  needs: { cases: number; damage: boolean },
): number {
  return (points.length / 3) * (1300 + 48 * needs.cases) + labels.length * (needs.damage ? 550 : 120);
}

/** What the elements of a smooth or coarse mesh add to that. */
export function compositeBytes({ nodes }: Census, { mixed, kinked }: CompositeSummary): number {
  return nodes * 48 + mixed * 1600 + kinked * 5200;
}

export function cpuDevice(): Backend['device'] {
  const threads = useThreads();
  const details = [
    native()
      .vectorInstructions()
      .replace(/^AVX3.*/, 'AVX-512'),
    `${threads} thread${threads > 1 ? 's' : ''}`,
  ];
  return { kind: 'cpu', name: `${cpus()[0]?.model.trim() ?? 'CPU'} (${details.join(', ')})` };
}

export function cpuBackend(problem: Problem, size: Size): CpuBackend {
  const solver = callNative(() => new (native().Solver)(problem));
  const call = <T>(work: () => T): Promise<T> => new Promise((resolve) => resolve(callNative(work)));
  return {
    device: cpuDevice(),
    solve: (loadCase, { tolerance, maxIterations, onIteration }) =>
      call(() => solver.solve(loadCase, tolerance, maxIterations, onIteration)),
    yielding: solver,
    setModuli: (moduli, levels) => call(() => solver.setModuli(moduli, levels)),
    nodalLoads: () => call(() => solver.nodalLoads()),
    releaseSolver: () => call(() => solver.releaseSolver()),
    field: (state, name) =>
      call(() => {
        const field = emptyField(name, size);
        solver.writeField(state, name, field.values);
        return field;
      }),
    strainExceededBy: (state, share, counted) => call(() => solver.strainExceededBy(state, share, counted)),
    centreEnergy: (state) => call(() => solver.centreEnergy(state)),
    watch: (plan) => call(() => solver.watch(plan)),
    critical: (state, { band = 0, above = Infinity, most = Infinity }) =>
      call(() => solver.critical(state, band, above, most)),
    grow: (state, isDue = false) => call(() => solver.grow(state, isDue)),
    weaken: (weakenings, state) => call(() => solver.weaken(weakenings, state)),
    brokenEnergy: (state) => call(() => solver.brokenEnergy(state)),
    crackWidth: (state) => call(() => solver.crackWidth(state)),
    releasedEnergy: (state) => call(() => solver.releasedEnergy(state)),
    damageByPhase: () => call(() => solver.damageByPhase()),
    meanStressByPhase: (state, margin) => call(() => solver.meanStressByPhase(state, margin)),
    strainOnFaces: (loadCase) => call(() => solver.strainOnFaces(loadCase)),
    close: () => solver.close(),
  };
}
