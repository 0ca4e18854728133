import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { nrrdFile } from '../../../main/export/nrrd.ts';
import { slurmScript } from '../../../main/export/slurm.ts';
import { exportJob } from '../../../main/jobs/engine/export-job.ts';
import { exportStoredRun } from '../../../main/jobs/engine/export.ts';
import { packSource } from '../../../main/jobs/engine/pack.ts';
import { surveyScan } from '../../../main/jobs/engine/survey.ts';
import { importJob } from '../../../main/jobs/import-job.ts';
import { Project, withProject } from '../../../main/project/project.ts';
import { openScan } from '../../../main/scan/open.ts';
import { jobProblems } from '../../../main/study/cluster-job.ts';
import { isStale } from '../../../main/study/stale.ts';
import { greyScanOf } from '../../analyse.ts';
import { addPartition } from '../../partition.ts';
import { BAR_STUDY, scratch, writeNrrd } from '../fixtures.ts';
import { answer, barFolder, LAUNCHER } from './fissura.ts';

const JOB = { ranks: 4, hours: 1 };

const quiet = () => Promise.resolve();

/** As an import does, but in this process. */
async function store({ scans }: Project, path: string) {
  const entry = { ...(await surveyScan({ path }, quiet)), name: path, source: path };
  return scans.add(entry, (keep) => packSource({ path }, (bricks) => Promise.resolve(keep(bricks))));
}

function alter(path: string, sql: string) {
  const db = new Sqlite(path);
  db.exec(sql);
  db.close();
}

test("a job's scan is read again with its samples and its whole header", async () => {
  const path = scratch()('scan.nrrd');
  const { header: plain, slices } = greyScanOf([5, 3, 7], (x, y, z) => Math.sin(x + 9 * y * z));
  const header = {
    intake: { crop: { from: [2, 0, 0], to: [12, 6, 14] }, bin: 2 },
    ...plain,
    slope: 1 / 3,
    unit: 'HU',
    density: { slope: 0.7, intercept: -2 },
    warnings: ['C:\\new\\µ "a":= b\nc'],
  };
  await writeFile(path, nrrdFile({ header, slices }));
  const read = await openScan(path);
  expect(JSON.stringify(read.header)).toBe(JSON.stringify(header));
  expect(await Array.fromAsync(read.slices(0, 7))).toEqual(await Array.fromAsync(slices(0, 7)));

  // Another program may crop the voxels and keep the key.
  writeFileSync(path, readFileSync(path, 'latin1').replace('sizes: 5 3 7', 'sizes: 5 3 6'), 'latin1');
  expect((await openScan(path)).header).toMatchObject({ dims: [5, 3, 6], slope: 1 });
});

test("users' text cannot leave its place in the script", () => {
  const job = { ranks: 64, nodes: 2, hours: 25.5, memory: 1.5, partition: 'a,b', account: 'p-1' };
  const script = slurmScript('Bétón "1"\n$(touch x) #', job);
  expect(script.split('\n\n')[0].split('\n#SBATCH --').slice(1)).toEqual([
    ...['job-name=Beton-1-touch-x', 'ntasks=64', 'nodes=2', 'time=1-01:30:00'],
    ...['mem-per-cpu=1536M', 'partition=a,b', 'account=p-1'],
  ]);
  expect(script.match(/touch/g)).toHaveLength(1);
  expect(jobProblems(job)).toEqual({});
  for (const account of ['a\nb', 'a\n', 'a b', 'a#b', '"a', 'a\\', '-x'])
    expect(jobProblems({ ...job, account })).toHaveProperty('account');
  expect(jobProblems({ ...job, nodes: 65 })).toHaveProperty('nodes');
});

