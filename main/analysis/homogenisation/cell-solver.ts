/** Solves the problems of cells, and counts the work that took. */
import { inverse, Matrix, solve } from 'ml-matrix';
import type { Factors, Problem } from '../../engine/backend.ts';
import { FLOW_BYTES, flowAlong, pathsThrough } from '../../engine/cell.ts';
import { cpuBackend, type CpuBackend } from '../../engine/cpu.ts';
import { VOID } from '../../engine/image.ts';
import { AXES, vec3, type Vec3 } from '../../study/geometry.ts';
import { SHOWN_STRAIN, TENSOR, type HomogenisationSettings } from '../../study/homogenisation.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { Solves } from '../solves.ts';
import { meshDemand } from '../meshing.ts';
import { requireMemory, type Progress } from '../prepare/work.ts';
import { checkMemory } from '../set-up.ts';
import {
  componentsOf,
  conductorOf,
  elasticOf,
  INVERSE_ROOTS,
  ROOTS,
  symmetric,
  tensorOf,
} from '../tensors.ts';
import { sizeOf, type SolidCell } from './cell.ts';
import { carriedBy, type Span } from './spans.ts';

/** Under one load case, in Mandel's form. */
interface Means {
  strain: number[];
  stress: number[];
  /** What each phase adds to the trace of the stress. */
  traces: number[];
}

export interface Elastic {
  /** In Mandel's form. */
  stiffness: Matrix;
  /** A column for each load case. */
  strains: Matrix;
  expansion: Matrix;
}

const times = (matrix: Matrix, vector: number[]): number[] =>
  matrix.mmul(Matrix.columnVector(vector)).to1DArray();
const columns = (vectors: number[][]): Matrix => new Matrix(vectors).transpose();

export class CellSolver {
  readonly solves: Solves;
  readonly #study: Study;
  readonly #settings: HomogenisationSettings;
  readonly #progress: Progress;

