/** The ways to run one sample of a study, each of which shares with the others what it can. */
import type { Backend } from '../../engine/backend.ts';
import { generateScan } from '../../scan/generate.ts';
import type { Scan } from '../../scan/scan.ts';
import type { RunOptions, Step, Summary } from '../../study/result.ts';
import type { ScatterSettings } from '../../study/scatter.ts';
import { tested, type Study } from '../../study/schema.ts';
import type { Emit } from '../driver.ts';
import { moduliOf } from '../elements.ts';
import { homogenise } from '../homogenisation/homogenise.ts';
import { Machine } from '../machine.ts';
import type { OpenMask } from '../prepare/work.ts';
import { driverFor, setUp, type SetUp } from '../set-up.ts';
import { solveAnywhere, withRig } from '../solve.ts';
import type { Specimen } from '../specimen.ts';
import { randomOf, varied } from './vary.ts';

export type Sampler = (sample: number) => Promise<{ summary: Partial<Summary>; steps: Step[] }>;

/** What the samples take over from the run with the phases' own values. */
export interface Shared {
  ready?: SetUp | undefined;
  backend?: Backend | undefined;
}

export interface Sampled extends Shared {
  study: Study;
  settings: ScatterSettings;
  scan: Scan;
  options: RunOptions;
  openMask: OpenMask | undefined;
}

const silence = (): Promise<void> => Promise.resolve();
const quietly = (): void => undefined;

/** One back end for all. Each solve has the coarse levels of the mean moduli. */
function linearSampler({ study, settings }: Sampled, { mounted, driver }: SetUp, backend: Backend): Sampler {
  const machine = new Machine(backend, mounted, study.solver);
  const mean = { ...mounted.specimen, moduli: moduliOf(mounted.specimen, study.phases) };
  return async (sample) => {
    const { moduli = mean.moduli } = varied(mean, study.phases, settings, sample);
    await backend.setModuli(moduli, 'keep');
    const intact = await machine.solve();
    const { summary } = await driver.run({ mounted, machine, intact, emit: silence, history: [] });
    return { summary: withRig(mounted.rig, { stiffness: intact.stiffness, ...summary }), steps: [] };
  };
}

function layoutOf({ study, settings }: Sampled, sample: number): [Study, Scan] {
  const { shape, spacing } = study.scan;
  if (!shape || !spacing) throw new Error('Only a generated specimen has other layouts.');
  const seed = Math.floor(randomOf(settings, sample, 'layout')() * 2 ** 30);
  const solid = { shape: { ...shape, seed }, spacing };
  return [{ ...study, scan: { ...study.scan, ...solid } }, generateScan(solid)];
}

export function samplerOf(sampled: Sampled): Sampler {
  const { study, settings, scan, openMask, backend } = sampled;
  const { analysis, phases } = study;
  const options = { device: sampled.options.device, fields: false };
  const shared = settings.layouts ? undefined : sampled.ready;
  if (shared && backend) return linearSampler(sampled, shared, backend);

  return async (sample) => {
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
  };
}
