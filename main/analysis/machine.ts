import type { Backend, Factors, Solution } from '../engine/backend.ts';
import type { SolverSettings } from '../study/analysis.ts';
import type { Step } from '../study/result.ts';
import type { Mounted } from './rigs/mount.ts';
import type { Rig } from './rigs/rig.ts';
import { Solves } from './solves.ts';

export interface Reading extends Pick<Step, 'displacement' | 'force' | 'gauges' | 'factors'> {
  /** The work that the whole preload would do on the displacements. */
  preloadWork: number;
}

/** How the specimen, as it is now, answers to any load: the solutions of the load cases, superposed. */
export class Response {
  readonly stiffness: number;
  readonly #control: Rig['control'];
  readonly #solutions: Solution[];
  /** What a unit of preload adds to the force or the displacement, whichever is not controlled. */
  readonly #offset: number;

  constructor(control: Rig['control'], rising: Solution, preload?: Solution) {
    this.#control = control;
    this.#solutions = preload ? [rising, preload] : [rising];
    const [ownWork = 0, preloadWork = 0] = rising.work;
    // Both forms are stationary at the solution, so their error is the square of the displacements'.
    this.stiffness = control === 'displacement' ? rising.energy : 1 / (2 * ownWork - rising.energy);
    this.#offset = control === 'displacement' ? -preloadWork : preloadWork;
  }

  /** The estimated relative error in the energy norm. */
  get error(): number {
    return Math.max(...this.#solutions.map(({ history }) => history.at(-1) ?? 0));
  }

  get hasPreload(): boolean {
    return this.#solutions.length > 1;
  }

  read(factors: Factors): Reading {
    const [rising = 0, preload = 0] = factors;
    const superpose = (of: (solution: Solution) => number | undefined): number =>
      this.#solutions.reduce((sum, solution, i) => sum + (factors[i] ?? 0) * (of(solution) ?? 0), 0);
    const gauges = (this.#solutions[0]?.gauges ?? []).map((_, i) =>
      superpose((solution) => solution.gauges[i]),
    );
    const rest = { gauges, factors, preloadWork: superpose(({ work }) => work[1]) };
    return this.#control === 'displacement'
      ? { displacement: rising, force: rising * this.stiffness + preload * this.#offset, ...rest }
      : { displacement: rising / this.stiffness + preload * this.#offset, force: rising, ...rest };
  }

  /** The state that has this displacement, under this share of the preload. */
  stateAt(displacement: number, preload = 1): Factors {
    const state = (rising: number): Factors => (this.hasPreload ? [rising, preload] : [rising]);
    return state((displacement - this.read(state(0)).displacement) / this.read([1]).displacement);
  }

  /** The displacement at a rig's nominal load. */
  nominalDisplacement(nominal: Rig['nominal']): number {
    if (!('force' in nominal)) return nominal.displacement;
    return this.read([(nominal.force - this.read([0, 1]).force) / this.read([1]).force, 1]).displacement;
  }

  strainEnergy([rising = 0, preload = 0]: Factors): number {
    const [own = 0, other = 0] = this.#solutions.map(({ energy }) => energy);
    const mixed = this.#control === 'force' ? this.#offset : 0;
    return (rising ** 2 * own + preload ** 2 * other) / 2 + rising * preload * mixed;
  }
}

/** The testing machine: it loads a back end's model. */
export class Machine {
  readonly backend: Backend;
  readonly solves: Solves;
  readonly #mounted: Mounted;

  constructor(backend: Backend, mounted: Mounted, settings?: SolverSettings) {
    this.backend = backend;
    this.solves = new Solves(settings);
    this.#mounted = mounted;
  }

  async solve(tolerance?: number, onIteration?: (error: number) => void): Promise<Response> {
    const solveCase = (loadCase: number): Promise<Solution> =>
      this.solves.solve(this.backend, loadCase, tolerance, onIteration);
    const { rig, cases } = this.#mounted;
    return new Response(rig.control, await solveCase(0), cases.length > 1 ? await solveCase(1) : undefined);
  }
}
