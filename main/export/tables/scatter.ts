import type { Scatter } from '../../study/scatter.ts';
import { spreadsOf } from '../../study/scattered.ts';
import type { Sheet } from '../xlsx.ts';

const STATISTICS = ['mean', 'deviation', 'cov', 'p5', 'median', 'p95'] as const;

/** Columns of equal length, by name. */
export function sheetOf(name: string, columns: Record<string, number[]>): Sheet {
  const values = Object.values(columns);
  const rows = (values[0] ?? []).map((_, row) => values.map((column) => column[row] ?? ''));
  return { name, columns: Object.keys(columns), rows };
}

export function scatterSheets(scatter: Scatter): Sheet[] {
  const spreads = spreadsOf(scatter);
  return [
    {
      name: 'scatter',
      columns: ['result', ...STATISTICS, 'mean_from', 'mean_to'],
      rows: spreads.map(([key, spread]) => [
        key,
        ...STATISTICS.map((name) => spread[name]),
        ...spread.meanInterval,
      ]),
    },
    sheetOf('samples', {
      sample: Array.from({ length: scatter.samples }, (_, i) => i + 1),
      ...Object.fromEntries(spreads.map(([key, { values }]) => [key, values])),
    }),
    ...(scatter.curve ? [sheetOf('band', scatter.curve)] : []),
  ];
}
