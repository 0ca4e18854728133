/** Analyses that change all elements in every step. No log could hold that, so they save checkpoints. */
import type { Checkpoint, Step, Summary } from '../../study/result.ts';
import { Cadence } from '../checkpoints.ts';
import type { Ending } from '../damage/fracture.ts';
import type { Bench, Driver, Outcome } from '../driver.ts';

const REPORT_INTERVAL_MS = 100;

/** Each method is given the steps that led to the present state. */
export interface Evolution extends Disposable {
  /** Takes the next step, or says why there is none. */
  advance(steps: Step[]): Promise<Step | Ending>;
  save(): Pick<Checkpoint, 'values' | 'facts'>;
  restore(checkpoint: Checkpoint, steps: Step[]): Promise<void>;
  progress(steps: Step[]): { text: string; fraction: number | null };
  shown(steps: Step[]): Promise<Omit<Outcome, 'summary'>>;
  summary(steps: Step[], ending: Ending): Promise<Partial<Summary>>;
}

/** Takes an evolution that has made `made` of these steps through the rest, from a checkpoint if that is further. */
export async function catchUp(
  evolution: Evolution,
  made: number,
  steps: Step[],
  checkpoint: Checkpoint | undefined,
): Promise<void> {
  let count = made;
  if (checkpoint && checkpoint.step >= made) {
    count = checkpoint.step + 1;
    await evolution.restore(checkpoint, steps.slice(0, count));
  }
  for (; count < steps.length; count++) await evolution.advance(steps.slice(0, count));
}

async function follow(evolution: Evolution, { emit, history, checkpoint }: Bench): Promise<Outcome> {
  const steps = [...history];
  await catchUp(evolution, 0, steps, checkpoint);
  const cadence = new Cadence();
  let [reported, saved, reportedAt] = [steps.length, (checkpoint?.step ?? -1) + 1, -Infinity];
  const report = async (): Promise<void> => {
    if (reported < steps.length) await emit({ type: 'steps', steps: steps.slice(reported) });
    [reported, reportedAt] = [steps.length, performance.now()];
  };
  const save = async (): Promise<void> => {
    await report();
    if (saved === steps.length) return;
    const state = evolution.save();
    await emit({ type: 'checkpoint', checkpoint: { kind: 'state', step: steps.length - 1, ...state } });
    cadence.noteSaved(state.values.byteLength);
    saved = steps.length;
  };

  for (;;) {
    const next = await evolution.advance(steps).catch(async (error: unknown) => {
      await report();
      throw error;
    });
    if (typeof next === 'string') {
      await save();
      const shown = await evolution.shown(steps);
      const summary = await evolution.summary(steps, next);
      return { ...shown, summary: { ...summary, steps: steps.length, stoppedBy: next } };
    }
    steps.push(next);
    if (cadence.isDue) await save();
    if (performance.now() - reportedAt < REPORT_INTERVAL_MS) continue;
    await report();
    await emit({ type: 'progress', ...evolution.progress(steps) });
  }
}

export function evolvingDriver(evolve: NonNullable<Driver['evolve']>, warnings: string[] = []): Driver {
  return {
    warnings,
    evolve,
    async run(bench) {
      using evolution = await evolve(bench);
      return await follow(evolution, bench);
    },
  };
}
