import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { hasClusterAddon } from '../../../main/engine/cluster/addon.ts';
import { beamFolder, eventsOf, FINE } from './beam.ts';
import { answer, barFolder, descendants, fissura, isAlive, start } from './fissura.ts';

/** Starts a long run on ranks, and waits for its first step. */
async function underWay(ranks: number) {
  const beam = beamFolder(FINE);
  mkdirSync(beam.at('scratch'));
  const { child, done } = start([
    ...beam.run,
    '--project',
    beam.project,
    '--ranks',
    String(ranks),
    '--scratch',
    beam.at('scratch'),
  ]);
  await vi.waitFor(async () => expect(await beam.steps()).not.toEqual([]), { timeout: 60_000, interval: 50 });
  return { ...beam, child, done, processes: descendants(child.pid!) };
}

describe.runIf(hasClusterAddon() && process.platform === 'linux')('with PETSc installed', () => {
  test('a rank that dies ends all, and the run resumes on another number to the events of one computer', async () => {
    const { at, project, steps, done, processes } = await underWay(2);
    process.kill(processes.at(-1), 'SIGKILL');
    expect(await done).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Rank 1 died \(Killed.*fissura resume/),
    });
    expect(processes.filter(isAlive)).toEqual([]);
    expect(readdirSync(at('scratch'))).toEqual([]);
    expect(await answer('list', project)).toMatchObject([{ status: 'interrupted' }]);

    const maxEvents = (await steps()).length + 10;
    const flags = ['--ranks', '3', '--max-events', String(maxEvents), '--out', at('out'), '--formats', 'vtk'];
    expect((await answer('resume', project, '1', ...flags)).ranks).toHaveLength(3);
    const whole = beamFolder({ ...FINE, maxEvents });
    await answer(...whole.run, '--project', whole.project);
    expect(eventsOf(await steps())).toEqual(eventsOf(await whole.steps()));
    expect(existsSync(at('out/result.pvtu'))).toBe(true);
  });

  test('no rank outlives a command that is stopped', async () => {
    const { at, child, done, processes } = await underWay(2);
    child.kill('SIGTERM');
    await done;
    expect(processes.filter(isAlive)).toEqual([]);
    expect(readdirSync(at('scratch'))).toEqual([]);
  });

  test("a launcher's words reach it as they are, and one that starts too few ranks is found out", async () => {
    const at = barFolder();
    const script = `printf '%s\\n' "$1" > "$0.word"; shift 3; exec mpirun -host localhost -n 1 "$@"`;
    writeFileSync(at('my launcher'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const flags = ['--ranks', '2', '--scratch', at(''), '--launcher', `"${at('my launcher')}" '$HOME; x'`];
    expect(await fissura('run', at('bar.study.json'), ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('was to start 2 ranks, but MPI found 1'),
    });
    expect(readFileSync(at('my launcher.word'), 'utf8')).toBe('$HOME; x\n');
  });

  test('a launcher that waits for its turn does not hold a refusal back', async () => {
    const at = barFolder({ scan: { path: 'bar.nrrd', crop: { from: [0, 0, 0], to: [1, 1, 1] } } });
    writeFileSync(at('queue'), '#!/bin/sh\necho $$ > "$0.pid"; exec sleep 600\n', { mode: 0o755 });
    const flags = ['--ranks', '2', '--scratch', at(''), '--launcher', at('queue')];
    expect(await fissura('run', at('bar.study.json'), ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('too small to give each of 2 ranks a part'),
    });
    expect(isAlive(Number(readFileSync(at('queue.pid'), 'utf8')))).toBe(false);
  });

  test.for([
    [
      ['--ranks', '1', '--launcher', 'absent-launcher', '--scratch'],
      /absent-launcher could not start the ranks. Check --launcher/,
    ],
    [['--ranks', '999999', '--scratch'], /has the memory for at most \d+ ranks/],
  ] as const)('%s is refused', async ([flags, message]) => {
    const at = barFolder();
    expect(await fissura('run', at('bar.study.json'), ...flags, at(''))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
