/** How a run's work was shared among its ranks, for the window and the report alike. */
import type { RankSummary } from './cluster.ts';
import { formatCount, formatNumber, formatPercent, type Quantity } from './format.ts';

export const countOfRanks = (count: number): string =>
  `${formatCount(count)} ${count === 1 ? 'rank' : 'ranks'}`;

export const formatMegabytes = (bytes: number): string => formatNumber(bytes / 1e6, 3);

export function spreadOver(
  ranks: RankSummary[],
  key: keyof RankSummary,
): Record<'least' | 'mean' | 'most' | 'total', number> {
  const values = ranks.map((rank) => rank[key]);
  const total = values.reduce((sum, value) => sum + value, 0);
  return { least: Math.min(...values), mean: total / ranks.length, most: Math.max(...values), total };
}

/** A balance is the largest share over the mean: the others wait for the rank that has it. */
export function rankQuantities(ranks: RankSummary[]): Quantity[] {
  const balance = (label: string, key: keyof RankSummary): Quantity[] => {
    const { most, mean } = spreadOver(ranks, key);
    return mean > 0 ? [{ label, text: (most / mean).toFixed(3), unit: '' }] : [];
  };
  const shared = spreadOver(ranks, 'sharedNodes').total / spreadOver(ranks, 'nodes').total;
  return [
    { label: 'Ranks', text: formatCount(ranks.length), unit: '' },
    ...balance('Balance of elements', 'elements'),
    ...balance('Balance of the inelastic zone', 'inelastic'),
    { label: 'Shared nodes', text: formatPercent(shared), unit: '' },
    {
      label: 'Most memory of a rank',
      text: formatMegabytes(spreadOver(ranks, 'peakBytes').most),
      unit: 'MB',
    },
    { label: 'Sent by all ranks', text: formatMegabytes(spreadOver(ranks, 'sentBytes').total), unit: 'MB' },
  ];
}
