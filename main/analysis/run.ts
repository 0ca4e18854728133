import { useThreads } from '../engine/cpu.ts';
import { useScratch } from '../engine/scratch.ts';
import type { Scan } from '../scan/scan.ts';
import { isDamage } from '../study/analysis.ts';
import { checkRunsOnRanks } from '../study/on-ranks.ts';
import type { Model, RunOptions, Summary } from '../study/result.ts';
import { tested, type Study, type TestedStudy } from '../study/schema.ts';
import { crushingWarnings, voxelWarnings } from './damage/warnings.ts';
import { progressTo, type Emit, type Findings } from './driver.ts';
import { phaseNamed } from './elements.ts';
import { homogenise } from './homogenisation/homogenise.ts';
import { lockingWarnings } from './meshing.ts';
import type { OpenMask } from './prepare/work.ts';
import type { Shared } from './scatter/samplers.ts';
import { scatterOf } from './scatter/scatter.ts';
import { setUp } from './set-up.ts';
import { sharesSolver, solveAnywhere } from './solve.ts';

function damageWarnings(study: TestedStudy, model: Model): string[] {
  const { analysis } = study;
  if (analysis.kind === 'phase-field') return crushingWarnings(study, 'rankine');
  if (!isDamage(analysis)) return [];
  return [
    ...(model.mesh ? [] : voxelWarnings(model)),
    ...crushingWarnings(study, analysis.kind === 'sla' ? analysis.criterion : 'rankine'),
  ];
}

async function test(
  study: TestedStudy,
  scan: Scan,
  options: RunOptions,
  emit: Emit,
  openMask: OpenMask | undefined,
  keeper: DisposableStack | undefined,
): Promise<Findings & Shared> {
  using cluster =
    options.cluster &&
    (await import('../engine/cluster/open.ts')).startCluster(options.cluster, options.threads);
  const ready = { ...(await setUp(study, scan, progressTo(emit), openMask)), cluster };
  if (cluster) progressTo(emit)('Waiting for the ranks, and sharing the model out', null);
  const { warnings = [], ...solved } = await solveAnywhere(study, ready, options, emit, keeper);
  const { mounted, demand, driver } = ready;
  const { specimen } = mounted;
  return {
    ...solved,
    ready,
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
  if (options.cluster) checkRunsOnRanks(study);
  using _scratch = useScratch(options.cluster?.scratch);
  // With ranks, the threads are each rank's.
  if (!options.cluster) useThreads(options.threads);
  const { analysis, scatter: settings } = study;
  for (const name of settings?.phases ?? []) phaseNamed(study.phases, name, 'scatter.phases');
  // Where the samples have begun, the run before them has all its steps.
  const isRepeat = options.checkpoints?.some(({ kind }) => kind === 'samples');
  const steps = [options.history ?? []];
  const noting: Emit = async (update) => {
    if (isRepeat && (update.type === 'steps' || update.type === 'checkpoint')) return;
    if (settings && update.type === 'steps') steps.push(update.steps);
    await emit(update);
  };
  using keeper = sharesSolver(study) ? new DisposableStack() : undefined;
  const {
    ready,
    backend,
    specimen,
    demand,
    solve,
    warnings = [],
    ...solved
  }: Findings & Shared = analysis.kind === 'homogenisation'
    ? await homogenise(study, analysis, scan, options, noting, openMask)
    : await test(tested(study), scan, options, noting, openMask, keeper);
  // The samples go to the device that finished that run.
  const device = solved.device.kind === 'gpu' ? 'gpu' : 'cpu';
  const sampling = performance.now();
  const mean = { model: specimen.model, steps: steps.flat() };
  const sampled =
    settings &&
    (await scatterOf(
      { study, settings, scan, options: { ...options, device }, openMask, ready, backend },
      mean,
      emit,
    ));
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
    ...(sampled && { scatter: sampled.scatter }),
    seconds: {
      total: (performance.now() - started) / 1000,
      solve: solve + (sampled ? performance.now() - sampling : 0) / 1000,
    },
    warnings: [...specimen.warnings, ...warnings, ...(sampled?.warnings ?? [])],
  };
}
