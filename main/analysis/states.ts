import { cpuBackend, useThreads } from '../engine/cpu.ts';
import type { Scan } from '../scan/scan.ts';
import type { Field, Step } from '../study/result.ts';
import type { TestedStudy } from '../study/schema.ts';
import type { State } from '../study/states.ts';
import { DAMAGE_FIELDS } from './driver.ts';
import { Machine } from './machine.ts';
import type { OpenMask } from './prepare/work.ts';
import { setUp } from './set-up.ts';

/** A damage run, with all that it started from. */
export interface LoggedRun {
  study: TestedStudy;
  scan: Scan;
  openMask?: OpenMask | undefined;
  history: Step[];
  threads?: number | undefined;
}

/** The states at these steps, in ascending order. They share one set-up, and each takes one solve. */
export async function* rebuildStates(
  { study, scan, openMask, history, threads }: LoggedRun,
  steps: number[],
): AsyncGenerator<State> {
  useThreads(threads);
  const { mounted, driver, problem, demand } = await setUp(study, scan, () => undefined, openMask);
  const backend = cpuBackend(problem, demand);
  try {
    if (!driver.replay) throw new Error('This analysis keeps no log to rebuild a state from.');
    const { plan, redo, events } = driver.replay;
    const machine = new Machine(backend, mounted, study.solver);
    await machine.solve();
    await backend.watch(plan);

    let replayed = 0;
    for (const step of steps.toSorted((a, b) => a - b)) {
      const due = Math.max(events === 'before' ? step + 1 : step, 0);
      for (const { events, factors } of history.slice(replayed, due))
        await backend.weaken(events.map(redo), factors);
      if (due > replayed) await machine.solve();
      replayed = due;

      const fields: Field[] = [];
      for (const name of DAMAGE_FIELDS) fields.push(await backend.field(history[step]?.factors ?? [0], name));
      yield { step, fields };
    }
  } finally {
    backend.close();
  }
}
