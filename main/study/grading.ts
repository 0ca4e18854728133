/** Grading curves: the share of the particles' volume that passes a sieve of each size. */
import { z } from 'zod';
import { formatNumber } from './format.ts';

const size = z.number().min(1e-6).max(1e6);
const SMALLEST = 'The smallest particles that are made, in mm. Finer ones count as matrix';

/** An opening in mm, and the percentage that passes it. */
export type Sieve = [size: number, passing: number];

/** Why these rows are no grading curve, if that is so. */
export function tableProblem(table: Sieve[]): string | undefined {
  const rows = table.toSorted(([a], [b]) => a - b);
  for (const [index, [opening, passing]] of rows.entries()) {
    const [finer, less] = rows[index - 1] ?? [0, 0];
    if (opening === finer) return `The sieve of ${opening} mm stands twice. Remove one.`;
    if (passing < less) {
      return `Less passes ${opening} mm (${passing}%) than ${finer} mm (${less}%). Give the cumulative percentage that passes each sieve, not what it retains.`;
    }
  }
  const [largest, most] = rows.at(-1) ?? [0, 100];
  if (most === 100) return undefined;
  return most === 1
    ? 'The most that passes is 1. Give percentages, up to 100.'
    : `Only ${most}% passes the largest sieve, ${largest} mm. Add the sieve that 100% passes.`;
}

const fuller = z
  .strictObject({
    kind: z.literal('fuller'),
    min: size.describe(SMALLEST),
    max: size.describe('The largest particles, in mm'),
    exponent: z
      .number()
      .min(0.05)
      .max(5)
      .default(0.5)
      .describe('The share that passes d is (d / max) to this power'),
  })
  .describe("Fuller's curve");

const sieves = z
  .strictObject({
    kind: z.literal('sieves'),
    table: z
      .array(z.tuple([size, z.number().min(0).max(100)]))
      .min(2)
      .max(100)
      .describe('For each sieve, its opening in mm and the percentage that passes it'),
    min: size.optional().describe(`${SMALLEST}; left out, the finest sieve`),
  })
  .describe('A sieve analysis');

export const gradingSchema = z
  .discriminatedUnion('kind', [fuller, sieves])
  .superRefine((grading, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if (context.issues.length > 0) return;
    const problem = grading.kind === 'sieves' ? tableProblem(grading.table) : undefined;
    if (problem) refuse('table', problem);
    else {
      const { min, max } = curveOf(grading);
      if (min > max) refuse('min', `Must be at most the largest size, ${formatNumber(max)} mm.`);
    }
  });

export type Grading = z.infer<typeof fuller> | z.infer<typeof sieves>;

/** The part of a grading that is made into particles. */
export interface Curve {
  min: number;
  max: number;
  /** The sizes at which to compare a specimen with it. */
  sieves: number[];
  /** From 0 at `min` to 1 at `max`. */
  passing: (size: number) => number;
}

function between(min: number, max: number, whole: (size: number) => number, sieves: number[]): Curve {
  const fine = whole(min);
  return {
    min,
    max,
    sieves: [...sieves.filter((sieve) => sieve > min && sieve < max), max],
    passing: (size) => (size >= max ? 1 : size <= min ? 0 : (whole(size) - fine) / (1 - fine)),
  };
}

/** A table is joined by straight lines on the usual logarithmic axis of sizes. */
export function curveOf(grading: Grading): Curve {
  if (grading.kind === 'fuller') {
    const { min, max, exponent } = grading;
    const halves = Array.from({ length: 12 }, (_, step) => max / Math.SQRT2 ** (12 - step));
    const sieves = halves.map((sieve) => Number(sieve.toPrecision(3)));
    return between(min, max, (size) => (size / max) ** exponent, sieves);
  }
  const rows = grading.table.toSorted(([a], [b]) => a - b);
  const whole = (size: number): number => {
    const next = rows.findIndex(([opening]) => opening >= size);
    const [to, more] = rows.at(next) ?? [size, 100];
    const [from, less] = rows[next - 1] ?? [];
    if (from === undefined || less === undefined) return more / 100;
    return (less + ((more - less) * Math.log(size / from)) / Math.log(to / from)) / 100;
  };
  const [max = 0] = rows.find(([, passing]) => passing === 100) ?? [];
  // Nothing is finer than the last sieve that passes as little as the first.
  const [finest = 0] =
    rows.findLast(([opening, passing]) => opening <= max && passing === rows[0]?.[1]) ?? [];
  return between(
    Math.max(grading.min ?? 0, finest),
    max,
    whole,
    rows.map(([opening]) => opening),
  );
}

export function sphereVolume(diameter: number): number {
  return (Math.PI / 6) * diameter * diameter * diameter;
}

/** About how many particles it takes to make up a volume, which may depend on their size. */
export function expectedCount({ min, max, passing }: Curve, volume: (size: number) => number): number {
  if (min === max) return volume(max) / sphereVolume(max);
  const STEPS = 200;
  const at = (step: number): number => min * (max / min) ** (step / STEPS);
  let count = 0;
  for (let step = 0; step < STEPS; step++) {
    const size = at(step + 0.5);
    count += (volume(size) * (passing(at(step + 1)) - passing(at(step)))) / sphereVolume(size);
  }
  return count;
}

export function gradingName(grading: Grading): string {
  const { min, max } = curveOf(grading);
  if (min === max) return `${formatNumber(max)} mm`;
  const source =
    grading.kind === 'fuller' ? `Fuller's curve with exponent ${grading.exponent}` : 'a sieve table';
  return `${formatNumber(min)} to ${formatNumber(max)} mm, graded by ${source}`;
}
