import type { RankSummary } from '../../../study/cluster.ts';
import { rankColour } from '../../../study/colours.ts';
import { formatCount } from '../../../study/format.ts';
import { countOfRanks, formatMegabytes, rankQuantities, spreadOver } from '../../../study/ranks.ts';
import type { Summary } from '../../../study/result.ts';
import { colourOf, WHITE } from '../../pictures/colours.ts';
import { panelRow } from '../../pictures/drawing.ts';
import { readField } from '../../result.ts';
import {
  factOf,
  facts,
  figure,
  note,
  section,
  table,
  type Block,
  type Maybe,
  type Section,
} from '../document.ts';
import type { RunSubject } from '../subject.ts';

/** More ranks than these get no row and no key of their own. */
const MOST_LISTED = 16;

const COLUMNS: [key: keyof RankSummary, heading: string, format: (value: number) => string][] = [
  ['elements', 'Elements', formatCount],
  ['inelastic', 'Inelastic', formatCount],
  ['nodes', 'Nodes', formatCount],
  ['sharedNodes', 'Shared nodes', formatCount],
  ['peakBytes', 'Memory (MB)', formatMegabytes],
  ['sentBytes', 'Sent (MB)', formatMegabytes],
  ['messages', 'Messages', formatCount],
];

const SPREAD = { least: 'Least', mean: 'Mean', most: 'Most', total: 'All' } as const;

function shares(all: RankSummary[]): Block {
  const columns = COLUMNS.filter(([key]) => key !== 'inelastic' || spreadOver(all, key).total > 0);
  const rows =
    all.length <= MOST_LISTED
      ? all.map((share, rank) => [
          { swatch: rankColour(rank), text: String(rank) },
          ...columns.map(([key, , format]) => format(share[key])),
        ])
      : (Object.keys(SPREAD) as (keyof typeof SPREAD)[]).map((which) => [
          SPREAD[which],
          ...columns.map(([key, , format]) => format(spreadOver(all, key)[which])),
        ]);
  return table(['Rank', ...columns.map(([, heading]) => heading)], rows);
}

function pictures(run: RunSubject, all: RankSummary[]): Block[] {
  const partition = readField(run, 'partition');
  if (!partition) return [];
  const legend = all.map((_, rank) => ({ name: `rank ${rank}`, colour: colourOf(rankColour(rank)) }));
  const colouring = (element: number): number => legend[partition[element] ?? 0]?.colour ?? WHITE;
  const key = all.length <= MOST_LISTED ? legend : undefined;
  return [
    figure(
      'partition-3d',
      panelRow([run.views.outside('On the surface', colouring)], key),
      `The partition among ${countOfRanks(all.length)}, with a colour for each.`,
    ),
    figure(
      'partition-slices',
      panelRow(run.views.slices(colouring), key),
      'The partition on the middle slices.',
    ),
  ];
}

export function ranks(run: RunSubject): Maybe<Section> {
  const all = run.summary.ranks;
  if (!all) return undefined;
  const meaning =
    'A balance is the largest share of a rank over the mean, so 1 is even. A node is shared if another rank has it too. ' +
    "Memory is a rank's peak, and traffic is what PETSc sent from it to other ranks.";
  return section(
    'Ranks',
    facts(rankQuantities(all).map(factOf)),
    shares(all),
    note(all.length <= MOST_LISTED ? meaning : `${meaning} The table ranks.csv has a row for each rank.`),
    ...pictures(run, all),
  );
}

/** For the methods. */
export function ranksSentence({ ranks: all }: Summary): Maybe<string> {
  if (!all) return undefined;
  if (all.length === 1) return 'The solver was that of PETSc, on one MPI rank.';
  const zone =
    spreadOver(all, 'inelastic').total > 0 ? ', balancing the inelastic zone as well as the whole' : '';
  return `The solver was that of PETSc, on ${formatCount(all.length)} MPI ranks, among which METIS shared out the elements${zone}.`;
}
