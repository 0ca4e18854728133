import { appVersion } from '../engine/install.ts';
import { InputError } from '../study/errors.ts';
import type { RunUpdate, Step, Summary } from '../study/result.ts';
import type { Study } from '../study/schema.ts';
import type { Settings } from '../study/sweep.ts';
import { writeArray } from './arrays.ts';
import { checkpointArrays, writeCheckpoint } from './checkpoints.ts';
import type { Database } from './database.ts';
import { isHeld, Lease } from './lease.ts';
import { MODEL_ARRAYS, writeModel } from './model.ts';
import { countSteps, writeSteps } from './steps.ts';

/** A commit waits for the disk, so steps are gathered for this long. */
const COMMIT_INTERVAL_MS = 250;

export interface NewRun {
  studyId: number;
  scanId: number;
  /** Exactly what is run. */
  study: Study;
  settings?: Settings;
  startedAt: Date;
}

export interface ResumedRun {
  id: number;
  /** What it goes on with. */
  study: Study;
  /** How many of its steps the engine was given. */
  steps: number;
}

export type RunEnding =
  | { status: 'finished'; summary: Summary }
  | { status: 'failed' | 'interrupted'; error: string }
  | { status: 'cancelled' | 'paused' };

export function insertRun(
  db: Database,
  { studyId, scanId, study, settings = {}, startedAt }: NewRun,
  lease: string,
): number {
  return db.run(
    `INSERT INTO runs (study_id, scan_id, definition, settings, app_version, status, lease, started_at)
     VALUES (?, ?, ?, ?, ?, 'running', ?, ?)`,
    ...[
      studyId,
      scanId,
      JSON.stringify(study),
      JSON.stringify(settings),
      appVersion(),
      lease,
      startedAt.toISOString(),
    ],
  );
}

/** Keeps the run's steps, its checkpoints and its model, if that is whole, and clears what described its end. */
function reopen(db: Database, { id, study, steps }: ResumedRun, lease: string): number {
  return db.write(() => {
    const [run] = db.all<{ lease: string | null; grid: string | null }>(
      'SELECT lease, grid FROM runs WHERE id = ?',
      id,
    );
    if (!run || isHeld(db.path, run.lease) || countSteps(db, id) !== steps)
      throw new InputError(`Another program has just changed run ${id}. Look at it again.`);
    const kept = JSON.stringify([...(run.grid ? MODEL_ARRAYS : []), ...checkpointArrays(db, id)]);
    for (const table of ['arrays', 'array_chunks'])
      db.run(
        `DELETE FROM ${table} WHERE run_id = ? AND name NOT IN (SELECT value FROM json_each(?))`,
        id,
        kept,
      );
    db.run(
      `UPDATE runs SET definition = ?, app_version = ?, status = 'running', lease = ?,
                       ended_at = NULL, summary = NULL, error = NULL WHERE id = ?`,
      ...[JSON.stringify(study), appVersion(), lease, id],
    );
    return id;
  });
}

/** Writes a run into the project as it goes. */
export class RunRecorder {
  readonly id: number;
  readonly #db: Database;
  readonly #lease: Lease;
  #storedSteps: number;
  #waitingSteps: Step[] = [];
  #committedAt = -Infinity;

  constructor(db: Database, run: NewRun | ResumedRun) {
    this.#db = db;
    this.#lease = new Lease(db.path);
    this.#storedSteps = 'id' in run ? run.steps : 0;
    try {
      this.id = 'id' in run ? reopen(db, run, this.#lease.token) : insertRun(db, run, this.#lease.token);
    } catch (error) {
      this.#lease.release();
      throw error;
    }
  }

  async record(update: RunUpdate): Promise<void> {
    if (update.type === 'model') {
      if (this.#db.all('SELECT 1 FROM runs WHERE id = ? AND grid IS NOT NULL', this.id).length > 0) return;
      await writeModel(this.#db, this.id, update.model);
    } else if (update.type === 'field') {
      await writeArray(this.#db, this.id, update.field, update.field.values);
    } else if (update.type === 'checkpoint') {
      this.#commitSteps();
      await writeCheckpoint(this.#db, this.id, update.checkpoint);
    } else if (update.type === 'steps') {
      this.#waitingSteps = this.#waitingSteps.concat(update.steps);
    }
    if (performance.now() - this.#committedAt >= COMMIT_INTERVAL_MS) this.#commitSteps();
  }

  /** Where even this cannot be written, as on a full disk, the run shows as interrupted. */
  end(ending: RunEnding): void {
    try {
      this.#commitSteps();
      this.#db.run(
        'UPDATE runs SET status = ?, summary = ?, error = ?, ended_at = ?, lease = NULL WHERE id = ?',
        ending.status,
        'summary' in ending ? JSON.stringify(ending.summary) : null,
        'error' in ending ? ending.error : null,
        new Date().toISOString(),
        this.id,
      );
    } finally {
      this.#lease.release();
    }
  }

  #commitSteps(): void {
    if (this.#waitingSteps.length === 0) return;
    writeSteps(this.#db, this.id, this.#storedSteps, this.#waitingSteps);
    this.#storedSteps += this.#waitingSteps.length;
    this.#waitingSteps = [];
    this.#committedAt = performance.now();
  }
}
