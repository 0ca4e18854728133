import { hasSteps } from './analysis.ts';
import { InputError } from './errors.ts';
import type { Field } from './result.ts';
import type { Study } from './schema.ts';

export const MAX_FRAMES = 1000;

/** The fields at a point of a run's curve, rebuilt from its log. */
export interface State {
  /** From 0; -1 is the specimen before it is loaded. */
  step: number;
  fields: Field[];
}

/** The states to export besides the last. */
export interface WantedStates {
  step?: number | undefined;
  /** How many make up a time series. */
  frames?: number | undefined;
}

/** Steps at even intervals up to the last, and from the first if there are two or more. */
export function frameSteps(frames: number, steps: number): number[] {
  const count = Math.min(frames, steps);
  return Array.from({ length: count }, (_, frame) =>
    Math.round((steps - 1) * (count > 1 ? frame / (count - 1) : 1)),
  );
}

export function checkWantedStates(
  { step, frames }: WantedStates,
  { analysis }: Study,
  steps = Infinity,
): void {
  if (step === undefined && frames === undefined) return;
  const remedy = `Leave out ${step === undefined ? '--frames' : '--step'}.`;
  if (!hasSteps(analysis)) throw new InputError(`A linear analysis has only one state. ${remedy}`);
  if (steps === 0) throw new InputError(`The run has no steps. ${remedy}`);
  if (step !== undefined && step >= steps)
    throw new InputError(`The run has no step ${step}. Choose one from 0 to ${steps - 1}.`);
}
