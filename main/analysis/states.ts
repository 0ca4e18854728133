import { cpuBackend, useThreads } from '../engine/cpu.ts';
import type { Scan } from '../scan/scan.ts';
import { fieldsOf, type Checkpoint, type Field, type Step } from '../study/result.ts';
import type { TestedStudy } from '../study/schema.ts';
import type { State } from '../study/states.ts';
import { readField, type Bench, type Outcome, type Replay } from './driver.ts';
import { catchUp, type Evolution } from './evolving/evolution.ts';
import { Machine } from './machine.ts';
import type { OpenMask } from './prepare/work.ts';
import { setUp } from './set-up.ts';

/** A damage run, with all that it started from. */
export interface LoggedRun {
  study: TestedStudy;
  scan: Scan;
  openMask?: OpenMask | undefined;
  history: Step[];
  /** Its last saved state, up to a step. */
  checkpointAt?: ((step: number) => Checkpoint | undefined) | undefined;
  threads?: number | undefined;
}

type Shown = Omit<Outcome, 'summary'>;

async function* replayed(
  { machine, history }: Bench,
  { plan, redo, events }: Replay,
  steps: number[],
): AsyncGenerator<Shown> {
  await machine.backend.watch(plan);
  let done = 0;
  for (const step of steps) {
    const due = Math.max(events === 'before' ? step + 1 : step, 0);
    for (const { events, factors } of history.slice(done, due))
      await machine.backend.weaken(events.map(redo), factors);
    if (due > done) await machine.solve();
    done = due;
    yield { state: history[step]?.factors ?? [0], fields: fieldsOf({ kind: 'sla' }) };
  }
}

async function* retaken(
  opened: Evolution,
  { history, checkpointAt }: LoggedRun,
  steps: number[],
): AsyncGenerator<Shown> {
  using evolution = opened;
  let done = 0;
  for (const step of steps) {
    const upTo = history.slice(0, step + 1);
    await catchUp(evolution, done, upTo, checkpointAt?.(step));
    done = upTo.length;
    yield await evolution.shown(upTo);
  }
}

/** The states at these steps, in ascending order. They share one set-up. */
export async function* rebuildStates(run: LoggedRun, wanted: number[]): AsyncGenerator<State> {
  const { study, scan, openMask, history, threads } = run;
  useThreads(threads);
  const { mounted, driver, problem, demand } = await setUp(study, scan, () => undefined, openMask);
  const backend = cpuBackend(problem, demand);
  try {
    const machine = new Machine(backend, mounted, study.solver);
    const bench = { mounted, machine, intact: await machine.solve(), history, emit: () => Promise.resolve() };
    const steps = wanted.toSorted((a, b) => a - b);
    const states = driver.evolve
      ? retaken(await driver.evolve(bench), run, steps)
      : driver.replay && replayed(bench, driver.replay, steps);
    if (!states) throw new Error('This analysis keeps no log to rebuild a state from.');
    let index = 0;
    for await (const shown of states) {
      const fields: Field[] = [];
      for (const name of shown.fields) fields.push(await readField(backend, shown, name));
      yield { step: steps[index++] ?? 0, fields };
    }
  } finally {
    backend.close();
  }
}
