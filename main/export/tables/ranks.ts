import type { RankSummary } from '../../study/cluster.ts';
import type { Sheet } from '../xlsx.ts';

const COLUMNS: Record<keyof RankSummary, string> = {
  elements: 'elements',
  inelastic: 'inelastic_elements',
  nodes: 'nodes',
  sharedNodes: 'shared_nodes',
  peakBytes: 'peak_bytes',
  sentBytes: 'sent_bytes',
  messages: 'messages',
  reductions: 'reductions',
};

export function ranksSheet(ranks: RankSummary[]): Sheet {
  const keys = Object.keys(COLUMNS) as (keyof RankSummary)[];
  return {
    name: 'ranks',
    columns: ['rank', ...Object.values(COLUMNS)],
    rows: ranks.map((share, rank) => [rank, ...keys.map((key) => share[key])]),
  };
}
