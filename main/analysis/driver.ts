import type { Backend, DamagePlan, Factors, Weakening } from '../engine/backend.ts';
import type { Checkpoint, DamageEvent, Field, FieldName, RunUpdate, Step, Summary } from '../study/result.ts';
import type { Evolution } from './evolving/evolution.ts';
import type { Machine, Response } from './machine.ts';
import type { Demand } from './meshing.ts';
import type { Progress } from './prepare/work.ts';
import type { Mounted } from './rigs/mount.ts';
import type { Specimen } from './specimen.ts';

export type Emit = (update: RunUpdate) => Promise<void>;

export function progressTo(emit: Emit): Progress {
  return (text, fraction) => void emit({ type: 'progress', text, fraction });
}

/** What an analysis adds to the summary, with the seconds that it solved for, and what it was done on. */
export type Findings = Partial<Summary> &
  Pick<Summary, 'solver' | 'device'> & { solve: number; specimen: Specimen; demand: Demand };

export interface Bench {
  mounted: Mounted;
  machine: Machine;
  /** The first solve, of the intact specimen. */
  intact: Response;
  emit: Emit;
  /** Steps to carry on from. */
  history: Step[];
  checkpoint?: Checkpoint | undefined;
}

export interface Outcome {
  /** Its warnings are added to the run's. */
  summary: Partial<Summary>;
  /** The state whose fields are reported, and which ones. */
  state: Factors;
  fields: FieldName[];
  /** Those of them that the back end does not have. */
  own?: Partial<Record<FieldName, Float32Array>>;
}

/** What it takes to rebuild a damage analysis's states from its steps. */
export interface Replay {
  plan: DamagePlan;
  redo: (event: DamageEvent) => Weakening;
  /** Whether a step's events come after its point of the curve, as in SLA, or before it. */
  events: 'after' | 'before';
}

/** An analysis whose settings have passed its checks. */
export interface Driver {
  warnings: string[];
  /** It rebuilds its states from its events, or else by taking its steps again from a checkpoint. */
  replay?: Replay;
  evolve?: (bench: Bench) => Promise<Evolution>;
  run(bench: Bench): Promise<Outcome>;
}

export async function readField(
  backend: Backend,
  { state, own }: Omit<Outcome, 'summary'>,
  name: FieldName,
): Promise<Field> {
  const values = own?.[name];
  return values ? { name, on: 'element', components: 1, values } : backend.field(state, name);
}

export async function emitFields(
  backend: Backend,
  shown: Omit<Outcome, 'summary'>,
  { composite }: Specimen,
  emit: Emit,
): Promise<void> {
  progressTo(emit)('Computing the fields', null);
  const names = [...shown.fields];
  if (backend.device.kind === 'mpi') names.unshift('partition');
  if (composite) names.push('solidShare');
  for (const name of names) await emit({ type: 'field', field: await readField(backend, shown, name) });
}
