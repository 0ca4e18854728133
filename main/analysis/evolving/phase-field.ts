/**
 * Phase-field fracture. A step raises the damage by a set increment, and alternates between the elastic solve and the
 * damage's own until the two agree. The load is whatever that takes, so it follows a snap-back.
 */
import {
  hostEquation,
  phaseFieldOf,
  type DamageEquation,
  type PhaseField,
  type PhaseFieldPlan,
} from '../../engine/phase-field.ts';
import type { PhaseFieldSettings } from '../../study/evolving.ts';
import { formatCount } from '../../study/format.ts';
import type { Phase } from '../../study/phase.ts';
import { fieldsOf, type Checkpoint, type Step, type Summary } from '../../study/result.ts';
import { fractureSummary, workUpTo } from '../damage/curve.ts';
import type { Ending } from '../damage/fracture.ts';
import type { Bench, Driver, Outcome } from '../driver.ts';
import type { Response } from '../machine.ts';
import type { Specimen } from '../specimen.ts';
import { damageByPhase, eventsBetween, greatestTravel, loadText, peakOf } from './course.ts';
import { evolvingDriver, type Evolution } from './evolution.ts';
import { loadFor } from './load-search.ts';
import { faceWarnings, lengthWarnings, planOf } from './toughness.ts';

const TOLERANCE = 1e-3;
/** A step has converged when a pass moves no element's damage by more than this share of the increment. */
const AGREEMENT = 0.2;
const [MOST_PASSES, MOST_CUTS] = [6, 5];
/** The first steps are finer: the damage is still spread then, and the load passes its peak within a few. */
const [FINE_STEPS, FINE_SHARE] = [20, 0.25];
/** It has come apart when both its load, over the peak, and its stiffness, over the first, are under this. */
const SEPARATED = 0.02;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

class Cracking implements Evolution {
  readonly #bench: Bench;
  readonly #settings: PhaseFieldSettings;
  readonly #field: PhaseField;
  readonly #equation: DamageEquation;
  readonly #intact: Float32Array;
  readonly #moduli: Float32Array;
  /** Of the cracks that it began with. */
  readonly #firstEnergies: number[];
  #damage: Float32Array;
  #load: number | undefined;
  #solves = 0;

