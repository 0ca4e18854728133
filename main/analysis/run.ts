import type { Backend } from '../engine/backend.ts';
import { useThreads } from '../engine/cpu.ts';
import { openBackend } from '../engine/devices.ts';
import { GpuFault } from '../engine/gpu/adapter.ts';
import type { Scan } from '../scan/scan.ts';
import { isDamage } from '../study/analysis.ts';
import { formatCount } from '../study/format.ts';
import type { Device, Model, RunOptions, Summary } from '../study/result.ts';
import { tested, type Study, type TestedStudy } from '../study/schema.ts';
import { crushingWarnings, voxelWarnings } from './damage/warnings.ts';
import { emitFields, progressTo, type Emit, type Findings } from './driver.ts';
import { homogenise } from './homogenisation/homogenise.ts';
import { Machine } from './machine.ts';
import { lockingWarnings } from './meshing.ts';
import type { OpenMask } from './prepare/work.ts';
import { turnsOf } from './rigs/rig.ts';
import { driverFor, setUp, type SetUp } from './set-up.ts';

function damageWarnings(study: TestedStudy, model: Model): string[] {
  const { analysis } = study;
  if (!isDamage(analysis)) return [];
  return [
    ...(model.mesh ? [] : voxelWarnings(model)),
    ...crushingWarnings(study, analysis.kind === 'sla' ? analysis.criterion : 'rankine'),
  ];
}

type Solved = Omit<Findings, 'specimen' | 'demand'>;

async function solveOn(
  device: Device,
  study: TestedStudy,
  { mounted, demand, driver, problem }: SetUp,
  { fields, history = [] }: RunOptions,
  emitFrom: (backend: Backend) => Emit,
): Promise<Solved> {
  const started = performance.now();
  const backend = await openBackend(device, problem, demand, isDamage(study.analysis));
  const opening = performance.now() - started;
  const emit = emitFrom(backend);
  try {
    await emit({ type: 'model', model: problem.model });

    const solving = performance.now();
    const machine = new Machine(backend, mounted, study.solver);
    const text = `Solving for ${formatCount(demand.dofs)} unknowns on the ${backend.device.kind.toUpperCase()}`;
    const intact = await machine.solve(undefined, machine.solves.progressOf(text, progressTo(emit)));
    const outcome = await driver.run({ mounted, machine, intact, emit, history });
    const solve = (opening + performance.now() - solving) / 1000;

    if (fields) await emitFields(backend, outcome.state, outcome.fields, mounted.specimen, emit);
    const { rig } = mounted;
    return {
      stiffness: intact.stiffness,
      ...(rig.length &&
        rig.stressPerForce && { apparentModulus: intact.stiffness * rig.length * rig.stressPerForce }),
      ...outcome.summary,
      ...turnsOf(rig, { stiffness: intact.stiffness, ...outcome.summary }),
      solver: machine.solves.convergence,
      device: backend.device,
      solve,
    };
  } finally {
    backend.close();
  }
}

/** Where a GPU gives out, the CPU carries on from the last step that was reported. */
async function solveAnywhere(
  study: TestedStudy,
  ready: SetUp,
  options: RunOptions,
  emit: Emit,
): Promise<Solved> {
  const started = performance.now();
  const history = [...(options.history ?? [])];
  const sent = new Set<string>();
  const once =
    ({ device }: Backend): Emit =>
    async (update) => {
      if (update.type === 'steps' && device.kind === 'gpu')
        for (const step of update.steps) history.push(step);
      if (update.type === 'model' || update.type === 'field') {
        const key = update.type === 'field' ? update.field.name : update.type;
        if (sent.has(key)) return;
        sent.add(key);
      }
      await emit(update);
    };
  try {
    return await solveOn(options.device ?? study.solver?.device ?? 'auto', study, ready, options, once);
  } catch (error) {
    if (!(error instanceof GpuFault)) throw error;
    const lost = (performance.now() - started) / 1000;
    const from = history.length > 0 ? `carried on from step ${formatCount(history.length)}` : 'took over';
    const afresh = { ...ready, driver: driverFor(study, ready.problem.model) };
    const solved = await solveOn('cpu', study, afresh, { ...options, history: [...history] }, once);
    const warnings = [`The CPU ${from}, because ${error.message}.`, ...(solved.warnings ?? [])];
    return { ...solved, warnings, solve: lost + solved.solve };
  }
}

async function test(
  study: TestedStudy,
  scan: Scan,
  options: RunOptions,
  emit: Emit,
  openMask?: OpenMask,
): Promise<Findings> {
  const ready = await setUp(study, scan, progressTo(emit), openMask);
  const { warnings = [], ...solved } = await solveAnywhere(study, ready, options, emit);
  const { mounted, demand, driver } = ready;
  const { specimen } = mounted;
  return {
    ...solved,
    specimen,
    demand,
    warnings: [
      ...lockingWarnings(study),
      ...damageWarnings(study, specimen.model),
      ...driver.warnings,
      ...warnings,
    ],
  };
}

/** The one way from a scan, as it was opened, to a result. */
export async function runStudy(
  study: Study,
  scan: Scan,
  options: RunOptions,
  emit: Emit,
  openMask?: OpenMask,
): Promise<Summary> {
  const started = performance.now();
  useThreads(options.threads);
  const { analysis } = study;
  const {
    specimen,
    demand,
    solve,
    warnings = [],
    ...solved
  } = analysis.kind === 'homogenisation'
    ? await homogenise(study, analysis, scan, options, emit, openMask)
    : await test(tested(study), scan, options, emit, openMask);
  return {
    elements: demand.elements,
    dofs: demand.dofs,
    cells: demand.cells,
    ...(specimen.mesh && { mesh: specimen.mesh }),
    ...(specimen.composite && { composite: specimen.composite }),
    phases: specimen.phases,
    dropped: specimen.dropped,
    preparation: specimen.preparation,
    ...(specimen.morphometry && { morphometry: specimen.morphometry }),
    ...solved,
    seconds: { total: (performance.now() - started) / 1000, solve },
    warnings: [...specimen.warnings, ...warnings],
  };
}
