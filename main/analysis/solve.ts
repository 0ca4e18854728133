/** Takes a study that has been set up through its analysis, on whichever device will have it. */
import type { Backend } from '../engine/backend.ts';
import { openBackend } from '../engine/devices.ts';
import { GpuFault } from '../engine/gpu/adapter.ts';
import { hasSteps, yields } from '../study/analysis.ts';
import { formatCount } from '../study/format.ts';
import { methodOnRanks } from '../study/on-ranks.ts';
import type { Device, RunOptions, Summary } from '../study/result.ts';
import type { Study, TestedStudy } from '../study/schema.ts';
import { emitFields, progressTo, type Emit, type Findings } from './driver.ts';
import { Machine } from './machine.ts';
import { turnsOf, type Rig } from './rigs/rig.ts';
import { deviceFor, driverFor, type SetUp } from './set-up.ts';

/** With what the rig makes of its stiffness and its forces. */
export function withRig(rig: Rig, summary: Partial<Summary>): Partial<Summary> {
  const { length, stressPerForce } = rig;
  const { stiffness = 0 } = summary;
  return {
    ...summary,
    ...(length && stressPerForce && { apparentModulus: stiffness * length * stressPerForce }),
    ...turnsOf(rig, summary),
  };
}

export const sharesSolver = ({ analysis, scatter }: Study): boolean =>
  analysis.kind === 'linear' && scatter !== undefined && !scatter.layouts;

/** The back end is there only where it was to be kept. */
type Solved = Omit<Findings, 'specimen' | 'demand'> & { backend?: Backend };

async function backendFor(
  device: Device,
  study: TestedStudy,
  { problem, demand, driver, cluster }: SetUp,
): Promise<Backend> {
  if (cluster)
    return cluster.open({ problem, size: demand, plan: driver.replay?.plan, method: methodOnRanks(study) });
  if (device === 'gpu' && yields(study.analysis)) throw new GpuFault('the GPU has no shaders for plasticity');
  const repeated = hasSteps(study.analysis) || sharesSolver(study);
  return openBackend(yields(study.analysis) ? 'cpu' : device, problem, demand, repeated);
}

async function solveOn(
  device: Device,
  study: TestedStudy,
  ready: SetUp,
  { fields, history = [], checkpoints }: RunOptions,
  emitFrom: (backend: Backend) => Emit,
  keeper: DisposableStack | undefined,
): Promise<Solved> {
  const started = performance.now();
  const { mounted, demand, driver, problem, cluster } = ready;
  using opened = new DisposableStack();
  const backend = opened.adopt(await backendFor(device, study, ready), (own) => own.close());
  const opening = performance.now() - started;
  const emit = emitFrom(backend);
  await emit({ type: 'model', model: problem.model });

  const solving = performance.now();
  const machine = new Machine(backend, mounted, study.solver);
  if (cluster) machine.solves.convergence.method = methodOnRanks(study);
  const place = cluster ? 'ranks' : backend.device.kind.toUpperCase();
  const text = `Solving for ${formatCount(demand.dofs)} degrees of freedom on the ${place}`;
  const intact = await machine.solve(undefined, machine.solves.progressOf(text, progressTo(emit)));
  const checkpoint = checkpoints?.find(({ kind }) => kind === 'state');
  // What follows the last solve takes the solver's memory.
  if (!keeper && study.analysis.kind === 'linear') await backend.releaseSolver();
  const outcome = await driver.run({ mounted, machine, intact, emit, history, checkpoint });
  const solve = (opening + performance.now() - solving) / 1000;

  if (!keeper) await backend.releaseSolver();
  if (fields) await emitFields(backend, outcome, mounted.specimen, emit);
  const solved = {
    ...withRig(mounted.rig, { stiffness: intact.stiffness, ...outcome.summary }),
    solver: machine.solves.convergence,
    device: backend.device,
    ...(await backend.finish?.()),
    solve,
  };
  keeper?.use(opened.move());
  return { ...solved, ...(keeper && { backend }) };
}

/**
 * Where a GPU gives out, the CPU carries on from the last step that was reported. A `keeper` takes the back end over,
 * with its solver, for more solves.
 */
export async function solveAnywhere(
  study: TestedStudy,
  ready: SetUp,
  options: RunOptions,
  emit: Emit,
  keeper?: DisposableStack,
): Promise<Solved> {
  const started = performance.now();
  const history = [...(options.history ?? [])];
  let { checkpoints } = options;
  const sent = new Set<string>();
  const once =
    ({ device }: Backend): Emit =>
    async (update) => {
      if (update.type === 'steps' && device.kind === 'gpu')
        for (const step of update.steps) history.push(step);
      if (update.type === 'checkpoint' && device.kind === 'gpu') checkpoints = [update.checkpoint];
      if (update.type === 'model' || update.type === 'field') {
        const key = update.type === 'field' ? update.field.name : update.type;
        if (sent.has(key)) return;
        sent.add(key);
      }
      await emit(update);
    };
  try {
    return await solveOn(deviceFor(study, options), study, ready, options, once, keeper);
  } catch (error) {
    if (!(error instanceof GpuFault)) throw error;
    const lost = (performance.now() - started) / 1000;
    const from = history.length > 0 ? `carried on from step ${formatCount(history.length)}` : 'took over';
    const afresh = { ...ready, driver: driverFor(study, ready.mounted.specimen) };
    const solved = await solveOn(
      'cpu',
      study,
      afresh,
      { ...options, history: [...history], checkpoints },
      once,
      keeper,
    );
    const warnings = [`The CPU ${from}, because ${error.message}.`, ...(solved.warnings ?? [])];
    return { ...solved, warnings, solve: lost + solved.solve };
  }
}
