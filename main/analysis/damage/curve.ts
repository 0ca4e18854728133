import type { Step, Summary } from '../../study/result.ts';
import type { Rig } from '../rigs/rig.ts';
import { NO_PEAK } from './warnings.ts';

/** Shares of the peak load, under which a run shows a strength, and a fracture energy too. */
const [PAST_PEAK_LOAD, BROKEN_LOAD] = [0.7, 0.25];

type Ending = NonNullable<Summary['stoppedBy']>;

interface Curve {
  peak: Step | undefined;
  last: Step | undefined;
  dissipated: number;
}

/** The work of the load up to a new point, by the trapezoid rule, which is exact for the curve's straight lines. */
export function workUpTo({ displacement, force }: Pick<Step, 'displacement' | 'force'>, last?: Step): number {
  const from = last ?? { displacement: 0, force: 0, work: 0 };
  return from.work + ((from.force + force) * (displacement - from.displacement)) / 2;
}

/** What any curve says of its specimen. Only one that has `peaked` gives a strength. */
export function curveSummary(
  rig: Rig,
  { peak, last, dissipated }: Curve,
  stoppedBy: Ending,
  peaked: boolean,
): Partial<Summary> {
  const gauges = rig.gauges.map(({ name }, i) => ({
    name,
    reading: last?.gauges[i] ?? 0,
    atPeak: peak?.gauges[i] ?? 0,
  }));
  const peakLoad = peak?.force ?? 0;
  return {
    peakLoad,
    ...(peaked && rig.stressPerForce && { strength: peakLoad * rig.stressPerForce }),
    dissipatedEnergy: dissipated,
    externalWork: last?.work ?? 0,
    ...(gauges.length > 0 && { gauges }),
    stoppedBy,
  };
}

/** The same for a specimen that cracks, and so is meant to pass its peak. */
export function fractureSummary(rig: Rig, curve: Curve, stoppedBy: Ending): Partial<Summary> {
  const left = (curve.last?.force ?? 0) / (curve.peak?.force ?? 0);
  const broke = stoppedBy === 'separation' || stoppedBy === 'hinge' || left < BROKEN_LOAD;
  const peaked = broke || stoppedBy === 'stopAtLoadFraction' || left < PAST_PEAK_LOAD;
  return {
    ...curveSummary(rig, curve, stoppedBy, peaked),
    ...(broke && rig.ligament && { fractureEnergy: curve.dissipated / rig.ligament }),
    warnings: peaked ? [] : [NO_PEAK],
  };
}
