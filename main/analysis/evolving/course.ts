/** The curve and the crack of an evolving analysis. */
import { formatCount, formatNumber } from '../../study/format.ts';
import { vec3, type Grid } from '../../study/geometry.ts';
import type { DamageEvent, Model, PhaseDamage, Step } from '../../study/result.ts';
import { forEachSite, labelsOf } from '../elements.ts';
import type { Specimen } from '../specimen.ts';

/** The log notes where damage passes these, for the crack's playback. */
const LEVELS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];
const DAMAGED = 0.3;
export const BROKEN = 0.95;

/** No displacement is tried past a quarter of the specimen's size. */
export const greatestTravel = ({ dims, spacing }: Grid): number =>
  Math.max(...vec3((i) => dims[i] * spacing[i])) / 4;

export function peakOf(steps: Step[]): Step | undefined {
  return steps.reduce<Step | undefined>(
    (peak, step) => (step.force > (peak?.force ?? 0) ? step : peak),
    undefined,
  );
}

export function loadText(steps: Step[]): string {
  const [force = 0, peak = 0] = [steps.at(-1)?.force, peakOf(steps)?.force];
  return `${formatCount(steps.length)} steps, ${formatNumber(force)} N (peak ${formatNumber(peak)} N)`;
}

export function eventsBetween(
  model: Model,
  before: Float32Array | undefined,
  after: Float32Array,
): DamageEvent[] {
  const events: DamageEvent[] = [];
  forEachSite(model, (element, site) => {
    const [from = 0, to = 0] = [before?.[element], after[element]];
    if (to > from && to >= DAMAGED && LEVELS.some((level) => from < level && level <= to))
      events.push({ element: site, tooth: 0, softening: to });
  });
  return events;
}

export function damageByPhase(
  { model, phases }: Specimen,
  damage: Float32Array,
  energies: number[],
): PhaseDamage[] {
  const found = phases.map(({ name }, i) => ({
    name,
    damaged: 0,
    broken: 0,
    dissipatedEnergy: energies[i] ?? 0,
  }));
  labelsOf(model).forEach((label, element) => {
    const [phase, value = 0] = [found[label - 1], damage[element]];
    if (!phase) return;
    phase.damaged += Number(value >= DAMAGED);
    phase.broken += Number(value >= BROKEN);
  });
  return found;
}
