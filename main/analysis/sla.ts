/** Sequentially linear analysis: solve, scale the load until a site reaches its strength, weaken it, and again. */
import type { Backend } from '../engine/backend.ts';
import type { SlaSettings } from '../study/analysis.ts';
import { InputError } from '../study/errors.ts';
import { vec3 } from '../study/geometry.ts';
import type { Phase } from '../study/phase.ts';
import { adaptiveBand, exact, fixedBand, type Batch, type Batching } from './damage/batch.ts';
import { criticalLoad } from './damage/critical-load.ts';
import { Fracture, type Change, type Ending } from './damage/fracture.ts';
import { kindsOf } from './damage/kinds.ts';
import { elasticZone, failuresOf, growsInelastic } from './damage/materials.ts';
import { SOFTENING } from './damage/softening.ts';
import { slaProgress } from './damage/progress.ts';
import { Teeth } from './damage/teeth.ts';
import { energyWarnings } from './damage/warnings.ts';
import type { Driver, Replay } from './driver.ts';
import type { Specimen } from './specimen.ts';

/** Up to this size one event a solve takes only seconds, and small specimens are the most sensitive to order. */
const EXACT_ELEMENTS = 4000;
/** The adaptive band scales the whole load, which a preload does not allow. */
const BAND_UNDER_PRELOAD = 0.003;

/**
 * SLA raises the load until something breaks, which may be for ever where elastic phases carry it or nothing is in
 * tension. No load is tried that would strain the intact specimen by more than this.
 */
function strainLimit(phases: Phase[]): number {
  return Math.max(0.1, ...phases.map(({ material: { E, ft = 0, fc = 0 } }) => (20 * Math.max(ft, fc)) / E));
}

function changesIn({ sites, floor }: Batch, teeth: Teeth, most: number): Change[] {
  const changes: Change[] = [];
  for (const site of sites) {
    let { utilisation } = site;
    do {
      if (changes.length >= most) return changes;
      const { relief, ...change } = teeth.advance(site, site.mode);
      changes.push(change);
      utilisation *= relief;
    } while (utilisation >= floor);
  }
  return changes;
}

async function crack(
  backend: Backend,
  fracture: Fracture,
  teeth: Teeth,
  batching: Batching,
  greatestLoad: number,
  { maxEvents = Infinity, stopAtLoadFraction = 0 }: SlaSettings,
  grows: boolean,
): Promise<Ending> {
  const progress = slaProgress(maxEvents, stopAtLoadFraction);
  while (fracture.events < maxEvents) {
    await fracture.solve();
    const { response, last } = fracture;
    // Only the point that ends a run has no events, and a resumed run may have it already.
    const isOpen = last?.events.length !== 0;
    const collapse = last && (await fracture.collapse());
    if (collapse) {
      if (last.factors[0] === 0) return 'preload';
      if (collapse === 'separation' && isOpen)
        await fracture.step(response.stateAt(last.displacement, last.factors[1]), []);
      return collapse;
    }

    const critical = await criticalLoad(
      backend,
      response.hasPreload,
      batching.selection(response.error),
      last?.factors,
    );
    if (grows && (await fracture.grow(critical?.state ?? [Number.MAX_SAFE_INTEGER]))) continue;
    if (!critical) return 'nothingLeftToBreak';

    const { force, displacement } = response.read(critical.state);
    if (force > greatestLoad) return 'strainLimit';
    if (fracture.peakLoad > 0 && force < stopAtLoadFraction * fracture.peakLoad) {
      if (isOpen) await fracture.step(critical.state, []);
      return 'stopAtLoadFraction';
    }

    const batch = batching.choose(critical.sites, displacement, response.error);
    if (batch) {
      const state = critical.state.map((factor) => factor * batch.overload);
      await fracture.step(
        state,
        changesIn(batch, teeth, maxEvents - fracture.events),
        progress({ force, displacement }, fracture),
      );
    } else {
      await fracture.refine();
    }
  }
  return 'maxEvents';
}

export function slaDriver(settings: SlaSettings, phases: Phase[], specimen: Specimen): Driver {
  const { model } = specimen;
  const { criterion } = settings;
  const fixedCracks = settings.cracks === 'orthotropic';
  if (fixedCracks && criterion === 'von-mises') {
    throw new InputError(
      "Von Mises' criterion gives a crack no direction. Use it with isotropic cracks.",
      'analysis.cracks',
    );
  }
  if (settings.law === 'geometric' && settings.reduction ** (settings.teeth ?? 1) > 1e100) {
    throw new InputError(
      'That many teeth of that reduction leave no modulus to compute with. Lower either.',
      'analysis.teeth',
    );
  }
  const laws = {
    tension: SOFTENING[settings.softening],
    ...(criterion === 'tension-compression' && { compression: SOFTENING.linear }),
  };
  const kinds = kindsOf(specimen, phases.length);
  const teeth = new Teeth(failuresOf(phases, kinds, laws, settings), kinds, settings);
  const replay: Replay = {
    plan: {
      strengths: teeth.intactStrengths(),
      kinds: kinds.bySite,
      criterion: criterion === 'von-mises' ? criterion : 'rankine',
      fixedCracks,
      ...elasticZone(phases, settings, model),
    },
    redo: (event) => teeth.advance(event, event.mode ?? 'tension').weakening,
    events: 'after',
  };
  const names = phases.map(({ name }) => name);

  return {
    warnings: teeth.warnings(names),
    replay,
    async run(bench) {
      const { backend } = bench.machine;
      const small = (model.mesh?.labels.length ?? bench.mounted.census.elements) <= EXACT_ELEMENTS;
      const band = settings.band ?? (small ? 0 : bench.intact.hasPreload ? BAND_UNDER_PRELOAD : undefined);
      const batching = band === undefined ? adaptiveBand() : band === 0 ? exact : fixedBand(band);
      const size = Math.max(...vec3((i) => model.dims[i] * model.spacing[i]));
      const greatestLoad = bench.intact.stiffness * size * strainLimit(phases);
      const fracture = new Fracture(bench, batching.tolerance);
      await fracture.start(replay);
      const outcome = await fracture.finish(
        await crack(
          backend,
          fracture,
          teeth,
          batching,
          greatestLoad,
          settings,
          growsInelastic(settings, model),
        ),
      );
      return {
        ...outcome,
        summary: {
          ...outcome.summary,
          band,
          sawTeeth: teeth.describe(names),
          warnings: [...(outcome.summary.warnings ?? []), ...energyWarnings(outcome.summary)],
        },
      };
    },
  };
}
