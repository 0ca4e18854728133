import type { Step, Summary } from '../../study/result.ts';
import type { Rig } from '../rigs/rig.ts';
import { NO_PEAK } from './warnings.ts';

/** Shares of the peak load, under which a run shows a strength, and a fracture energy too. */
const [PAST_PEAK_LOAD, BROKEN_LOAD] = [0.7, 0.25];

/** What a curve says of its specimen. */
export function curveSummary(
  rig: Rig,
  { peak, last, dissipated }: { peak: Step | undefined; last: Step | undefined; dissipated: number },
  stoppedBy: NonNullable<Summary['stoppedBy']>,
): Partial<Summary> {
  const gauges = rig.gauges.map(({ name }, i) => ({
    name,
    reading: last?.gauges[i] ?? 0,
    atPeak: peak?.gauges[i] ?? 0,
  }));
  const peakLoad = peak?.force ?? 0;
  const left = (last?.force ?? 0) / peakLoad;
  const broke = stoppedBy === 'separation' || stoppedBy === 'hinge' || left < BROKEN_LOAD;
  const peaked = broke || stoppedBy === 'stopAtLoadFraction' || left < PAST_PEAK_LOAD;
  return {
    peakLoad,
    ...(peaked && rig.stressPerForce && { strength: peakLoad * rig.stressPerForce }),
    dissipatedEnergy: dissipated,
    ...(broke && rig.ligament && { fractureEnergy: dissipated / rig.ligament }),
    externalWork: last?.work ?? 0,
    ...(gauges.length > 0 && { gauges }),
    stoppedBy,
    warnings: peaked ? [] : [NO_PEAK],
  };
}