  constructor(study: Study, settings: HomogenisationSettings, progress: Progress) {
    [this.#study, this.#settings, this.#progress] = [study, settings, progress];
    this.solves = new Solves(study.solver);
  }

  /** In cells, at each face. */
  marginOf({ dims }: VoxelModel): Vec3 {
    return vec3((i) =>
      Math.min(Math.round((this.#settings.margin ?? 0) * dims[i]), Math.ceil(dims[i] / 2) - 1),
    );
  }

  /** A back end with a load case for each stress that the cell carries. They share its set-up. */
  openElastic(cell: SolidCell): CpuBackend {
    const materials = this.#study.phases.map(({ material }) => elasticOf(material));
    return this.#open(
      cell,
      { materials, moduli: cell.meshed.moduli, interior: cell.meshed.interior },
      cell.stresses.basis,
    );
  }

  async elastic(cell: SolidCell, backend: CpuBackend): Promise<Elastic> {
    const means = await this.#means(cell, backend, cell.stresses.basis, 'Stiffness');
    const basis = new Matrix(cell.stresses.basis);
    const strains = columns(means.map(({ strain }) => strain));
    const stresses = basis.mmul(columns(means.map(({ stress }) => stress)));
    const stiffness = symmetric(stresses.mmul(inverse(basis.mmul(strains))));
    // By Levin's theorem, a mean stress works as much on the cell's free expansion as its own field does on the phases'.
    const works = means.map(({ traces }) =>
      this.#study.phases.reduce(
        (sum, { material }, i) => sum + (material.expansion ?? 0) * (traces[i] ?? 0),
        0,
      ),
    );
    const expansion = basis.transpose().mmul(solve(stresses.transpose(), Matrix.columnVector(works)));
    return {
      stiffness: basis.transpose().mmul(stiffness).mmul(basis),
      strains,
      expansion: tensorOf(expansion.to1DArray()),
    };
  }

  /** The state whose fields are shown, or where the cell cannot carry that, its first load case's. */
  shownState({ stresses }: SolidCell, { strains }: Elastic): Factors {
    const basis = new Matrix(stresses.basis);
    const wanted = basis.mmul(INVERSE_ROOTS.getColumnVector(TENSOR.indexOf(this.#settings.fields)));
    if (wanted.norm() === 0) wanted.set(0, 0, 1);
    return solve(basis.mmul(strains), wanted.mul(SHOWN_STRAIN)).to1DArray();
  }

  /** One solve finds three temperatures, each with its mean gradient or flux along one axis. */
  async conductivity(cell: SolidCell): Promise<Matrix> {
    const { interior } = cell.meshed;
    const materials = this.#study.phases.map(({ material }) => conductorOf(material));
    const given = [componentsOf(cell.flows.projector)];
    const backend = this.#open(
      cell,
      { materials, interior: interior?.kind === 'coarse' ? { ...interior, moduli: undefined } : interior },
      given,
    );
    try {
      const [{ strain, stress } = { strain: [], stress: [] }] = await this.#means(
        cell,
        backend,
        given,
        'Conductivity',
      );
      return this.#settings.boundary === 'traction'
        ? inverse(tensorOf(strain))
        : cell.flows.confine(tensorOf(stress));
    } finally {
      backend.close();
    }
  }

  /** Of the voxels, with every piece of their solid. */
  permeability(voxels: VoxelModel): { tensor: Matrix; pores: Span } {
    const periodic = this.#settings.boundary === 'periodic';
    requireMemory(voxels.dims, FLOW_BYTES * (periodic ? 1 : 2), 'scan.bin');
    const pores = carriedBy(pathsThrough(voxels, [VOID], periodic, false), sizeOf(voxels)).flows;
    const { convergence } = this.solves;
    const velocities = AXES.map((name, axis) => {
      if (pores.projector.get(axis, axis) === 0) return [0, 0, 0];
      const onIteration = this.solves.progressOf(`Permeability: the flow along ${name}`, this.#progress);
      const { velocity, iterations } = flowAlong(voxels, axis, periodic, convergence.tolerance, onIteration);
      convergence.iterations += iterations;
      // What crosses a mirrored cell sideways cancels.
      return velocity.map((part, i) => (periodic || i === axis ? part : 0));
    });
    return { tensor: pores.confine(symmetric(new Matrix(velocities))), pores };
  }

  #open(
    { meshed }: SolidCell,
    contents: Pick<Problem, 'materials' | 'moduli' | 'interior'>,
    given: number[][],
  ): CpuBackend {
    const { boundary } = this.#settings;
    // The ties of a periodic cell take the memory of one more load case.
    const demand = meshDemand(meshed, { cases: given.length + 1, damage: false });
    checkMemory(demand, this.#study);
    const means = given.map((mean) => times(boundary === 'traction' ? INVERSE_ROOTS : ROOTS, mean));
    const method = this.#study.solver?.method ?? 'multigrid';
    return cpuBackend(
      { ...contents, model: meshed.model, cases: [], gauges: [], method, cell: { boundary, means } },
      demand,
    );
  }

  async #means(
    { meshed }: SolidCell,
    backend: CpuBackend,
    given: number[][],
    subject: string,
  ): Promise<Means[]> {
    const means: Means[] = [];
    for (const [index, mean] of given.entries()) {
      const text = given.length > 1 ? `${subject}: load case ${index + 1} of ${given.length}` : subject;
      await this.solves.solve(backend, index, undefined, this.solves.progressOf(text, this.#progress));
      const state = given.map((_, other) => Number(other === index));
      const byPhase = await backend.meanStressByPhase(state, this.marginOf(meshed.model));
      const isTraction = this.#settings.boundary === 'traction';
      means.push({
        strain: isTraction ? times(INVERSE_ROOTS, await backend.strainOnFaces(index)) : mean,
        stress: isTraction ? mean : times(ROOTS, new Matrix(byPhase).sum('column')),
        traces: byPhase.map(([xx = 0, yy = 0, zz = 0]) => xx + yy + zz),
      });
    }
    await backend.releaseSolver();
    return means;
  }
}
