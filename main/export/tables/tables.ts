import { hasCurve } from '../../study/analysis.ts';
import { envelopeOfRun } from '../../study/envelope.ts';
import type { Step, Summary } from '../../study/result.ts';
import type { Cell, Table } from '../csv.ts';
import { present } from '../report/document.ts';
import type { RunResult } from '../result.ts';
import type { Sheet } from '../xlsx.ts';
import { eventsTable } from './events.ts';
import { homogenisationSheets } from './homogenisation.ts';
import { morphometryTable, preparationTable, sizesTable } from './morphometry.ts';
import { ranksSheet } from './ranks.ts';
import { scatterSheets, sheetOf } from './scatter.ts';
import { statisticsTables } from './statistics.ts';

function phasesTable({ phases }: Summary): Table {
  return {
    columns: ['phase', 'name', 'elements', 'volume_fraction'],
    rows: phases.map(({ name, elements, volumeFraction }, index) => [
      index + 1,
      name,
      elements,
      volumeFraction,
    ]),
  };
}

function gaugeColumns(steps: Step[]): string[] {
  return steps[0]?.gauges.map((_, index) => `gauge_${index + 1}`) ?? [];
}

function envelopeTable({ study, steps }: RunResult): Table {
  const { displacement, force, gauges } = envelopeOfRun(study, steps);
  const row = (point: number): Cell[] => [displacement, force, ...gauges].map((column) => column[point] ?? 0);
  return { columns: ['displacement', 'force', ...gaugeColumns(steps)], rows: force.keys().map(row) };
}

function curveTable(steps: Step[]): Table {
  const row = (
    { displacement, force, dissipated, events, work, released, gauges }: Step,
    step: number,
  ): Cell[] => [displacement, force, dissipated, events.length, step, work, released, ...gauges];
  return {
    columns: [
      'displacement',
      'force',
      'dissipated',
      'events',
      'step',
      'work',
      'released',
      ...gaugeColumns(steps),
    ],
    rows: steps.values().map(row),
  };
}

export function preparationTables({
  preparation,
  morphometry,
}: Pick<Summary, 'preparation' | 'morphometry'>): Sheet[] {
  return present([
    preparation?.steps[0] && { name: 'preparation', ...preparationTable(preparation) },
    morphometry && { name: 'morphometry', ...morphometryTable(morphometry) },
    morphometry && { name: 'sizes', ...sizesTable(morphometry) },
  ]);
}

/** Each is a CSV file of its name, and a sheet of the workbook. Their rows can be read once. */
export function runTables(run: RunResult): Sheet[] {
  const { summary, steps } = run;
  const { analysis } = run.study;
  return present([
    summary && { name: 'phases', ...phasesTable(summary) },
    ...preparationTables(summary ?? {}),
    ...(summary?.statistics ? statisticsTables(summary.statistics) : []),
    ...(summary ? homogenisationSheets(summary) : []),
    ...(summary?.scatter ? scatterSheets(summary.scatter) : []),
    summary?.ranks && ranksSheet(summary.ranks),
    summary?.remodelling &&
      sheetOf('remodelling', {
        step: [...steps.keys()],
        mean_density: summary.remodelling.meanDensity,
        imbalance: summary.remodelling.imbalance,
      }),
    hasCurve(analysis) && { name: 'curve', ...curveTable(steps) },
    hasCurve(analysis) && { name: 'envelope', ...envelopeTable(run) },
    analysis.kind === 'sla' && { name: 'events', ...eventsTable(run) },
  ]);
}
