/** Monte Carlo: runs a study again and again with random materials or layouts, and gathers the results. */
import { hasCracks, hasCurve } from '../../study/analysis.ts';
import { envelopeOfRun } from '../../study/envelope.ts';
import { InputError, messageOf } from '../../study/errors.ts';
import { formatCount, SUMMARY_NUMBERS, type NumberKey } from '../../study/format.ts';
import { CRACKED, type Model, type Step, type Summary } from '../../study/result.ts';
import type { Scatter, ScatterSettings } from '../../study/scatter.ts';
import type { Study } from '../../study/schema.ts';
import { Cadence } from '../checkpoints.ts';
import type { Emit } from '../driver.ts';
import { forEachSite } from '../elements.ts';
import { peakOf } from '../evolving/course.ts';
import { samplerOf, type Sampled } from './samplers.ts';
import { meanOf, percentiles, probabilityInterval, spreadOf } from './statistics.ts';

const BAND_POINTS = 150;
/** The band reaches this far past the mean problem's end, but no further than so many times its peak's displacement. */
const [PAST_END, PAST_PEAK] = [1.25, 6];
const REPORT_INTERVAL_MS = 100;
const RESULTS = (Object.keys(SUMMARY_NUMBERS) as NumberKey[]).filter(
  (key) => SUMMARY_NUMBERS[key].group === 'result',
);

interface Sample {
  results: Partial<Record<NumberKey, number>>;
  /** At the band's displacements, as far as they are known. */
  forces: number[];
  /** Whether its load fell after its peak. */
  peaked: boolean;
}

function bandDisplacements(study: Study, steps: Step[]): number[] {
  if (!hasCurve(study.analysis) || steps.length === 0) return [];
  const furthest = steps.reduce((far, { displacement }) => Math.max(far, displacement), 0);
  const end = Math.min(PAST_END * furthest, PAST_PEAK * (peakOf(steps)?.displacement ?? furthest));
  return Array.from({ length: BAND_POINTS + 1 }, (_, i) => (end * i) / BAND_POINTS);
}

/** Past its end, a sample that has failed carries nothing. */
function forcesAt(displacements: number[], study: Study, steps: Step[], failed: boolean): number[] {
  const { displacement, force } = envelopeOfRun(study, steps);
  return displacements.flatMap((at) => {
    const after = displacement.findIndex((reached) => reached > at);
    if (after < 0) return failed ? 0 : [];
    const [from = 0, to = 0, low = 0, high = 0] = [
      displacement[after - 1],
      displacement[after],
      force[after - 1],
      force[after],
    ];
    return low + ((high - low) * (at - from)) / (to - from);
  });
}

function bandOf(displacements: number[], samples: Sample[]): Scatter['curve'] {
  const known = samples.reduce((least, { forces }) => Math.min(least, forces.length), Infinity);
  if (known < 2) return undefined;
  const columns = displacements.slice(0, known).map((_, i) => samples.map(({ forces }) => forces[i] ?? 0));
  const share = (of: number): number[] => columns.flatMap((forces) => percentiles(forces, of));
  return {
    displacement: displacements.slice(0, known),
    mean: columns.map(meanOf),
    p5: share(0.05),
    p95: share(0.95),
  };
}

function gathered(
  samples: Sample[],
  displacements: number[],
  { load }: ScatterSettings,
): Pick<Summary, 'scatter' | 'warnings'> {
  const scatter: Scatter = { samples: samples.length };
  for (const key of RESULTS) {
    const values = samples.flatMap(({ results }) => results[key] ?? []);
    const spread = values.length === samples.length ? spreadOf(values) : undefined;
    // What the test itself sets does not scatter.
    if (spread && (spread.cov > 1e-12 || key === 'stiffness')) scatter[key] = spread;
  }
  const band = bandOf(displacements, samples);
  if (band) scatter.curve = band;
  if (load === undefined) return { scatter, warnings: [] };

  const by = (['peakLoad', 'pistoiaLoad'] as const).find((key) =>
    samples.every(({ results }) => results[key]),
  );
  if (!by)
    return {
      scatter,
      warnings: ['This analysis gives no failure load, so there is no probability of failure.'],
    };
  const failures = samples.filter(({ results }) => (results[by] ?? 0) <= load);
  const [failed, unsure] = [
    failures.length,
    failures.filter(({ peaked }) => by === 'peakLoad' && !peaked).length,
  ];
  scatter.failure = {
    load,
    by,
    failed,
    probability: failed / samples.length,
    interval: probabilityInterval(failed, samples.length),
  };
  const doubt = `${formatCount(unsure)} samples count as failed, though their load was still rising when they ended. Let them run further.`;
  return { scatter, warnings: unsure > 0 ? [doubt] : [] };
}

/** `mean` is the run with the phases' own values. */
export async function scatterOf(
  sampled: Sampled,
  mean: { model: Model; steps: Step[] },
  emit: Emit,
): Promise<Pick<Summary, 'scatter' | 'warnings'>> {
  const { study, settings, options } = sampled;
  const { model } = mean;
  const displacements = bandDisplacements(study, mean.steps);
  // Each layout of a hybrid mesh has other elements.
  const hasMap = hasCracks(study.analysis) && !(settings.layouts && model.mesh);
  const saved = options.checkpoints?.find(({ kind }) => kind === 'samples');
  const samples = [...((saved?.facts ?? []) as Sample[])];
  const cracked = saved?.values.slice() ?? new Float32Array(hasMap ? (model.mesh ?? model).labels.length : 0);

  const sampler = samplerOf(sampled);
  const cadence = new Cadence();
  let reportedAt = -Infinity;
  for (let index = samples.length; index < settings.samples; index++) {
    const name = `Sample ${formatCount(index + 1)} of ${formatCount(settings.samples)}`;
    if (performance.now() - reportedAt >= REPORT_INTERVAL_MS) {
      await emit({ type: 'progress', text: name, fraction: index / settings.samples });
      reportedAt = performance.now();
    }
    const { summary, steps } = await sampler(index).catch((error: unknown) => {
      const message = `${name}: ${messageOf(error)}`;
      throw error instanceof InputError
        ? new InputError(message, error.key)
        : new Error(message, { cause: error });
    });
    const failed = ['separation', 'hinge', 'stopAtLoadFraction'].includes(summary.stoppedBy ?? '');
    samples.push({
      results: Object.fromEntries(
        RESULTS.flatMap((key) => (summary[key] === undefined ? [] : [[key, summary[key]]])),
      ),
      forces: displacements.length > 0 ? forcesAt(displacements, study, steps, failed) : [],
      peaked: failed || steps.at(-1) !== peakOf(steps),
    });
    const events = hasMap ? steps.flatMap(({ events }) => events) : [];
    for (const site of new Set(
      events.filter(({ softening }) => softening >= CRACKED).map(({ element }) => element),
    ))
      cracked[site] = (cracked[site] ?? 0) + 1;
    if (!cadence.isDue) continue;
    await emit({
      type: 'checkpoint',
      checkpoint: { kind: 'samples', step: index, values: cracked.slice(), facts: [...samples] },
    });
    cadence.noteSaved(cracked.byteLength + samples.length * (200 + 20 * displacements.length));
  }

  if (hasMap && options.fields) {
    const shares: number[] = [];
    forEachSite(model, (_element, site) => shares.push((cracked[site] ?? 0) / samples.length));
    const field = {
      name: 'crackProbability',
      on: 'element',
      components: 1,
      values: new Float32Array(shares),
    } as const;
    await emit({ type: 'field', field });
  }
  return gathered(samples, displacements, settings);
}
