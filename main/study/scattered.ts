/** What a Monte Carlo run found, as the window, the report and the terminal show it. */
import type { Chart } from './chart.ts';
import {
  formatCount,
  formatNumber,
  formatPercent,
  SUMMARY_NUMBERS,
  type NumberKey,
  type Quantity,
} from './format.ts';
import type { ShownTable } from './homogenised.ts';
import { heading } from './outcomes.ts';
import type { Scatter, Spread } from './scatter.ts';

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
          {
            label: `Failure under ${formatNumber(failure.load)} N`,
            text: formatPercent(failure.probability),
          },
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
    isDistribution: true,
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
