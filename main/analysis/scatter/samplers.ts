/** The ways to run one sample of a study, each of which shares with the others what it can. */
import { openBackend } from '../../engine/devices.ts';
import { generateScan } from '../../scan/generate.ts';
import type { Scan } from '../../scan/scan.ts';
import type { RunOptions, Step, Summary } from '../../study/result.ts';
import type { ScatterSettings } from '../../study/scatter.ts';
import { tested, type Study, type TestedStudy } from '../../study/schema.ts';
import type { Emit } from '../driver.ts';
import { moduliOf } from '../elements.ts';
import { homogenise } from '../homogenisation/homogenise.ts';
import { Machine } from '../machine.ts';
import type { OpenMask } from '../prepare/work.ts';
import { deviceFor, driverFor, setUp, type SetUp } from '../set-up.ts';
import { solveAnywhere, withRig } from '../solve.ts';
import type { Specimen } from '../specimen.ts';
import { randomOf, varied } from './vary.ts';

export interface Sampler extends Disposable {
  run(sample: number): Promise<{ summary: Partial<Summary>; steps: Step[] }>;
}

export interface Sampled {
  study: Study;
  settings: ScatterSettings;
  scan: Scan;
  options: RunOptions;
  openMask: OpenMask | undefined;
}

const silence = (): Promise<void> => Promise.resolve();
const quietly = (): void => undefined;

/** One back end for all. Each solve starts from the last, under the coarse levels of the mean moduli. */
async function linearSampler(
  study: TestedStudy,
  ready: SetUp,
  { settings, options }: Sampled,
): Promise<Sampler> {
  const { mounted, problem, demand, driver } = ready;
  const backend = await openBackend(deviceFor(study, options), problem, demand, true);
  const machine = new Machine({ ...backend, releaseSolver: silence }, mounted, study.solver);
  const mean = { ...mounted.specimen, moduli: moduliOf(mounted.specimen, study.phases) };
  await machine.solve();
  return {
    async run(sample) {
      const { moduli = mean.moduli } = varied(mean, study.phases, settings, sample);
      await backend.setModuli(moduli, 'keep');
      const intact = await machine.solve();
      const { summary } = await driver.run({ mounted, machine, intact, emit: silence, history: [] });
      return { summary: withRig(mounted.rig, { stiffness: intact.stiffness, ...summary }), steps: [] };
    },
    [Symbol.dispose]: () => backend.close(),
  };
}

function layoutOf({ study, settings }: Sampled, sample: number): [Study, Scan] {
  const { shape, spacing } = study.scan;
  if (!shape || !spacing) throw new Error('Only a generated specimen has other layouts.');
  const seed = Math.floor(randomOf(settings, sample, 'layout')() * 2 ** 30);
  const solid = { shape: { ...shape, seed }, spacing };
  return [{ ...study, scan: { ...study.scan, ...solid } }, generateScan(solid)];
}

export async function samplerOf(sampled: Sampled): Promise<Sampler> {
  const { study, settings, scan, openMask } = sampled;
  const { analysis, phases } = study;
  const options = { device: sampled.options.device, fields: false };
  const shared =
    settings.layouts || analysis.kind === 'homogenisation'
      ? undefined
      : await setUp(tested(study), scan, quietly, openMask);
  if (shared && analysis.kind === 'linear') return linearSampler(tested(study), shared, sampled);

  return {
    async run(sample) {
      const [own, ownScan] = settings.layouts ? layoutOf(sampled, sample) : [study, scan];
      const vary = (specimen: Specimen): Specimen => varied(specimen, phases, settings, sample);
      if (analysis.kind === 'homogenisation')
        return {
          summary: await homogenise(own, analysis, ownScan, options, silence, openMask, vary),
          steps: [],
        };

      const ready = shared ?? (await setUp(tested(own), ownScan, quietly, openMask));
      const specimen = vary(ready.mounted.specimen);
      const steps: Step[][] = [];
      const keep: Emit = (update) => (update.type === 'steps' && steps.push(update.steps), silence());
      const variant = {
        ...ready,
        mounted: { ...ready.mounted, specimen },
        problem: { ...ready.problem, moduli: specimen.moduli },
        driver: driverFor(tested(own), specimen),
      };
      return { summary: await solveAnywhere(tested(own), variant, options, keep), steps: steps.flat() };
    },
    [Symbol.dispose]: quietly,
  };
}
