/** What an engine keeps of the runs that are on view. */
import type { StoredField } from '../../../project/runs.ts';
import { InputError } from '../../../study/errors.ts';
import type { Checkpoint, FieldName } from '../../../study/result.ts';
import { MAX_COMPARED } from '../../../study/view.ts';
import { statesOf } from '../states.ts';
import { componentOf, largestOf } from './component.ts';
import { rememberLast } from './last.ts';
import { viewedProject } from './project.ts';

export interface ViewedRun {
  project: string;
  runId: number;
}

export interface ViewedState extends ViewedRun {
  /** Left out, the fields that the run stored at its end. */
  step?: number | undefined;
  threads?: number | undefined;
}

export interface StateView {
  fields: StoredField[];
  /** With no component, a vector's length. */
  component: (name: FieldName, component: number | null) => ReturnType<typeof componentOf>;
  movement: () => { values: Float32Array; largest: number };
}

export const viewedModel = rememberLast((project: string, runId: number) => {
  const model = viewedProject(project).runs.model(runId);
  if (!model) throw new InputError('This run ended before its model was stored. Run the study again.');
  return model;
}, MAX_COMPARED);

async function fieldsOf({ project, runId, step, threads }: ViewedState): Promise<StoredField[]> {
  const { runs } = viewedProject(project);
  if (step === undefined) return runs.fields(runId);
  const { definition: study, scanId } = runs.get(runId);
  const steps = runs.steps(runId);
  if (step >= steps.length) throw new InputError(`This run has no step ${step}. Choose an earlier one.`);
  const checkpointAt = (upTo: number): Checkpoint | undefined => runs.checkpoint(runId, 'state', upTo);
  const ofTheWhole = runs
    .fields(runId)
    .filter(({ name }) => name === 'crackProbability' || name === 'partition');
  for await (const { fields } of statesOf(
    { study, steps },
    { source: { project, scanId }, threads, checkpointAt },
    [step],
  ))
    return [
      ...fields.map((field): StoredField => ({
        ...field,
        read: (from, to) => field.values.subarray(from, to),
      })),
      ...ofTheWhole,
    ];
  return [];
}

function viewOf(fields: StoredField[]): StateView {
  function named(name: FieldName): StoredField {
    const field = fields.find((found) => found.name === name);
    if (!field) throw new InputError(`This run has no field "${name}". Choose another.`);
    return field;
  }
  return {
    fields,
    component: rememberLast((name: FieldName, component: number | null) =>
      componentOf(named(name), component),
    ),
    movement: rememberLast(() => {
      const values = named('displacement').read();
      return { values, largest: largestOf(values) };
    }),
  };
}

/** One state of each run is kept, so that its other fields and cuts come at once. */
const slotOf = rememberLast<[project: string, runId: number], { key?: string; view?: StateView }>(
  () => ({}),
  MAX_COMPARED,
);

export async function viewedState(state: ViewedState): Promise<StateView> {
  const { project, runId, step } = state;
  const slot = slotOf(project, runId);
  // A run that is carried on stores new fields at its new end.
  const key = String(step ?? viewedProject(project).runs.get(runId).endedAt);
  if (slot.key !== key) slot.view = undefined;
  slot.view ??= viewOf(await fieldsOf(state));
  slot.key = key;
  return slot.view;
}
