import { formatCount, STOP_REASONS, SUMMARY_NUMBERS } from '../../study/format.ts';
import { ORTHOTROPIC_KEYS } from '../../study/material.ts';
import type { Summary } from '../../study/result.ts';
import type { Cell } from '../csv.ts';
import type { RunResult } from '../result.ts';
import type { Sheet } from '../xlsx.ts';
import { runTables } from './tables.ts';

/** A longer table would make the workbook slow to write and to open. */
const MOST_ROWS = 100_000;

function summaryRows(summary: Summary): Cell[][] {
  const numbers = Object.entries(SUMMARY_NUMBERS).flatMap(([key, { label, unit }]) => {
    const value = summary[key as keyof typeof SUMMARY_NUMBERS];
    return value === undefined ? [] : [[label, value, unit === 'count' ? '' : unit]];
  });
  return [
    ...numbers,
    ...(summary.gauges ?? []).map(({ name, reading }, i) => [`gauge_${i + 1}: ${name}`, reading, 'mm']),
    ...(summary.stoppedBy ? [['End', STOP_REASONS[summary.stoppedBy]]] : []),
    ...summary.warnings.map((warning) => ['Warning', warning]),
  ];
}

function summarySheet({ study, summary, appVersion, startedAt }: RunResult): Sheet {
  const rows = [
    ['Study', study.name ?? ''],
    ['Started', startedAt],
    ['Version', `Fissura ${appVersion}`],
    ['Units', 'mm, N and MPa'],
    ...(summary ? summaryRows(summary) : [['Warning', 'The run has not finished.']]),
  ];
  return { name: 'summary', columns: ['quantity', 'value', 'unit'], rows };
}

function materialsSheet({ study }: RunResult): Sheet {
  const keys = [
    'nu',
    'ft',
    'Gf',
    'fc',
    'Gc',
    'density',
    'conductivity',
    'expansion',
    'yieldStress',
    'hardening',
  ] as const;
  const directed = study.phases.some(({ material }) => material.orthotropic) ? ORTHOTROPIC_KEYS : [];
  const rows = study.phases.map(({ name, material, modulus }, index) => [
    index + 1,
    name,
    modulus ? 'by law' : material.E,
    ...keys.map((key) => material[key] ?? ''),
    ...directed.map((key) => material.orthotropic?.[key] ?? ''),
  ]);
  return { name: 'materials', columns: ['phase', 'name', 'E', ...keys, ...directed], rows };
}

/** No table is cut short: one that is too long gives way to a note. */
function limited({ name, columns, rows }: Sheet): Sheet {
  const first = Iterator.from(rows)
    .take(MOST_ROWS + 1)
    .toArray();
  if (first.length <= MOST_ROWS) return { name, columns, rows: first };
  const note = `This table has more than ${formatCount(MOST_ROWS)} rows. The CSV tables hold it whole, as ${name}.csv.`;
  return { name, columns: ['note'], rows: [[note]] };
}

export function runSheets(run: RunResult): Sheet[] {
  return [summarySheet(run), materialsSheet(run), ...runTables(run).map(limited)];
}
