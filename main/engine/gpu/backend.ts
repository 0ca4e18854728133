import type { Backend, Problem, Size } from '../backend.ts';
import { Elements } from './elements.ts';
import { centreEnergy, readField, strainExceededBy } from './fields.ts';
import type { Gpu } from './gpu.ts';
import { Histories } from './histories.ts';
import { mirrorOf } from './mirror.ts';
import { damageEquation } from './phase-field.ts';
import { Search } from './search.ts';
import { Solver } from './solver.ts';

/** About the bytes that a model takes on the device; docs/performance.md has measurements. */
export function deviceBytes({ model, cases }: Problem, { dofs, elements }: Size): number {
  return (dofs / 3) * (170 + 24 * cases.length) + (model.mesh ? 170 * elements : 0);
}

/** The back end takes the device over, and closes it. */
export function gpuBackend(gpu: Gpu, problem: Problem, size: Size): Backend {
  gpu.heap.reserve(Math.ceil(deviceBytes(problem, size) / 4));
  const mirror = mirrorOf(problem);
  const loads = mirror.nodalLoads();
  const elements = new Elements(gpu, mirror, problem, loads.held);
  const solver = new Solver(gpu, mirror, elements, loads, problem.method);
  let damage: { histories: Histories; search: Search } | undefined;
  const watched = (): NonNullable<typeof damage> => {
    if (!damage) throw new Error('The back end watches no damage.');
    return damage;
  };
  const now = <T>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));

  return {
    device: { kind: 'gpu', name: gpu.name },
    nodalLoads: () => now(() => loads),
    solve: (loadCase, options) => solver.solve(loadCase, options),
    setModuli: (moduli, levels) =>
      now(() => {
        gpu.write(elements.moduli, mirror.setModuli(moduli, levels));
        // As on the CPU, only the levels of voxels can follow.
        if (problem.model.mesh && levels === 'follow') solver.release();
        else solver.noteChange();
      }),
    damageEquation: (plan, field) => damageEquation(gpu, elements, problem.model, plan, field),
    releaseSolver: () => now(() => solver.release()),
    field: (state, name) => readField(gpu, elements, state, name),
    strainExceededBy: (state, share, counted) =>
      strainExceededBy(gpu, elements, problem.model, { state, share, counted }),
    centreEnergy: (state) => centreEnergy(gpu, elements, state),
    watch: (plan) =>
      now(() => {
        const histories = new Histories(gpu, mirror, elements, problem, plan);
        damage = { histories, search: new Search(gpu, mirror, elements, histories.limits, plan) };
      }),
    critical: (state, selection) => watched().search.critical(state, selection),
    grow: (state) => watched().search.grow(state),
    weaken: (weakenings, state) =>
      now(() => {
        solver.noteChange();
        return watched().histories.weaken(weakenings, state);
      }),
    releasedEnergy: (state) => watched().histories.releasedEnergy(state),
    brokenEnergy: async (state) => (await watched().histories.cracks(state)).brokenEnergy,
    crackWidth: async (state) => (await watched().histories.cracks(state)).width,
    damageByPhase: () => now(() => mirror.damageByPhase()),
    close() {
      gpu.close();
      mirror.close();
    },
  };
}
