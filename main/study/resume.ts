import { hasSteps } from './analysis.ts';
import { InputError } from './errors.ts';
import { formatCount, STOP_REASONS } from './format.ts';
import { parseStudy } from './parse.ts';
import type { RunEntry } from './run.ts';
import type { Study } from './schema.ts';

/** New limits for a run that goes on. One that is left out stays as it was, and null lifts it. */
export interface Limits {
  maxEvents?: number | null | undefined;
  maxSteps?: number | null | undefined;
  stopAtLoadFraction?: number | null | undefined;
}

/** Why no limits would let this run go on, if that is so. */
export function whyNotResumable({ id, status, definition, summary }: RunEntry): string | undefined {
  if (status === 'running') return `Run ${id} is running. Wait for it, or pause it.`;
  if (summary && !hasSteps(definition.analysis))
    return `Run ${id} is a linear analysis, which has no steps to go on from. Run its study again.`;
  if (summary?.scatter)
    return `Run ${id} has all its samples, which were run to its limits. Run its study again.`;
  const stoppedBy = summary?.stoppedBy;
  if (!stoppedBy || ['maxEvents', 'maxSteps', 'stopAtLoadFraction'].includes(stoppedBy)) return undefined;
  return `Run ${id} has nothing left to do. ${STOP_REASONS[stoppedBy]}.`;
}

function checkExtension(
  { id, definition: { analysis: before }, summary }: RunEntry,
  { analysis }: Study,
): void {
  if (!summary) return;
  const { events = 0, steps = 0, stoppedBy } = summary;
  if (analysis.kind === 'phase-field' && (analysis.maxSteps ?? Infinity) <= steps) {
    throw new InputError(
      `Run ${id} has finished with ${formatCount(steps)} steps. To extend it, allow more than that (--max-steps).`,
      'analysis.maxSteps',
    );
  }
  if (analysis.kind === 'sla' && (analysis.maxEvents ?? Infinity) <= events) {
    throw new InputError(
      `Run ${id} has finished with ${formatCount(events)} events. To extend it, allow more than that (--max-events).`,
      'analysis.maxEvents',
    );
  }
  const share = (before as Limits).stopAtLoadFraction ?? 0;
  if (stoppedBy === 'stopAtLoadFraction' && ((analysis as Limits).stopAtLoadFraction ?? 0) >= share) {
    throw new InputError(
      `Run ${id} has finished under ${share} of its peak load. To extend it, give a lower share (--stop-at-load-fraction).`,
      'analysis.stopAtLoadFraction',
    );
  }
}

/** The study that a run goes on with. It is refused where the run could take no further step. */
export function studyToResume(run: RunEntry, limits: Limits): Study {
  const refusal = whyNotResumable(run);
  if (refusal) throw new InputError(refusal);
  const { definition } = run;
  if (typeof limits.maxEvents === 'number' && definition.analysis.kind !== 'sla') {
    throw new InputError(
      `Run ${run.id} goes in steps, so it has no limit on events. Leave out --max-events.`,
      'analysis.maxEvents',
    );
  }
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  if (definition.scatter && given.length > 0)
    throw new InputError(
      `The samples of run ${run.id} must all have the same limits. Resume it without new ones.`,
    );
  const settings = Object.entries<unknown>({ ...definition.analysis, ...Object.fromEntries(given) });
  const analysis = Object.fromEntries(settings.filter(([, value]) => value !== null));
  const study = parseStudy({ ...definition, analysis });
  checkExtension(run, study);
  return study;
}
