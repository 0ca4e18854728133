import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { exportRun } from '../../../main/export/export.ts';
import { eventsTable } from '../../../main/export/tables/events.ts';
import { runSheets } from '../../../main/export/tables/workbook.ts';
import { scratch } from '../fixtures.ts';
import { HOUSE } from './house.ts';
import { resultNamed } from './result.ts';
import { hasOpenpyxl, NO_OPENPYXL, readWorkbook } from './workbook.ts';

const listing = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .map((name) => String(name).replace('\\', '/'))
    .filter((name) => !name.startsWith('.'))
    .sort();

test("the tables have the contract's columns first, and names stay text in a spreadsheet", async () => {
  const at = scratch();
  const run = resultNamed('=SUM(1,"2")');
  const paths = await exportRun(run, at('new/folder'), { formats: ['csv'] });
  const read = (name: string) => readFileSync(at(`new/folder/${name}`), 'utf8');
  expect(paths.map((path) => relative(at('new/folder'), path)).sort()).toEqual(listing(at('new/folder')));
  expect(JSON.parse(read('summary.json'))).toEqual(run.summary);
  expect(read('curve.csv')).toBe(
    'displacement,force,dissipated,events,step,work,released,gauge_1\n0.25,12,1,1,0,7,6,0.125\n0.5,11,2,1,1,7,6,0.125\n',
  );
  expect(read('events.csv').split('\n').slice(0, 2)).toEqual([
    'x,y,z,tooth,displacement,force,x_mm,y_mm,z_mm,phase,step,mode,element',
    `1,0,1,0,0.25,12,13,1,3,"'=SUM(1,""2"")",0,tension,2`,
  ]);
  expect(read('phases.csv')).toContain(`1,"'=SUM(1,""2"")",3,0.75`);
});

test("an event in a hybrid mesh is placed by its element's centre", () => {
  const { study, steps } = resultNamed('a');
  study.phases.push({ ...study.phases[0]!, name: 'b' });
  steps[0]!.events = [{ element: 2, tooth: 4, softening: 1 }];
  const { rows } = eventsTable({ study, model: HOUSE, steps: steps.slice(0, 1) });
  expect([...rows]).toEqual([[1, 1, 3, 4, 0.25, 12, 11.75, 21, 33, 'b', 0, 'tension', 2]]);
});

test('the workbook holds the summary and the tables', async ({ skip }) => {
  skip(!hasOpenpyxl, NO_OPENPYXL);
  const at = scratch();
  await exportRun(resultNamed('=A1'), at(), { formats: ['xlsx'] });
  const book = readWorkbook(at('results.xlsx'));
  expect(Object.keys(book)).toEqual(['summary', 'materials', 'phases', 'curve', 'envelope', 'events']);
  expect(book.summary).toContainEqual(['Stiffness', 12345.678, 'N/mm']);
  expect(book.materials![1]).toEqual([1, '=A1', 30000, 0.2, 3, 0.1, ...Array(7).fill(null)]);
  expect(book.events![2]).toEqual([1, 0, 1, 1, 0.5, 11, 13, 1, 3, '=A1', 1, 'tension', 2]);
});

test('a table too long for the workbook gives way to a note', () => {
  const run = resultNamed('a');
  run.steps[0]!.events = Array(100_000).fill(run.steps[0]!.events[0]);
  expect(runSheets(run).at(-1)).toMatchObject({
    name: 'events',
    rows: [[expect.stringContaining('events.csv')]],
  });
});

test('a run that did not finish gives its steps and model, but no summary or report', async () => {
  const at = scratch();
  await exportRun({ ...resultNamed('a'), summary: null, fields: [] }, at());
  expect(listing(at())).toEqual(['curve.csv', 'envelope.csv', 'events.csv', 'result.vtu', 'results.xlsx']);
});

test('a failed export leaves the earlier file whole', async () => {
  const at = scratch();
  writeFileSync(at('result.vtu'), 'earlier');
  const run = resultNamed('a');
  run.fields[0]!.read = () => new Float32Array(1);
  await expect(exportRun(run, at())).rejects.toThrow(/does not fit/);
  expect(readFileSync(at('result.vtu'), 'utf8')).toBe('earlier');
  expect(readdirSync(at())).not.toContain('result.vtu.part');
  await expect(exportRun(run, at('result.vtu/out'))).rejects.toThrow(/is a file/);
});

test("a reused folder loses an earlier run's files, but none that is the user's", async () => {
  const at = scratch();
  const first = resultNamed('Šárka/..');
  await exportRun(first, at(), { formats: ['csv'] });
  await exportRun(first, at(), { formats: ['stl'] });
  expect(listing(at())).toEqual(
    expect.arrayContaining(['curve.csv', 'surfaces/crack.stl', 'surfaces/phase-1-sarka.stl']),
  );
  writeFileSync(at('envelope.csv'), 'edited');
  writeFileSync(at('model.inp'), 'never ours');

  await exportRun({ ...first, startedAt: '2026-02-03T04:05:06.000Z' }, at(), { formats: ['vtk'] });
  expect(listing(at())).toEqual(['envelope.csv', 'model.inp', 'result.vtu', 'summary.json']);
});

test('a shorter series replaces a longer one', async () => {
  const at = scratch();
  async function* statesAt(steps: number[]) {
    for (const step of steps) yield await Promise.resolve({ step, fields: [] });
  }
  for (const frames of [2, 1])
    await exportRun({ ...resultNamed('a'), statesAt }, at(), { formats: [], frames });
  expect(listing(at())).toEqual(['series', 'series.pvd', 'series/step-1.vtu', 'summary.json']);
});

test('a file that a cancel left half written goes, and a damaged list of files removes nothing', async () => {
  const at = scratch();
  mkdirSync(at('out'));
  for (const [writing, part, stays] of [
    ['result.vtu', 'out/result.vtu.part', false],
    ['../mine.txt', 'mine.txt.part', true],
  ] as const) {
    writeFileSync(at(part), 'half');
    writeFileSync(at('out/.fissura-run.json'), JSON.stringify({ files: {}, writing }));
    await exportRun(resultNamed('a'), at('out'), { formats: [] });
    expect(existsSync(at(part))).toBe(stays);
  }
});
