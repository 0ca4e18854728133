import { InputError } from '../study/errors.ts';
import { FIELDS, type Checkpoint, type Model, type Step, type Summary } from '../study/result.ts';
import type { LazyField, RunEntry, RunStatus } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import type { Settings } from '../study/sweep.ts';
import { listArrays, readArray } from './arrays.ts';
import { readCheckpoint } from './checkpoints.ts';
import { copyRun, type Copying } from './copy.ts';
import type { Database } from './database.ts';
import { isHeld } from './lease.ts';
import { readModel } from './model.ts';
import { RunRecorder, type NewRun, type ResumedRun } from './recorder.ts';
import { readSteps } from './steps.ts';

type Row = Omit<RunEntry, 'status' | 'paused' | 'definition' | 'settings' | 'summary'> & {
  status: RunStatus | 'paused';
  definition: string;
  settings: string;
  summary: string | null;
  lease: string | null;
};

/** `read` also takes a range of the values, and unpacks no more than it must. */
export type StoredField = Omit<LazyField, 'read'> & { read: (from?: number, to?: number) => Float32Array };

export class Runs {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  list(): RunEntry[] {
    return this.#select('TRUE');
  }

  get(id: number): RunEntry {
    const [run] = this.#select('runs.id = ?', id);
    if (!run)
      throw new InputError(`The project ${this.#db.path} has no run ${id}. Choose one that it lists.`);
    return run;
  }

  /** How long the study's last finished run took, of those with steps or of those without. */
  lastSeconds(studyId: number, stepped: boolean): number | undefined {
    return this.#db.all<{ seconds: number }>(
      `SELECT summary ->> '$.seconds.total' AS seconds FROM runs
       WHERE study_id = ? AND summary IS NOT NULL AND (definition ->> '$.analysis.kind' != 'linear') = ?
       ORDER BY id DESC LIMIT 1`,
      studyId,
      Number(stepped),
    )[0]?.seconds;
  }

  start(run: NewRun | ResumedRun): RunRecorder {
    return new RunRecorder(this.#db, run);
  }

  /** Adds a run of another project, and returns the id that it gets. */
  copy(from: Runs, id: number, copying: Copying): Promise<number> {
    return copyRun(from.#db, from.get(id), this.#db, copying);
  }

  /** The steps stored so far, from the one with index `from`. */
  steps(id: number, from = 0): Step[] {
    return readSteps(this.#db, id, from);
  }

  checkpoint(id: number, kind: Checkpoint['kind'], upTo = Number.MAX_SAFE_INTEGER): Checkpoint | undefined {
    return readCheckpoint(this.#db, id, kind, upTo);
  }

  /** Undefined where the run ended before its model was stored. */
  model(id: number): Model | undefined {
    return readModel(this.#db, id);
  }

  fields(id: number): StoredField[] {
    return listArrays(this.#db, id)
      .filter(({ name }) => name in FIELDS)
      .map((array) => ({
        ...(array as Omit<LazyField, 'read'>),
        read: (from = 0, to = Infinity) =>
          new Float32Array(readArray(this.#db, id, array.name, 4 * from, 4 * to)),
      }));
  }

  remove(id: number): void {
    if (this.get(id).status === 'running') throw new InputError(`Run ${id} is running. Cancel it first.`);
    this.#db.run('DELETE FROM runs WHERE id = ?', id);
  }

  #statusOf(stored: Row['status'], lease: string | null): RunStatus {
    if (stored === 'paused') return 'cancelled';
    return stored === 'running' && !isHeld(this.#db.path, lease) ? 'interrupted' : stored;
  }

  #select(condition: string, ...values: unknown[]): RunEntry[] {
    // One transaction, or a run that ended between its row and its lease being read would seem interrupted.
    return this.#db.read(() =>
      this.#db
        .all<Row>(
          `SELECT runs.id, studies.name AS study, status, study_id AS studyId, runs.scan_id AS scanId,
                  runs.definition, app_version AS appVersion, started_at AS startedAt, ended_at AS endedAt,
                  settings, summary, error, lease
           FROM runs JOIN studies ON studies.id = study_id WHERE ${condition} ORDER BY runs.id`,
          ...values,
        )
        .map(({ lease, ...row }) => ({
          ...row,
          status: this.#statusOf(row.status, lease),
          paused: row.status === 'paused',
          definition: JSON.parse(row.definition) as Study,
          settings: JSON.parse(row.settings) as Settings,
          summary: row.summary === null ? null : (JSON.parse(row.summary) as Summary),
        })),
    );
  }
}
