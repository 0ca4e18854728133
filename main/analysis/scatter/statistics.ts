import type { Spread } from '../../study/scatter.ts';

/** Of the normal distribution, for a confidence of 95%. */
const Z = 1.959964;

/** The same for Student's, by Fisher's expansion, which is right to 0.1% from four degrees of freedom on. */
function student(freedom: number): number {
  return [2.37227, 2.8225, 2.55585, 1.58953].reduce((t, term, i) => t + term / freedom ** (i + 1), Z);
}

export const meanOf = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function percentiles(values: number[], ...shares: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return shares.map((share) => {
    const at = share * (sorted.length - 1);
    const [below = 0, above = 0] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
    return below + (at % 1) * (above - below);
  });
}

export function spreadOf(values: number[]): Spread {
  const [mean, freedom] = [meanOf(values), values.length - 1];
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / freedom);
  const margin = (student(freedom) * deviation) / Math.sqrt(values.length);
  const [p5 = 0, median = 0, p95 = 0] = percentiles(values, 0.05, 0.5, 0.95);
  const cov = deviation / Math.abs(mean) || 0;
  return { mean, meanInterval: [mean - margin, mean + margin], deviation, cov, p5, median, p95, values };
}

/** Wilson's interval of a probability, which holds even where few samples fail, or none. */
export function probabilityInterval(hits: number, samples: number): [number, number] {
  const centre = hits + Z ** 2 / 2;
  const margin = Z * Math.sqrt((hits * (samples - hits)) / samples + Z ** 2 / 4);
  const bound = (count: number): number => Math.min(Math.max(count / (samples + Z ** 2), 0), 1);
  return [hits === 0 ? 0 : bound(centre - margin), hits === samples ? 1 : bound(centre + margin)];
}
