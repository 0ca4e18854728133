import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runFileIntoProject } from '../../../main/jobs/run-file.ts';
import { readStudyFile } from '../../../main/jobs/study-file.ts';
import { PAUSE } from '../../../main/study/run.ts';
import { expectNear } from '../analysis/near.ts';
import { beamFolder, eventsOf, FINE } from './beam.ts';
import { answer, descendants, fissura, start } from './fissura.ts';

test.runIf(process.platform === 'linux')(
  'a run whose engine was killed resumes to the same events as an unbroken one',
  async () => {
    const { project, run, steps } = beamFolder(FINE);
    const { child, done } = start([...run, '--project', project]);
    await vi.waitFor(async () => expect(await steps()).not.toEqual([]), { timeout: 30_000, interval: 10 });
    process.kill(descendants(child.pid!).at(-1)!, 'SIGKILL');
    await done;
    expect(await answer('list', project)).toMatchObject([{ status: 'interrupted', paused: false }]);
    const maxEvents = (await steps()).length + 300;
    const whole = beamFolder({ ...FINE, maxEvents });

    const resumed = await answer('resume', project, '1', '--max-events', String(maxEvents), '--threads', '1');
    const unbroken = await answer(...whole.run, '--project', whole.project);
    expect(resumed.events).toBe(maxEvents);
    expect(eventsOf(await steps())).toEqual(eventsOf(await whole.steps()));
    for (const key of ['peakLoad', 'dissipatedEnergy', 'externalWork'])
      expectNear(resumed[key], unbroken[key], 1e-4);
    expect(await answer('list', project)).toMatchObject([{ status: 'finished', error: null }]);
  },
);

test('a paused run is listed as cancelled and paused, and resumes', async () => {
  const { at, project } = beamFolder(FINE);
  const abort = new AbortController();
  const onUpdate = ({ type }: { type: string }) => void (type === 'steps' && abort.abort(PAUSE));
  const running = runFileIntoProject(readStudyFile(at('beam.json')), project, {
    signal: abort.signal,
    onUpdate,
    threads: 1,
  });
  await expect(running).rejects.toThrow('Cancelled');
  expect(await answer('list', project)).toMatchObject([{ status: 'cancelled', paused: true }]);
  expect(await answer('resume', project, '1', '--max-events', '20', '--threads', '1')).toMatchObject({
    events: 20,
  });
});

test('a finished run is extended by wider limits, and records them', async () => {
  const { at, project, run, steps } = beamFolder({ maxEvents: 5, stopAtLoadFraction: 0.5 });
  const resume = (...words: string[]) => ['resume', project, '1', '--threads', '1', ...words];
  const refused = (text: string) => ({ status: 2, stderr: expect.stringContaining(text) });
  await answer(...run, '--project', project);
  expect(await fissura(...resume())).toMatchObject(refused('--max-events'));

  const half = await answer(...resume('--max-events', '5000'));
  expect(half.stoppedBy).toBe('stopAtLoadFraction');
  expect(await fissura(...resume('--max-events', '6000'))).toMatchObject(refused('--stop-at-load-fraction'));

  const whole = await answer(
    ...resume('--stop-at-load-fraction', '0', '--out', at('out'), '--formats', 'csv,html'),
  );
  expect(whole.events).toBeGreaterThan(half.events);
  expect(eventsOf(await steps())).toHaveLength(whole.events);
  expect(readFileSync(at('out/report.html'), 'utf8')).toContain('Energy balance');
  expect(await answer('list', project)).toMatchObject([
    {
      definition: { analysis: { maxEvents: 5000, stopAtLoadFraction: 0 } },
      summary: { events: whole.events },
    },
  ]);
  expect(await fissura(...resume())).toMatchObject(refused('nothing left to do'));
});
