import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { withProject } from '../../../main/project/project.ts';
import { writeNrrd } from '../fixtures.ts';
import { answer, barFolder, descendants, fissura, isAlive, start } from './fissura.ts';

/** The system's own Node where there is one. If it is older, the launcher stays as a process of its own. */
const SYSTEM_NODE = process.env
  .PATH!.split(delimiter)
  .map((folder) => join(folder, 'node'))
  .find((path) => !path.includes('node_modules') && existsSync(path));
const PATIENCE = { timeout: 30_000, interval: 50 };

/** Starts a run of many minutes and waits until it has stored some steps. */
async function longRun() {
  const at = barFolder({ analysis: { kind: 'sla', band: 0, teeth: 200, reduction: 1.05 } });
  writeNrrd(at('bar.nrrd'), [24, 24, 24], ([x, y, z]) => Number(x > 3 || z !== 12 + (y % 2)));
  const project = at('a.fissura');
  const { child, done } = start(
    ['run', at('bar.study.json'), '--project', project, '--threads', '1', '--json'],
    SYSTEM_NODE,
  );
  const steps = () => withProject(project, 'read', ({ runs }) => runs.steps(1).length);
  await vi.waitFor(async () => expect(await steps()).toBeGreaterThan(0), PATIENCE);
  const processes = descendants(child.pid!);

  async function expectEnding(run: object) {
    await vi.waitFor(() => expect(processes.filter(isAlive)).toEqual([]), PATIENCE);
    expect(await answer('list', project)).toMatchObject([run]);
    expect(await steps()).toBeGreaterThan(0);
    expect(readdirSync(at()).filter((name) => name.includes('-lock-'))).toEqual([]);
  }
  return { at, project, child, done, engine: processes.at(-1)!, expectEnding };
}

describe.runIf(process.platform === 'linux')(
  'a run that is stopped keeps its steps and leaves no process',
  () => {
    test.for(['SIGINT', 'SIGTERM'] as const)('%s cancels it', async (signal) => {
      const { child, done, expectEnding } = await longRun();
      child.kill(signal);
      expect(await done).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/Cancelled\.\n$/) });
      await expectEnding({ status: 'cancelled' });
    });

    test.for([
      ['SIGINT', 'cancelled', /Cancelled/],
      ['SIGKILL', 'interrupted', /engine was killed.*memory/],
      ['SIGSEGV', 'failed', /engine stopped unexpectedly \(SIGSEGV\)/],
    ] as const)('%s to the engine shows as %s', async ([signal, status, message]) => {
      const { engine, done, expectEnding } = await longRun();
      process.kill(engine, signal);
      expect(await done).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
      await expectEnding({ status, error: status !== 'cancelled' ? expect.stringMatching(message) : null });
    });

    test('it is running while its command lives, and interrupted once that is killed', async () => {
      const { at, project, child, expectEnding } = await longRun();
      expect(await answer('list', project)).toMatchObject([{ status: 'running' }]);
      child.kill('SIGKILL');
      await expectEnding({ status: 'interrupted' });
      expect(await fissura('export', project, '1', '--out', at('out'))).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('curve.csv'),
        stderr: expect.stringContaining('interrupted'),
      });
    });
  },
);
