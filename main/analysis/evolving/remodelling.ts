/**
 * Bone remodelling after Bittens and Nackenhorst (2023): density grows where the strain energy density, over a power
 * of the density, is above a set stimulus, and fades where it is below. Steps are not times; only the end is meant.
 */
import { InputError } from '../../study/errors.ts';
import type { Remodelling, RemodellingSettings } from '../../study/evolving.ts';
import { formatCount, formatPercent } from '../../study/format.ts';
import type { Phase } from '../../study/phase.ts';
import { fieldsOf, type Checkpoint, type Step, type Summary } from '../../study/result.ts';
import type { Ending } from '../damage/fracture.ts';
import type { Bench, Driver, Outcome } from '../driver.ts';
import { labelsOf, moduliOf, phaseNamed } from '../elements.ts';
import type { Response } from '../machine.ts';
import { evolvingDriver, type Evolution } from './evolution.ts';

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

class Adapting implements Evolution {
  readonly #bench: Bench;
  readonly #settings: RemodellingSettings;
  readonly #modulus: number;
  readonly #moduli: Float32Array;
  /** Zero outside the bone. */
  #density: Float32Array;
  #log: Remodelling = { meanDensity: [], imbalance: [] };
  #response: Response;

  constructor(bench: Bench, settings: RemodellingSettings, phases: Phase[], bone: number) {
    const { specimen } = bench.mounted;
    [this.#bench, this.#settings, this.#response] = [bench, settings, bench.intact];
    this.#modulus = phases[bone]?.material.E ?? 1;
    this.#moduli = moduliOf(specimen, phases).slice();
    const labels = labelsOf(specimen.model);
    this.#density = this.#moduli.map((modulus, element) =>
      labels[element] === bone + 1 ? (modulus / this.#modulus) ** (1 / settings.modulusPower) : 0,
    );
  }

  async advance(steps: Step[]): Promise<Step | Ending> {
    const last = steps.at(-1);
    if (last) {
      const { density, imbalance } = await this.#adapted(last);
      this.#log.imbalance[steps.length - 1] = imbalance;
      if (imbalance <= this.#settings.settledAt) return 'settled';
      if (steps.length >= this.#settings.maxSteps) {
        throw new Error(
          `The density had not settled after ${formatCount(steps.length)} steps: it would still change by ${formatPercent(imbalance)}. Allow more analysis.maxSteps, or give a larger analysis.stimulusPower.`,
        );
      }
      await this.#solveWith(density);
    }
    this.#log.meanDensity[steps.length] = this.#meanDensity();
    const response = this.#response;
    const state = response.stateAt(response.nominalDisplacement(this.#bench.mounted.rig.nominal));
    const { displacement, force, gauges, factors } = response.read(state);
    return { displacement, force, gauges, factors, dissipated: 0, work: 0, released: 0, events: [] };
  }

  save(): Pick<Checkpoint, 'values' | 'facts'> {
    return { values: this.#density, facts: structuredClone(this.#log) };
  }

  async restore({ values, facts }: Checkpoint): Promise<void> {
    this.#log = structuredClone(facts as Remodelling);
    await this.#solveWith(values);
  }

  progress(steps: Step[]): { text: string; fraction: null } {
    const change = formatPercent(this.#log.imbalance.at(-1) ?? 1);
    return {
      text: `${formatCount(steps.length)} steps, densities change by up to ${change}`,
      fraction: null,
    };
  }

  shown(steps: Step[]): Promise<Omit<Outcome, 'summary'>> {
    const state = steps.at(-1)?.factors ?? [0];
    return Promise.resolve({ state, fields: fieldsOf(this.#settings), own: { density: this.#density } });
  }

  summary(steps: Step[]): Promise<Partial<Summary>> {
    const { force = 0, displacement = 0 } = steps.at(-1) ?? {};
    return Promise.resolve({
      force: Math.abs(force),
      displacement: Math.abs(displacement),
      adaptedStiffness: this.#response.stiffness,
      meanDensity: this.#meanDensity(),
      remodelling: this.#log,
    });
  }

  [Symbol.dispose](): void {
    // It holds only arrays.
  }

  /** Each element heads for the density at which its present stress would give the stimulus. That never overshoots. */
  async #adapted({ factors }: Step): Promise<{ density: Float32Array; imbalance: number }> {
    const { stimulus, modulusPower, stimulusPower, leastDensity, greatestDensity, rate } = this.#settings;
    const { values: energies } = await this.#bench.machine.backend.field(factors, 'energyDensity');
    let imbalance = 0;
    const density = this.#density.map((now, element) => {
      if (now === 0) return 0;
      const excess = Math.max(energies[element] ?? 0, 0) / (stimulus * now ** stimulusPower);
      const wanted = clamp(
        now * excess ** (1 / (modulusPower + stimulusPower)),
        leastDensity,
        greatestDensity,
      );
      imbalance = Math.max(imbalance, Math.abs(wanted / now - 1));
      return clamp(wanted, now / (1 + rate), now * (1 + rate));
    });
    return { density, imbalance };
  }

  async #solveWith(density: Float32Array): Promise<void> {
    const { machine } = this.#bench;
    this.#density = density;
    density.forEach((value, element) => {
      if (value > 0) this.#moduli[element] = this.#modulus * value ** this.#settings.modulusPower;
    });
    await machine.backend.setModuli(this.#moduli, 'follow');
    this.#response = await machine.solve();
  }

  #meanDensity(): number {
    const volumes = this.#bench.mounted.specimen.model.mesh?.volumes;
    let [mass, volume] = [0, 0];
    this.#density.forEach((density, element) => {
      const own = density > 0 ? (volumes?.[element] ?? 1) : 0;
      mass += own * density;
      volume += own;
    });
    return mass / volume;
  }
}

export function remodellingDriver(settings: RemodellingSettings, phases: Phase[]): Driver {
  const bone = phaseNamed(phases, settings.bone, 'analysis.bone');
  if (settings.stimulusPower <= settings.modulusPower) {
    throw new InputError(
      'With a stimulusPower no larger than the modulusPower, the density breaks up into patterns of the mesh. Make it larger.',
      'analysis.stimulusPower',
    );
  }
  return evolvingDriver((bench) => Promise.resolve(new Adapting(bench, settings, phases, bone)));
}
