import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import open from 'open';
import { expect, test, vi } from 'vitest';
import { createHandler } from '../../../main/api/handler.ts';
import { outcomesOf } from '../../../main/study/outcomes.ts';
import { BAR_STUDY, writeNrrd } from '../fixtures.ts';
import { newProject } from './client.ts';

vi.mock('open', () => ({ default: vi.fn(async () => undefined) }));

async function withBar() {
  const { api, path, workspace } = await newProject();
  writeNrrd(path('bar.nrrd'), [2, 2, 4], () => 1);
  writeFileSync(path('bar.json'), JSON.stringify(BAR_STUDY));
  const { id } = await api.importStudy({ path: path('bar.json') });
  const save = (changes: object, more = {}) =>
    api.saveStudy({ project: workspace.project.path, id, definition: { ...BAR_STUDY, ...changes }, ...more });
  async function table() {
    for (let status = await api.status({}); status.queue.current;)
      status = await api.status({ seen: status.revision });
    const contents = (await api.contents({}))!;
    return outcomesOf(contents, contents.sweeps[0]).map(({ status, stale, summary, error }) =>
      summary ? [Math.round(summary.stiffness), stale] : [status, error],
    );
  }
  return { api, path, id, save, table };
}

test('a run that waits keeps the study as it was when it was queued', async () => {
  const { api, id, save, table } = await withBar();
  expect(await api.startRun({ studyId: id })).toBe(1);
  await save({ scan: { path: 'bar.nrrd', spacing: 2 } });
  expect(await api.startRun({ studyId: id })).not.toBe(1);
  await save({ scan: { path: 'bar.nrrd', spacing: 3 } });
  // E A / L = 30 000 x the voxel size
  expect(await table()).toEqual([
    [30_000, true],
    [60_000, true],
  ]);
});

test('a sweep guesses no voxel size, and later runs only what is outstanding', async () => {
  const { api, path, id, save, table } = await withBar();
  await api.importScan({ path: writeNrrd(path('long.nrrd'), [2, 2, 8], () => 1, null) });
  const sweep = await api.startSweep({ studyId: id, variations: [], scanIds: [1, 2], whole: false });
  expect(await table()).toEqual([
    [30_000, false],
    ['refused', expect.stringMatching(/voxel size/)],
  ]);

  await save({ scan: { path: 'long.nrrd', spacing: 4 } }, { id: 3 });
  await api.resumeSweep({ id: sweep });
  expect(await table()).toEqual([
    [30_000, false],
    [60_000, false],
  ]);
  expect((await api.contents({}))!.runs).toHaveLength(2);

  await api.describeSpecimen({ scanId: 1, name: '=cmd', notes: "'; DROP TABLE scans; --" });
  await api.removeSpecimen({ scanId: 2 });
  await api.exportTable({ sweepId: sweep, path: path('table.csv') });
  expect(readFileSync(path('table.csv'), 'utf8')).toMatch(/^Specimen,.*\n'=cmd,bar,1,finished,.*\n$/);
  await api.removeSweep({ id: sweep });
  expect(await api.contents({})).toMatchObject({
    scans: [{ name: '=cmd', notes: "'; DROP TABLE scans; --" }],
    studies: [{ name: 'bar' }],
    runs: [],
    sweeps: [],
  });
});

test('notes written after a run are in its report, as text', async () => {
  const { api, path, id, save, table } = await withBar();
  await api.startRun({ studyId: id });
  await save({ notes: '<script>one</script>\ntwo' });
  await api.describeSpecimen({ scanId: 1, name: 'Core "7"', notes: 'Kept wet' });
  expect(await table()).toEqual([[30_000, false]]);
  await api.exportRun({ runId: 1, folder: path('out'), formats: ['html'] });
  const report = readFileSync(path('out/report.html'), 'utf8');
  expect(report).toMatch(/Notes<[^]*Core &\W?\w+;7[^]*Kept wet[^]*script&\W?\w+;one[^]*>two</);
  expect(report).not.toContain('<script>one');
});

test('opens what it has exported, and nothing else', async () => {
  const { api, path, id, table } = await withBar();
  await api.startRun({ studyId: id });
  await table();
  await api.exportRun({ runId: 1, folder: path('out'), formats: ['csv'] });
  const refusal = { message: expect.stringContaining('There is no export') };
  await expect(api.openExport({ folder: path(), report: false })).rejects.toMatchObject(refusal);
  await expect(api.openExport({ folder: path('out'), report: true })).rejects.toMatchObject(refusal);
  writeFileSync(path('out/report.pdf'), '');
  for (const report of [true, false]) await api.openExport({ folder: path('out'), report });
  expect(vi.mocked(open).mock.calls).toEqual([[path('out/report.pdf')], [path('out')]]);
});

test('where two windows edit one study, both versions are kept', async () => {
  const { api, id, save } = await withBar();
  expect(await save({ notes: 'first' }, { revision: 0 })).toEqual({ id, revision: 1 });
  expect((await save({ notes: 'second' }, { revision: 0 })).id).not.toBe(id);
  expect((await api.contents({}))!.studies).toMatchObject([
    { name: 'bar', definition: { notes: 'first' } },
    { name: 'bar (2)', definition: { notes: 'second' } },
  ]);
});

test('dropped files are copied into their own folder alone, and cleared away', async () => {
  const { api, workspace } = await newProject();
  const drop = async (name: string) =>
    (
      await createHandler(workspace)(
        new Request(`fissura://app/drop?${new URLSearchParams({ name })}`, {
          method: 'POST',
          body: 'voxels',
        }),
      )
    ).status;
  expect(await drop('early.tif')).toBe(400);
  const folder = await api.beginDrop({});
  expect(await drop('slices/1 & 2.tif')).toBe(200);
  expect(readFileSync(join(folder, 'slices', '1 & 2.tif'), 'utf8')).toBe('voxels');
  for (const name of ['slices/../a.tif', 'slices//a.tif', 'slices\\a.tif', ''])
    expect(await drop(name), name).toBe(400);
  await api.endDrop({});
  expect(existsSync(folder)).toBe(false);
});
