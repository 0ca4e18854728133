import {
  formatCount,
  formatNumber,
  formatSeconds,
  STOP_REASONS,
  summaryQuantities,
  withUnit,
} from '../../study/format.ts';
import { cellQuantities, homogenisationTables } from '../../study/homogenised.ts';
import { measureGroups, measureQuantity } from '../../study/measures.ts';
import type { Morphometry } from '../../study/morphometry.ts';
import type { Summary } from '../../study/result.ts';
import { scatterQuantities, scatterTable } from '../../study/scattered.ts';
import { statisticsQuantities } from '../../study/statistics.ts';

/** Names come from users' files, and must not be able to steer the terminal. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd').replaceAll('\u00a0', ' ');
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${plain(warning)}`);
}

/** Aligns the columns. */
export function printTable(rows: string[][]): void {
  const cells = rows.map((row) => row.map((cell) => plain(cell).replaceAll('\n', ' ')));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = cells[0]?.map((_, column) => width(column)) ?? [];
  for (const row of cells) {
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
  }
}

/** An empty row follows each group. */
export function morphometryRows(morphometry: Morphometry): string[][] {
  return measureGroups(morphometry).flatMap(({ measures }) => [
    ...measures.map((measure) => [measure.label, withUnit(measureQuantity(measure))]),
    [],
  ]);
}

/** `places` says where the results were put. */
export function printSummary(name: string, summary: Summary, places: string[][]): void {
  const { solver, seconds, device, stoppedBy, scatter } = summary;
  const quantities = (...groups: Parameters<typeof summaryQuantities>[1][]): string[][] =>
    groups
      .flatMap((group) => summaryQuantities(summary, group))
      .map((quantity) => [quantity.label, withUnit(quantity)]);
  printTable([
    ['Study', name],
    ...quantities('result'),
    ...(summary.gauges ?? []).map(({ name, reading }) => [`Gauge ${name}`, `${formatNumber(reading)} mm`]),
    ...(stoppedBy ? [['End', STOP_REASONS[stoppedBy]]] : []),
    [],
    ...(summary.statistics
      ? [
          ...statisticsQuantities(summary.statistics).map((quantity) => [quantity.label, withUnit(quantity)]),
          [],
        ]
      : []),
    ...(summary.homogenisation
      ? [
          ...cellQuantities(summary.homogenisation).map((quantity) => [quantity.label, withUnit(quantity)]),
          [],
        ]
      : []),
    ...(scatter ? [...scatterQuantities(scatter).map(({ label, text }) => [label, text]), []] : []),
    ...(summary.morphometry ? morphometryRows(summary.morphometry) : []),
    ...quantities('model', 'work', 'energy'),
    ['Solver', `${solver.method}, ${formatCount(solver.iterations)} iterations, on ${device.name}`],
    ['Time', `${formatSeconds(seconds.total)}, of which solving ${formatSeconds(seconds.solve)}`],
    ...(places.length > 0 ? [[], ...places] : []),
  ]);
  for (const { title, columns, rows } of [
    ...homogenisationTables(summary),
    ...(scatter ? [scatterTable(scatter)] : []),
  ]) {
    console.log(`\n${title}`);
    printTable([columns, ...rows]);
  }
}
