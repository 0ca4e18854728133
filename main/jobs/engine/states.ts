import type { LoggedRun } from '../../analysis/states.ts';
import type { Step } from '../../study/result.ts';
import { tested, type Study } from '../../study/schema.ts';
import type { State } from '../../study/states.ts';
import { masksOf, openSource, type ScanSource } from './source.ts';

export interface Rebuilding extends Pick<LoggedRun, 'checkpointAt'> {
  source: ScanSource;
  threads?: number | undefined;
}

/** A run's states at the wanted steps. The solver is loaded only if one is asked for. */
export async function* statesOf(
  { study, steps }: { study: Study; steps: Step[] },
  { source, threads, checkpointAt }: Rebuilding,
  wanted: number[],
): AsyncGenerator<State> {
  const { rebuildStates } = await import('../../analysis/states.ts');
  const scan = await openSource(source);
  yield* rebuildStates(
    { study: tested(study), scan, openMask: masksOf(source), history: steps, threads, checkpointAt },
    wanted,
  );
}
