import type { Factors, Weakening } from '../../engine/backend.ts';
import { formatCount, formatNumber } from '../../study/format.ts';
import { fieldsOf, type DamageEvent, type Step, type Summary } from '../../study/result.ts';
import type { Bench, Outcome, Replay } from '../driver.ts';
import type { Reading, Response } from '../machine.ts';
import { fractureSummary, workUpTo } from './curve.ts';

export type Ending = NonNullable<Summary['stoppedBy']>;

/** What happens to a site: for the log, and for the back end. */
export interface Change {
  event: DamageEvent;
  weakening: Weakening;
}

const REPORT_INTERVAL_MS = 100;
const STEPS_PER_HINGE_CHECK = 8;
const AT_REST: Reading = { displacement: 0, force: 0, gauges: [], factors: [], preloadWork: 0 };

/** A specimen on its way to breaking: its present response, and the log of steps that led there. */
export class Fracture {
  response: Response;
  events = 0;
  steps = 0;
  last: Step | undefined;
  readonly #bench: Bench;
  readonly #tolerance: number;
  #reading = AT_REST;
  #dissipated = 0;
  #released = 0;
  #stored = 0;
  #grown = 0;
  #eventsLead = false;
  #isSolved = true;
  #justBroke = false;
  #intactCentreShare = 1;
  #peak: Step | undefined;
  #firstDamage: Step | undefined;
  #waiting: Step[] = [];
  #reportedAt = -Infinity;

  constructor(bench: Bench, tolerance: number) {
    this.#bench = bench;
    this.#tolerance = bench.machine.solves.adoptTolerance(tolerance);
    this.response = bench.intact;
  }

  get peakLoad(): number {
    return this.#peak?.force ?? 0;
  }

  /** Begins where the bench's earlier steps ended, if there are any; their events alone rebuild that state. */
  async start({ plan, redo, events }: Replay): Promise<void> {
    const { history, machine, intact, mounted } = this.#bench;
    const { backend } = machine;
    this.#eventsLead = events === 'before';
    await backend.watch(plan);
    if (mounted.rig.bends)
      this.#intactCentreShare = (await backend.centreEnergy([1])) / intact.strainEnergy([1]);
    const last = history.at(-1);
    if (!last) return;

    const replay = (step: Step): Promise<void> => this.weaken(step.events.map(redo), step.factors);
    for (const step of this.#eventsLead ? history : history.slice(0, -1)) await replay(step);
    await this.solve();
    await this.#arriveAt(last.factors);
    if (!this.#eventsLead) await replay(last);
    for (const step of history) this.#count(step);
    [this.#dissipated, this.#released] = [last.dissipated, last.released];
  }

  async solve(): Promise<void> {
    if (!this.#isSolved) this.response = await this.#bench.machine.solve(this.#tolerance);
    this.#isSolved = true;
  }

  /** Solves on, to a fraction of the present error. */
  async refine(): Promise<void> {
    this.response = await this.#bench.machine.solve(this.response.error / 3);
  }

  async weaken(weakenings: Weakening[], state: Factors): Promise<void> {
    if (weakenings.length === 0) return;
    this.#dissipated += await this.#bench.machine.backend.weaken(weakenings, state);
    this.#justBroke ||= weakenings.some(({ softening }) => softening === 1);
    this.#isSolved = false;
  }

  /** Whether elastic elements have reached their strength in this state, and so have joined the search. */
  async grow(state: Factors): Promise<boolean> {
    const joined = await this.#bench.machine.backend.grow(state);
    this.#grown += joined;
    return joined > 0;
  }

  /** How the specimen has given way, if it has. */
  async collapse(): Promise<'separation' | 'hinge' | undefined> {
    const { machine, mounted } = this.#bench;
    const state = this.#reading.factors;
    const energy = this.response.strainEnergy(state);
    if (this.#justBroke) {
      this.#justBroke = false;
      // Little but the trace of stiffness in broken elements carries the load.
      if ((await machine.backend.brokenEnergy(state)) > energy / 2) return 'separation';
    }
    if (!mounted.rig.bends || this.steps % STEPS_PER_HINGE_CHECK !== 0) return undefined;
    // The last layer of a ligament bends with no stress at its centres, so it would never crack.
    const share = (await machine.backend.centreEnergy(state)) / energy;
    return share < this.#intactCentreShare / 2 ? 'hinge' : undefined;
  }

  /** Logs a point of the curve in the solved state, makes the changes there, and logs `earlier` events with them. */
  async step(
    state: Factors,
    changes: Change[],
    fraction: number | null = null,
    earlier: DamageEvent[] = [],
  ): Promise<void> {
    const before = this.#reading;
    const reading = await this.#arriveAt(state);
    const preload = ((before.factors[1] ?? 0) + (reading.factors[1] ?? 0)) / 2;
    const work = workUpTo(reading, this.last) + preload * (reading.preloadWork - before.preloadWork);
    await this.weaken(
      changes.map(({ weakening }) => weakening),
      state,
    );

    const { displacement, force, gauges, factors } = reading;
    const events = [...earlier, ...changes.map(({ event }) => event)];
    const step = {
      displacement,
      force,
      dissipated: this.#dissipated,
      work,
      released: this.#released,
      factors,
      gauges,
      events,
    };
    this.#count(step);
    this.#waiting.push(step);
    if (performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    await this.#report();
    const text = `${formatCount(this.events)} events, ${formatNumber(force)} N (peak ${formatNumber(this.peakLoad)} N)`;
    await this.#bench.emit({ type: 'progress', text, fraction });
  }

  async finish(stoppedBy: Ending): Promise<Outcome> {
    await this.#report();
    await this.solve();
    const {
      mounted: { rig, specimen },
      machine: { backend },
    } = this.#bench;
    const state = this.last?.factors ?? [0];
    const summary: Partial<Summary> = {
      events: this.events,
      solves: this.steps,
      ...(this.#firstDamage && { firstDamageLoad: Math.abs(this.#firstDamage.force) }),
      ...fractureSummary(rig, { peak: this.#peak, last: this.last, dissipated: this.#dissipated }, stoppedBy),
      releasedEnergy: this.#released,
      storedEnergy: this.#stored,
      crackWidth: await backend.crackWidth(state),
      damageByPhase: (await backend.damageByPhase()).map((damage, i) => ({
        name: specimen.phases[i]?.name ?? '',
        ...damage,
      })),
      ...(this.#grown > 0 && { grownElements: this.#grown }),
    };
    return { summary, state, fields: fieldsOf({ kind: 'sla' }) };
  }

  async #arriveAt(state: Factors): Promise<Reading> {
    this.#released += await this.#bench.machine.backend.releasedEnergy(state);
    this.#stored = this.response.strainEnergy(state);
    return (this.#reading = this.response.read(state));
  }

  async #report(): Promise<void> {
    if (this.#waiting.length > 0) await this.#bench.emit({ type: 'steps', steps: this.#waiting });
    this.#waiting = [];
    this.#reportedAt = performance.now();
  }

  #count(step: Step): void {
    this.steps++;
    this.events += step.events.length;
    if (step.events.length > 0) this.#firstDamage ??= this.#eventsLead ? (this.last ?? step) : step;
    this.last = step;
    if (step.force > this.peakLoad) this.#peak = step;
  }
}
