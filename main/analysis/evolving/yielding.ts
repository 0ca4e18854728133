/** Plasticity and crushing: equal steps up to the test's load, each cut until it converges, and then back to none. */
import type { Yielding, YieldPlan } from '../../engine/yielding.ts';
import type { CrushingSettings, PlasticitySettings } from '../../study/evolving.ts';
import { formatNumber } from '../../study/format.ts';
import type { Phase } from '../../study/phase.ts';
import { fieldsOf, type Checkpoint, type Step, type Summary } from '../../study/result.ts';
import { curveSummary, workUpTo } from '../damage/curve.ts';
import type { Ending } from '../damage/fracture.ts';
import type { Bench, Driver, Outcome } from '../driver.ts';
import { forEachSite } from '../elements.ts';
import type { Specimen } from '../specimen.ts';
import { eventsBetween, greatestTravel, loadText, peakOf } from './course.ts';
import { evolvingDriver, type Evolution } from './evolution.ts';
import { crushingPlan, radiusWarnings, vonMisesPlan } from './yield-laws.ts';

type Settings = PlasticitySettings | CrushingSettings;

const MOST_CUTS = 8;
/** The share of the peak under which the load is off. */
const UNLOADED = 1e-3;
const REACHED = 1e-4;
/** The yield load is where the curve meets the elastic line, shifted by this strain. */
const OFFSET = 0.002;
/** The stiffness is that under this share of a step. */
const TOUCH = 1e-6;

const displacementOf = (step: Step | undefined): number => step?.displacement ?? 0;

function yieldLoadOf(steps: Step[], stiffness: number, shift: number): number | undefined {
  const over = ({ force, displacement }: Step): number => force - stiffness * (displacement - shift);
  const index = steps.findIndex((step) => over(step) <= 0);
  const [before, after] = [steps[index - 1], steps[index]];
  if (!before || !after || displacementOf(after) < displacementOf(before)) return undefined;
  return before.force + ((after.force - before.force) * over(before)) / (over(before) - over(after));
}

class Loading implements Evolution {
  readonly #bench: Bench;
  readonly #settings: Settings;
  readonly #solid: Yielding;
  readonly #stiffness: number;
  #softening: Float32Array | undefined;

  constructor(bench: Bench, settings: Settings, plan: YieldPlan) {
    const { machine, intact, mounted } = bench;
    if (!machine.backend.yielding) throw new Error('This device cannot solve plasticity.');
    [this.#bench, this.#settings, this.#solid] = [bench, settings, machine.backend.yielding];
    this.#solid.beginYielding(plan);
    // The elastic back end has neither fabric nor mean dilatation, so its stiffness is only near this one.
    const touched = this.#stepTo(
      (TOUCH * intact.nominalDisplacement(mounted.rig.nominal)) / settings.steps,
      undefined,
    );
    if (!touched) throw new Error('The elastic solve did not converge. Check for extreme moduli or fabrics.');
    this.#stiffness = touched.force / touched.displacement;
  }

