import type { Backend, Solution } from '../engine/backend.ts';
import type { SolverSettings } from '../study/analysis.ts';
import type { Convergence } from '../study/result.ts';
import type { Progress } from './prepare/work.ts';

const DEFAULT_TOLERANCE = 1e-4;
const MAX_ITERATIONS = { usual: 2000, byDiagonal: 200_000 };

/** The solves of one run: their tolerance, and the work that they took. */
export class Solves {
  readonly convergence: Convergence;
  readonly #settings: SolverSettings | undefined;

  constructor(settings?: SolverSettings) {
    this.#settings = settings;
    const { method = 'multigrid', tolerance = DEFAULT_TOLERANCE } = settings ?? {};
    this.convergence = { method, tolerance, iterations: 0, history: [] };
  }

  /** Takes an analysis's own tolerance for the solves to come, unless the study sets one. Returns the one in force. */
  adoptTolerance(tolerance: number): number {
    this.convergence.tolerance = this.#settings?.tolerance ?? tolerance;
    return this.convergence.tolerance;
  }

  /** Announces a solve, and returns what reports its way to the tolerance. */
  progressOf(text: string, progress: Progress): (error: number) => void {
    progress(text, 0);
    return (error) => progress(text, Math.min(Math.log(error) / Math.log(this.convergence.tolerance), 1));
  }

  async solve(
    backend: Backend,
    loadCase: number,
    tolerance = this.convergence.tolerance,
    onIteration?: (error: number) => void,
  ): Promise<Solution> {
    const { method } = this.convergence;
    const maxIterations = MAX_ITERATIONS[method === 'jacobi' || method === 'schur' ? 'byDiagonal' : 'usual'];
    const solution = await backend.solve(loadCase, { tolerance, maxIterations, onIteration });
    this.convergence.iterations += solution.history.length;
    if (this.convergence.history.length === 0) this.convergence.history = solution.history;
    return solution;
  }
}
