import { USUAL_FORMATS, type Format, type ReportFormat, type Wanted } from '../study/outputs.ts';
import { CRACKED, type Progress } from '../study/result.ts';
import { csv } from './csv.ts';
import { plainPhaseName } from './names.ts';
import { fillFolder, type Content, type File, type Write } from './output.ts';
import { partitionedFiles } from './partitioned.ts';
import { figuresOf, type Report } from './report/document.ts';
import { htmlFile } from './report/html.ts';
import { readField, type ExportedRun, type MeasuredScan, type RunResult } from './result.ts';
import { writeStates } from './states.ts';
import { stlFile } from './stl.ts';
import { preparationTables, runTables } from './tables/tables.ts';
import { runSheets } from './tables/workbook.ts';
import { vtuFile } from './vtu.ts';
import { xlsx, type Sheet } from './xlsx.ts';

type Emit = (progress: Progress) => Promise<void>;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const csvFile = ({ name, columns, rows }: Sheet): File => [`${name}.csv`, () => csv(columns, rows)];

function surfaces(run: RunResult): File[] {
  const { study, model } = run;
  const phases = study.phases.map(({ name }, index): File => [
    `surfaces/${plainPhaseName(name, index, '-')}.stl`,
    () => stlFile(model, (_, label) => label === index + 1),
  ]);
  const crack = (): Content | undefined => {
    const softening = readField(run, 'softening');
    return softening && stlFile(model, (element) => (softening[element] ?? 0) >= CRACKED);
  };
  return [...phases, ['surfaces/crack.stl', crack]];
}

/** The large libraries are loaded only for the formats that need them. */
const pdfOf = async (report: Report): Promise<Content> => (await import('./report/pdf.ts')).pdfFile(report);

function pictures(report: Report): File[] {
  return figuresOf(report).map(({ name, drawing }) => [
    `pictures/${name}.png`,
    async () => (await import('./pictures/png.ts')).pngFile(drawing),
  ]);
}

const REPORT_FILES: Record<ReportFormat, (report: Report) => File[]> = {
  pdf: (report) => [['report.pdf', () => pdfOf(report)]],
  html: (report) => [['report.html', () => htmlFile(report)]],
  png: pictures,
};

const DATA_FILES: Record<Exclude<Format, ReportFormat>, (run: ExportedRun) => Iterable<File>> = {
  csv: (run) => runTables(run).map(csvFile),
  xlsx: (run) => [['results.xlsx', () => xlsx(runSheets(run))]],
  vtk: (run) =>
    run.fields.some(({ name }) => name === 'partition')
      ? partitionedFiles(run)
      : [['result.vtu', () => vtuFile(run)]],
  stl: surfaces,
  inp: (run) => [
    ['model.inp', async () => (await import('./deck/deck.ts')).deckFile(run, await run.loadedModel())],
  ],
};

async function writeFiles(files: Iterable<File>, write: Write, emit?: Emit): Promise<void> {
  for (const [name, make] of files) {
    await emit?.({ type: 'progress', text: `Writing ${name}`, fraction: null });
    const content = await make();
    if (content) await write(name, content);
  }
}

/** Writes a run's files into a folder, and returns their paths. */
export function exportRun(
  run: ExportedRun,
  folder: string,
  wanted: Wanted = {},
  emit?: Emit,
): Promise<string[]> {
  const { summary, startedAt, steps } = run;
  const formats = new Set<string>(wanted.formats ?? USUAL_FORMATS);
  const chosen = <T>(table: Record<string, T>): T[] =>
    Object.entries(table).flatMap(([format, entry]) => (formats.has(format) ? [entry] : []));
  const source = `${startedAt}, ${steps.length} steps, ${summary ? 'finished' : 'unfinished'}`;
  return fillFolder(folder, { kind: 'run', source }, async (write) => {
    if (summary) await write('summary.json', json(summary));
    // The results themselves come first, so that they are safe whatever becomes of the report.
    for (const filesOf of chosen(DATA_FILES)) await writeFiles(filesOf(run), write, emit);
    if (summary && chosen(REPORT_FILES).length > 0) {
      await emit?.({ type: 'progress', text: 'Drawing the report', fraction: null });
      const report = await (await import('./report/report.ts')).runReport({ ...run, summary });
      for (const filesOf of chosen(REPORT_FILES)) await writeFiles(filesOf(report), write, emit);
    }
    await writeStates(run, wanted, write, emit);
  });
}

export function exportMeasurement(measured: MeasuredScan, folder: string, emit?: Emit): Promise<string[]> {
  const { summary, startedAt } = measured;
  return fillFolder(folder, { kind: 'morphometry', source: startedAt }, async (write) => {
    await writeFiles(
      [['morphometry.json', () => json(summary)], ...preparationTables(summary).map(csvFile)],
      write,
      emit,
    );
    const report = await (await import('./report/report.ts')).measurementReport(measured);
    await writeFiles(
      [
        ['morphometry.html', () => htmlFile(report)],
        ['morphometry.pdf', () => pdfOf(report)],
      ],
      write,
      emit,
    );
  });
}
