import type { Chart } from './chart.ts';
import type { Remodelling } from './evolving.ts';

export function remodellingCharts({ meanDensity, imbalance }: Remodelling): Chart[] {
  const chart = (key: string, title: string, yLabel: string, values: number[]): Chart => ({
    ...{ key, title, yLabel, xLabel: 'Step' },
    x: [...values.keys()],
    series: [{ name: 'bone', values }],
  });
  return [
    chart('mean-density', 'Mean density', 'Relative density', meanDensity),
    chart('imbalance', 'Change called for', 'Largest share of a density', imbalance),
  ];
}