  constructor(bench: Bench, settings: PhaseFieldSettings, plan: PhaseFieldPlan) {
    [this.#bench, this.#settings, this.#intact] = [bench, settings, plan.moduli];
    this.#field = phaseFieldOf(bench.mounted.specimen.model, plan);
    const { backend } = bench.machine;
    const strains = async (): Promise<Float32Array> => (await backend.field([1], 'strain')).values;
    this.#equation = backend.damageEquation?.(plan, this.#field) ?? hostEquation(this.#field, strains);
    this.#moduli = new Float32Array(plan.moduli.length);
    this.#damage = this.#field.damage();
    this.#firstEnergies = this.#field.energies();
    bench.machine.solves.adoptTolerance(TOLERANCE);
  }

  async advance(steps: Step[]): Promise<Step | Ending> {
    const ending = this.#ending(steps);
    if (ending) return ending;
    const increment = this.#settings.increment * (steps.length < FINE_STEPS ? FINE_SHARE : 1);
    for (let cuts = 0; cuts <= MOST_CUTS; cuts++) {
      this.#equation.begin(increment / 2 ** cuts);
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        const response = await this.#solve();
        await this.#equation.drive();
        const [greatestLoad = 0] = response.stateAt(greatestTravel(this.#bench.mounted.specimen.model));
        const load = await loadFor(this.#equation, increment / 2 ** cuts, this.#load, greatestLoad);
        if (load === Infinity) {
          this.#field.restore(this.#damage);
          return 'strainLimit';
        }
        const change = await this.#equation.takeChange();
        if (load === undefined) continue;
        this.#load = load;
        if (change / 2 ** cuts <= AGREEMENT) return this.#accept(response, load, steps.at(-1));
      }
    }
    throw new Error(
      `The damage did not settle in step ${formatCount(steps.length)}, though that was cut to 1/${2 ** MOST_CUTS}. Give a larger analysis.length.`,
    );
  }

  save(): Pick<Checkpoint, 'values'> {
    return { values: this.#field.damage() };
  }

  restore({ values }: Checkpoint): Promise<void> {
    this.#field.restore((this.#damage = values));
    return Promise.resolve();
  }

  progress(steps: Step[]): { text: string; fraction: number | null } {
    const { maxSteps } = this.#settings;
    return { text: loadText(steps), fraction: maxSteps ? steps.length / maxSteps : null };
  }

  async shown(steps: Step[]): Promise<Omit<Outcome, 'summary'>> {
    await this.#solve();
    const own = {
      softening: this.#field.damage(),
      damage: this.#moduli.map((modulus, element) => 1 - modulus / (this.#intact[element] ?? 1)),
    };
    return { state: steps.at(-1)?.factors ?? [0], fields: fieldsOf(this.#settings), own };
  }

  summary(steps: Step[], ending: Ending): Promise<Partial<Summary>> {
    const { rig, specimen } = this.#bench.mounted;
    const [first, last] = [steps[0], steps.at(-1)];
    const found = fractureSummary(
      rig,
      { peak: peakOf(steps), last, dissipated: last?.dissipated ?? 0 },
      ending,
    );
    return Promise.resolve({
      ...found,
      warnings: [...(found.warnings ?? []), ...faceWarnings(specimen.model, this.#damage)],
      ...(first && this.#settings.model !== 'AT2' && { firstDamageLoad: first.force }),
      storedEnergy: last ? (last.force * last.displacement) / 2 : 0,
      damageByPhase: damageByPhase(specimen, this.#field.damage(), this.#dissipated()),
      solves: this.#solves,
    });
  }

  [Symbol.dispose](): void {
    this.#field.close();
  }

  #ending(steps: Step[]): Ending | undefined {
    const [first, last, peak] = [steps[0], steps.at(-1), peakOf(steps)];
    if (!first || !last || !peak) return undefined;
    const { stopAtLoadFraction = 0, maxSteps = Infinity } = this.#settings;
    const secant = ({ force, displacement }: Step): number => force / displacement;
    if (Math.max(last.force / peak.force, secant(last) / secant(first)) < SEPARATED) return 'separation';
    if (last.force < stopAtLoadFraction * peak.force) return 'stopAtLoadFraction';
    return steps.length >= maxSteps ? 'maxSteps' : undefined;
  }

  async #solve(): Promise<Response> {
    const { machine } = this.#bench;
    this.#field.writeModuli(this.#moduli);
    await machine.backend.setModuli(this.#moduli, 'follow');
    this.#solves++;
    return machine.solve();
  }

  #dissipated(): number[] {
    return this.#field.energies().map((energy, phase) => energy - (this.#firstEnergies[phase] ?? 0));
  }

  #accept(response: Response, load: number, last: Step | undefined): Step {
    this.#field.accept();
    const damage = this.#field.damage();
    const events = eventsBetween(this.#bench.mounted.specimen.model, last && this.#damage, damage);
    this.#damage = damage;
    const { displacement, force, gauges, factors } = response.read([load]);
    const work = workUpTo({ displacement, force }, last);
    const released = work - response.strainEnergy(factors);
    return {
      displacement,
      force,
      dissipated: sum(this.#dissipated()),
      work,
      released,
      factors,
      gauges,
      events,
    };
  }
}

export function phaseFieldDriver(settings: PhaseFieldSettings, phases: Phase[], specimen: Specimen): Driver {
  const plan = planOf(settings, phases, specimen);
  return evolvingDriver(
    (bench) => Promise.resolve(new Cracking(bench, settings, plan)),
    lengthWarnings(settings, phases, specimen.model),
  );
}