  async advance(steps: Step[]): Promise<Step | Ending> {
    const last = steps.at(-1);
    const target = this.#targetAfter(steps);
    if (typeof target === 'string') return target;
    const noLoad = this.#arrivalIn(steps) >= 0 ? UNLOADED * (peakOf(steps)?.force ?? 0) : 0;
    for (let cuts = 0; cuts <= MOST_CUTS; cuts++) {
      const step = this.#stepTo(
        displacementOf(last) + (target - displacementOf(last)) / 2 ** cuts,
        last,
        noLoad,
      );
      if (!step) continue;
      if (this.#settings.kind !== 'crushing') return step;
      const before = this.#softening;
      const after = await this.#readSoftening();
      return { ...step, events: eventsBetween(this.#bench.mounted.specimen.model, before, after) };
    }
    throw new Error(
      `No equilibrium was found past ${formatNumber(last?.force ?? 0)} N, even in 1/${2 ** MOST_CUTS} of a step. ` +
        'The specimen may snap back there. Give a smaller strain, or in crushing a larger analysis.radius.',
    );
  }

  save(): Pick<Checkpoint, 'values'> {
    return { values: this.#solid.saveYielding() };
  }

  async restore({ values }: Checkpoint, steps: Step[]): Promise<void> {
    this.#solid.restoreYielding(values, displacementOf(steps.at(-1)));
    await this.#readSoftening();
  }

  progress(steps: Step[]): { text: string; fraction: number } {
    return {
      text: loadText(steps),
      fraction: steps.reduce((most, step) => Math.max(most, this.#reachOf(step)), 0),
    };
  }

  shown(): Promise<Omit<Outcome, 'summary'>> {
    const { model, continuum } = this.#bench.mounted.specimen;
    const fractions: number[] = [];
    if (continuum) forEachSite(model, (_element, cell) => fractions.push(continuum.fractions[cell] ?? 0));
    const own = continuum && { density: new Float32Array(fractions) };
    return Promise.resolve({ state: [1], fields: fieldsOf(this.#settings), ...(own && { own }) });
  }

  summary(steps: Step[], ending: Ending): Promise<Partial<Summary>> {
    const { rig } = this.#bench.mounted;
    const last = steps.at(-1);
    const furthest = steps.reduce((far, step) => (displacementOf(step) > displacementOf(far) ? step : far));
    const peak = peakOf(steps);
    const found = curveSummary(
      rig,
      { peak, last: furthest, dissipated: last?.dissipated ?? 0 },
      ending,
      peak !== undefined && peak !== furthest,
    );
    const yieldLoad = rig.length && yieldLoadOf(steps, this.#stiffness, OFFSET * rig.length);
    return Promise.resolve({
      ...found,
      stiffness: this.#stiffness,
      ...(yieldLoad && { yieldLoad }),
      ...(last && { externalWork: last.work, storedEnergy: last.work - last.dissipated }),
      ...(ending === 'unloaded' && { permanentDisplacement: last?.displacement }),
    });
  }

  [Symbol.dispose](): void {
    // Its state is the back end's.
  }

  /** The share of the test's force or displacement that a step has reached. */
  #reachOf({ force, displacement }: Step): number {
    const { nominal } = this.#bench.mounted.rig;
    return 'force' in nominal ? force / nominal.force : displacement / nominal.displacement;
  }

  /** The step that reached it in full, or -1. */
  #arrivalIn(steps: Step[]): number {
    return steps.findIndex((step) => this.#reachOf(step) >= 1 - REACHED);
  }

  #targetAfter(steps: Step[]): number | Ending {
    const { rig, specimen } = this.#bench.mounted;
    const [before, last] = [steps.at(-2), steps.at(-1)];
    const [from, force] = [displacementOf(last), last?.force ?? 0];
    const rise = from - displacementOf(before);
    const slope = last ? (force - (before?.force ?? 0)) / rise : this.#stiffness;
    const end = this.#arrivalIn(steps);
    if (end >= 0) {
      if (!this.#settings.unload) return 'displacement';
      if (force === 0) return 'unloaded';
      // The first step back is short, and shows the stiffness that is left.
      return from - force / (end < steps.length - 1 ? slope : 2 * this.#stiffness);
    }

    // After a cut, the steps grow back by doubling.
    const most = last ? from + 2.01 * rise : Infinity;
    const { nominal } = rig;
    if (!('force' in nominal)) {
      const size = nominal.displacement / this.#settings.steps;
      return Math.min(size * (Math.floor(from / size + 1e-3) + 1), most);
    }
    if (from > greatestTravel(specimen.model)) {
      throw new Error(
        `The specimen bears no more than ${formatNumber(peakOf(steps)?.force ?? 0)} N within small strains. Give a lower force, or load it by a displacement.`,
      );
    }
    const wanted = Math.min(nominal.force / this.#settings.steps, nominal.force - force);
    return slope > 0 ? Math.min(from + wanted / slope, most) : most;
  }

  #stepTo(displacement: number, last: Step | undefined, noLoad = 0): Step | undefined {
    const { convergence } = this.#bench.machine.solves;
    const found = this.#solid.yieldTo(displacement, convergence.tolerance);
    if (!found) return undefined;
    const { storedEnergy, iterations, gauges } = found;
    // What is left of a load that has been taken off would show as a pull.
    const force = Math.abs(found.force) <= noLoad ? 0 : found.force;
    convergence.iterations += iterations;
    const work = workUpTo({ displacement, force }, last);
    const dissipated = Math.max(work - storedEnergy, last?.dissipated ?? 0);
    return {
      displacement,
      force,
      dissipated,
      work,
      released: dissipated,
      factors: [displacement],
      gauges,
      events: [],
    };
  }

  async #readSoftening(): Promise<Float32Array> {
    return (this.#softening = (await this.#bench.machine.backend.field([1], 'softening')).values);
  }
}

export function yieldingDriver(settings: Settings, phases: Phase[], specimen: Specimen): Driver {
  const crushes = settings.kind === 'crushing';
  const plan = crushes ? crushingPlan(settings, phases, specimen) : vonMisesPlan(phases, specimen);
  return evolvingDriver(
    (bench) => Promise.resolve(new Loading(bench, settings, plan)),
    crushes ? radiusWarnings(settings, specimen) : [],
  );
}
