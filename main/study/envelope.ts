import { yields } from './analysis.ts';
import type { Step } from './result.ts';
import type { Study } from './schema.ts';
import { hasPreload } from './test.ts';

/** A curve in columns. Point 0 is the unloaded specimen. */
export interface Trace<Column = ArrayLike<number>> {
  displacement: Column;
  force: Column;
  gauges: Column[];
}

export function traceOf(steps: Step[]): Trace<number[]> {
  const column = (of: (step: Step) => number): number[] => [0, ...steps.map(of)];
  return {
    displacement: column(({ displacement }) => displacement),
    force: column(({ force }) => force),
    gauges: steps[0]?.gauges.map((_, gauge) => column(({ gauges }) => gauges[gauge] ?? 0)) ?? [],
  };
}

/**
 * What a machine would record whose displacement can only rise. Where the raw curve snaps back, the load drops
 * at once to the secant on which the raw curve next passes that displacement, or to its last secant.
 * Under a preload the secants miss the origin, so there the load drops to the raw curve itself.
 */
export function envelopeOf(raw: Trace, preloaded: boolean): Trace<number[]> {
  const envelope: Trace<number[]> = { displacement: [], force: [], gauges: raw.gauges.map(() => []) };
  const at = (point: number): number => raw.displacement[point] ?? 0;

  /** Adds the point with this displacement on the line through two raw ones. */
  function add(displacement: number, from: number, to: number): void {
    const share = at(to) === at(from) ? 1 : (displacement - at(from)) / (at(to) - at(from));
    const along = (column: ArrayLike<number>): number =>
      (1 - share) * (column[from] ?? 0) + share * (column[to] ?? 0);
    envelope.displacement.push(displacement);
    envelope.force.push(along(raw.force));
    raw.gauges.forEach((column, gauge) => envelope.gauges[gauge]?.push(along(column)));
  }

  const last = raw.displacement.length - 1;
  let furthest = 0;
  for (let point = 0; point <= last; point++) {
    const snappedBack = point - 1 > furthest;
    if (point > 1 && (at(point) < at(furthest) || (snappedBack && at(point) === at(furthest)))) continue;
    if (snappedBack) add(at(furthest), preloaded ? point - 1 : 0, point);
    add(at(point), point, point);
    furthest = point;
  }
  if (furthest < last) add(at(furthest), preloaded ? last : 0, last);
  return envelope;
}

export function pointOf({ displacement, force, gauges }: Trace, point: number): Trace<number[]> {
  const at = (column: ArrayLike<number>): number[] => [column[point] ?? 0];
  return { displacement: at(displacement), force: at(force), gauges: gauges.map(at) };
}

/** Where on the envelope the machine stands at a raw point. In a snap-back, that is some way down the drop. */
export function machineAt(raw: Trace, point: number, envelope: Trace<number[]>): Trace<number[]> {
  const own = raw.displacement[point] ?? 0;
  let reached = own;
  for (let before = 1; before < point; before++) reached = Math.max(reached, raw.displacement[before] ?? 0);
  const [top, foot] = [envelope.displacement.indexOf(reached), envelope.displacement.lastIndexOf(reached)];
  const between = (column: number[], share: number): number =>
    (1 - share) * (column[top] ?? 0) + share * (column[foot] ?? 0);
  const [from, to] = [between(envelope.force, 0), between(envelope.force, 1)];
  const onSecant = ((raw.force[point] ?? 0) * reached) / own;
  const share = Math.min(Math.max((onSecant - from) / (to - from) || 0, 0), 1);
  return {
    displacement: [reached],
    force: [between(envelope.force, share)],
    gauges: envelope.gauges.map((column) => [between(column, share)]),
  };
}

/** A yielding specimen is driven along its curve, also back down it, so that is its own envelope. */
export function envelopeFor(
  { analysis, test }: Pick<Study, 'analysis' | 'test'>,
  raw: Trace,
): Trace<number[]> {
  if (!yields(analysis)) return envelopeOf(raw, test !== undefined && hasPreload(test));
  const { displacement, force, gauges } = raw;
  return {
    displacement: Array.from(displacement),
    force: Array.from(force),
    gauges: gauges.map((column) => Array.from(column)),
  };
}

export const envelopeOfRun = (study: Study, steps: Step[]): Trace<number[]> =>
  envelopeFor(study, traceOf(steps));
