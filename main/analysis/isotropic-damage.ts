/**
 * Local isotropic damage with exponential softening over a crack band, in steps of displacement (Schrader 7.2).
 * Each step repeats secant solves until no element is over its strength.
 */
import type { Backend, Factors, Weakening } from '../engine/backend.ts';
import type { SteppedSettings } from '../study/analysis.ts';
import { formatNumber } from '../study/format.ts';
import type { Phase } from '../study/phase.ts';
import type { DamageEvent } from '../study/result.ts';
import { criticalLoad } from './damage/critical-load.ts';
import { ExponentialDamage } from './damage/exponential.ts';
import { Fracture, type Ending } from './damage/fracture.ts';
import { kindsOf } from './damage/kinds.ts';
import { elasticZone, failuresOf, growsInelastic } from './damage/materials.ts';
import { SOFTENING } from './damage/softening.ts';
import type { Driver, Replay } from './driver.ts';
import type { Specimen } from './specimen.ts';

/** A step has converged when no stress is further over its strength than this. */
const OVERSTRESS = 1e-3;
const MOST_SECANTS = 5000;

async function settle(
  backend: Backend,
  fracture: Fracture,
  law: ExponentialDamage,
  displacement: number,
  grows: boolean,
): Promise<DamageEvent[]> {
  const events = new Map<number, DamageEvent>();
  for (let secant = 0; secant < MOST_SECANTS; secant++) {
    await fracture.solve();
    const state = fracture.response.stateAt(displacement);
    if (grows) await fracture.grow(state);
    const sites = await backend.critical(state, { above: 1 });
    if ((sites[0]?.utilisation ?? 0) <= 1 + OVERSTRESS) return [...events.values()];
    const weakenings: Weakening[] = sites.map(({ element, utilisation }) => law.strain(element, utilisation));
    for (const { element, softening } of weakenings) events.set(element, { element, tooth: 0, softening });
    await fracture.weaken(weakenings, state);
  }
  throw new Error(
    `The damage did not settle at a displacement of ${formatNumber(displacement)} mm. Use more analysis.steps, or SLA.`,
  );
}

async function load(
  backend: Backend,
  fracture: Fracture,
  law: ExponentialDamage,
  limit: number,
  { steps, stopAtLoadFraction = 0 }: SteppedSettings,
  grows: boolean,
): Promise<Ending> {
  // The elastic limit is a point of its own, however coarse the steps.
  const atStart = fracture.events === 0;
  const firstDamage = async (): Promise<Factors | undefined> =>
    (await criticalLoad(backend, fracture.response.hasPreload, { most: 1 }))?.state;
  if (atStart && grows) await fracture.grow((await firstDamage()) ?? [Number.MAX_SAFE_INTEGER]);
  const limitState = atStart ? await firstDamage() : undefined;
  const elasticLimit = limitState ? fracture.response.read(limitState).displacement : Infinity;
  const reached = Math.floor(((fracture.last?.displacement ?? 0) / limit) * steps + 1e-6);
  for (let step = reached + 1; ; step++) {
    // Before the step, since a resumed run may have ended already.
    if ((fracture.last?.force ?? 0) < stopAtLoadFraction * fracture.peakLoad) return 'stopAtLoadFraction';
    const collapse = fracture.last && (await fracture.collapse());
    if (collapse) return collapse;
    if (step > steps) return 'displacement';

    const displacement = (limit * step) / steps;
    if (
      limitState &&
      displacement > elasticLimit &&
      (fracture.last?.displacement ?? 0) < elasticLimit * (1 - OVERSTRESS)
    ) {
      await fracture.step(limitState, []);
    }
    const events = await settle(backend, fracture, law, displacement, grows);
    await fracture.step(fracture.response.stateAt(displacement), [], step / steps, events);
  }
}

export function isotropicDamageDriver(
  settings: SteppedSettings,
  phases: Phase[],
  specimen: Specimen,
): Driver {
  const { model } = specimen;
  const kinds = kindsOf(specimen, phases.length);
  const failures = failuresOf(phases, kinds, { tension: SOFTENING.linear }, settings);
  const law = new ExponentialDamage(
    failures.map(({ tension }) => tension),
    kinds,
  );
  const strengths = failures.map(({ tension }) => ({ tension: tension?.strength ?? 0, compression: 0 }));
  const replay: Replay = {
    plan: {
      strengths,
      kinds: kinds.bySite,
      criterion: 'rankine',
      fixedCracks: false,
      ...elasticZone(phases, settings, model),
    },
    redo: ({ element, softening }) => law.restore(element, softening),
    events: 'before',
  };
  return {
    warnings: [],
    replay,
    async run(bench) {
      const { backend } = bench.machine;
      const fracture = new Fracture(bench, OVERSTRESS / 10);
      await fracture.start(replay);
      const limit = bench.intact.nominalDisplacement(bench.mounted.rig.nominal);
      const { summary, ...outcome } = await fracture.finish(
        await load(backend, fracture, law, limit, settings, growsInelastic(settings, model)),
      );
      // Damage grows within a step here, so the elements' account of a jump between two states does not apply.
      return { ...outcome, summary: { ...summary, releasedEnergy: undefined } };
    },
  };
}
