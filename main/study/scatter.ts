/** Monte Carlo runs: their settings, what they find, and how that is shown. */
import { z } from 'zod';
import type { Chart } from './chart.ts';
import { formatCount, formatNumber, formatPercent, SUMMARY_NUMBERS, type NumberKey, type Quantity } from './format.ts';
import type { ShownTable } from './homogenised.ts';
import { heading } from './outcomes.ts';

export const scatterSchema = z.strictObject({
  property: z
    .enum(['E', 'ft', 'Gf', 'none'])
    .default('E')
    .describe('What varies from place to place. Strengths and energies scale with E'),
  distribution: z.enum(['lognormal', 'gaussian']).default('lognormal').describe("Its mean is the phase's value"),
  cov: z.number().min(0).max(1).default(0.1).describe('Its standard deviation over its mean'),
  correlationLength: z
    .number()
    .positive()
    .optional()
    .describe('The distance in mm at which the correlation has fallen to 1/e'),
  phases: z.array(z.string()).min(1).optional().describe('Those in which it varies, by name; left out, all'),
  layouts: z.boolean().default(false).describe('Generates the specimen anew for each sample'),
  samples: z.int().min(5).max(100_000).default(100).describe('How many times the study is run'),
  seed: z.int().min(0).max(2 ** 31).default(1).describe('Another seed gives other samples'),
  load: z.number().positive().optional().describe('Gives the probability of failure under this load, in N'),
});

export type ScatterSettings = z.infer<typeof scatterSchema>;

/** Intervals have a confidence of 95%. */
export interface Spread {
  mean: number;
  meanInterval: [number, number];
  deviation: number;
  cov: number;
  p5: number;
  median: number;
  p95: number;
  /** One a sample. */
  values: number[];
}

export interface Scatter extends Partial<Record<NumberKey, Spread>> {
  samples: number;
  /** The force at each displacement: its mean, and the 5th and 95th percentiles. */
  curve?: Record<'displacement' | 'mean' | 'p5' | 'p95', number[]>;
  failure?: { load: number; by: NumberKey; failed: number; probability: number; interval: [number, number] };
}

export function spreadsOf(scatter: Scatter): [NumberKey, Spread][] {
  return (Object.keys(SUMMARY_NUMBERS) as NumberKey[]).flatMap((key) => {
    const spread = scatter[key];
    return spread ? [[key, spread]] : [];
  });
}

export function scatterQuantities(scatter: Scatter): Quantity[] {
  const { samples, failure } = scatter;
  return [
    { label: 'Samples', text: formatCount(samples), unit: '' },
    ...(failure
      ? [
          { label: `Failure under ${formatNumber(failure.load)} N`, text: formatPercent(failure.probability) },
          { label: 'Its 95% interval', text: failure.interval.map(formatPercent).join(' to ') },
        ].map((quantity) => ({ ...quantity, unit: '' }))
      : []),
  ];
}

export function scatterTable(scatter: Scatter): ShownTable {
  return {
    title: 'Scatter',
    columns: ['', 'Mean', '±', 'COV', '5%', '95%'],
    rows: spreadsOf(scatter).map(([key, { mean, meanInterval, cov, p5, p95 }]) => [
      heading(SUMMARY_NUMBERS[key]),
      formatNumber(mean),
      formatNumber(meanInterval[1] - mean, 2),
      formatPercent(cov),
      formatNumber(p5),
      formatNumber(p95),
    ]),
    note: '± is the 95% confidence interval of the mean. COV is the standard deviation over the mean.',
  };
}

export function scatterCharts(scatter: Scatter): Chart[] {
  const { curve: band } = scatter;
  const distributions = spreadsOf(scatter).map(([key, { values }]) => ({
    key: `scatter-${key}`,
    title: SUMMARY_NUMBERS[key].label,
    xLabel: heading(SUMMARY_NUMBERS[key]),
    yLabel: 'Share of the samples',
    x: values.toSorted((a, b) => a - b),
    series: [{ name: 'at or under', values: values.map((_, i) => (i + 1) / values.length) }],
  }));
  if (!band) return distributions;
  const series = [
    { name: '5%', values: band.p5 },
    { name: '95%', values: band.p95 },
    { name: 'mean', values: band.mean },
  ];
  const labels = { title: 'Band of the curves', xLabel: 'Displacement (mm)', yLabel: 'Load (N)' };
  return [{ key: 'scatter-band', ...labels, x: band.displacement, series }, ...distributions];
}