test.skipIf(process.platform === 'win32')('a job goes out, is stopped, goes on, and comes back', async () => {
  const at = barFolder();
  writeNrrd(at('core.nrrd'), [3, 2, 8], ([x]) => Number(x < 2), 0.5);
  const [path, folder, results] = [at('own.fissura'), at('a job'), at('a job/results.fissura')];
  const project = new Project(path, 'create');
  onTestFinished(() => project.close());
  const { runs } = project;
  const [scan, mask] = [await store(project, at('bar.nrrd')), await store(project, at('core.nrrd'))];
  const prepare = { region: { kind: 'mask', path: 'core.nrrd', digest: mask.digest } };
  const study = { ...BAR_STUDY, prepare, analysis: { kind: 'sla', maxEvents: 6, band: 0 } };
  project.studies.add({ scanId: scan.id, name: 'bar', definition: study });
  await answer(
    'job',
    'export',
    path,
    'bar',
    '--out',
    folder,
    '--ranks',
    '4',
    '--hours',
    '0,5',
    '--method',
    'bddc',
  );
  await expect(importJob(project, at())).rejects.toThrow("not a job's folder");
  await expect(importJob(project, folder)).rejects.toThrow('no results.fissura');

  // This fissura notes its words, and does only the first run, on one computer.
  mkdirSync(at('bin'));
  const real = `exec "${process.execPath}" "${LAUNCHER}"`;
  const mock = `#!/bin/bash\n[ $1 = list ] && ${real} "$@"\necho "$@"\n[ $1 = run ] || exit 0\n${real} run $2 $7 $8 --threads 1 >&2`;
  writeFileSync(at('bin/fissura'), mock, { mode: 0o755 });
  const submit = (ranks: string, cwd = folder) => {
    const env = { ...process.env, PATH: `${at('bin')}:${process.env.PATH}`, SLURM_NTASKS: ranks };
    const { status, stdout, stderr } = spawnSync('bash', [at('a job/job.sh')], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return status === 0 ? stdout.trim() : stderr;
  };
  expect(submit('4', at())).toContain("Change to the job's folder");
  expect(submit('4')).toBe(
    'run study.json --ranks 4 --launcher srun --project results.fissura --out results',
  );
  expect(submit('4')).toBe('export results.fissura 1 --out results');
  await addPartition(results, 2, ([, , z]) => z >> 2);
  copyFileSync(results, at('finished.fissura'));
  const held = ({ runs }: Project, id: number) => ({
    model: runs.model(id),
    steps: runs.steps(id),
    fields: runs.fields(id).map(({ name, read }) => [name, read()]),
  });
  const whole = await withProject(results, 'read', (job) => held(job, 1));
  const finished = (sql = '') => {
    copyFileSync(at('finished.fissura'), results);
    alter(results, sql);
  };
  const KILLED = `UPDATE runs SET status = 'running', summary = NULL;
    DELETE FROM arrays WHERE name != 'labels'; DELETE FROM events WHERE step > 2; DELETE FROM steps WHERE step > 2;`;
  finished(KILLED);
  expect(submit('3')).toBe('resume results.fissura 1 --ranks 3 --launcher srun --out results');

  expect(await answer('job', 'import', path, folder)).toMatchObject({
    runId: 1,
    change: 'added',
    finished: false,
  });
  expect([runs.get(1).status, runs.steps(1)]).toEqual(['interrupted', whole.steps.slice(0, 3)]);
  expect(await importJob(project, folder)).toMatchObject({ runId: 1, change: 'none' });

  const before = runs.list();
  for (const [sql, message] of [
    ["UPDATE scans SET digest = 'other'", 'another scan'],
    [`UPDATE runs SET definition = json_set(definition, '$.phases[0].material.E', 1)`, 'differ in "phases"'],
    ["UPDATE array_chunks SET data = x'00' WHERE name = 'stress'", 'results.fissura is damaged'],
    ['DELETE FROM runs', 'holds no run'],
  ]) {
    finished(sql);
    await expect(importJob(project, folder)).rejects.toThrow(message);
  }
  finished();
  await expect(importJob(project, folder, { signal: AbortSignal.abort() })).rejects.toThrow('Cancelled');
  await expect(
    withProject(at('other.fissura'), 'create', (other) => importJob(other, folder)),
  ).rejects.toThrow('other.fissura does not have');
  expect(runs.list()).toEqual(before);

  const { runId, change } = await importJob(project, folder);
  expect([change, runs.list().map(({ id }) => id)]).toEqual(['updated', [runId]]);
  expect(held(project, runId)).toEqual(whole);
  await exportStoredRun({ project: path, runId, folder: at('out'), formats: ['vtk'] }, quiet);
  expect(readdirSync(at('out'))).toEqual(['.fissura-run.json', 'pieces', 'result.pvtu', 'summary.json']);
  // The mask leaves 2 x 2 x 4 voxels to each rank.
  expect(readFileSync(at('out/pieces/rank-1.vtu'), 'latin1')).toContain('Points="45" NumberOfCells="16"');
  const run = runs.get(runId);
  expect(run).toMatchObject({
    status: 'finished',
    summary: { events: 6 },
    definition: { solver: { onRanks: 'bddc' } },
  });
  expect(isStale(run, project.studies.get(run.studyId).definition)).toBe(false);

  // What was done here since is kept, whether the job falls short of it or went another way.
  await answer('resume', path, String(runId), '--max-events', '8', '--threads', '1');
  expect(await importJob(project, folder)).toMatchObject({ runId, change: 'none' });
  finished('UPDATE steps SET force = 1 WHERE step = 5');
  expect(await importJob(project, folder)).toMatchObject({ change: 'added' });
  expect(runs.get(runId).summary?.events).toBe(8);

  const exportTo = (target: string, studyId = 1) =>
    exportJob({ project: path, studyId, folder: target, job: JOB }, quiet);
  const files = readdirSync(folder);
  await expect(exportTo(folder)).rejects.toThrow('holds the results');
  await expect(exportTo(at())).rejects.toThrow('holds other files');
  const definition = { ...BAR_STUDY, analysis: { kind: 'phase-field' } };
  const { id } = project.studies.add({ scanId: run.scanId, name: 'smeared', definition });
  await expect(exportTo(at('new'), id)).rejects.toThrow('Ranks run linear analysis and SLA');
  expect([readdirSync(folder), existsSync(at('new'))]).toEqual([files, false]);
});
