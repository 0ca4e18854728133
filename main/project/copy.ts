/** Copies a run from another project. Its arrays go a chunk at a time, so they may be larger than memory. */
import { setImmediate } from 'node:timers/promises';
import { statusWord, type RunEntry } from '../study/run.ts';
import { readPackedChunk } from './arrays.ts';
import { unpackChunk } from './chunks.ts';
import type { Database } from './database.ts';
import { Lease } from './lease.ts';
import { insertRun, type NewRun } from './recorder.ts';
import { readSteps, writeSteps } from './steps.ts';

export interface Copying extends Omit<NewRun, 'startedAt'> {
  /** Told the share that is done. If it throws, nothing is copied. */
  onProgress: (fraction: number) => void | Promise<void>;
  /** Further changes, which are stored together with the copy or not at all. */
  finish: () => void;
}

interface ArrayRow {
  name: string;
  location: string;
  components: number;
  bytes: number;
}

async function copyChunks(
  [from, fromId]: [Database, number],
  [to, toId]: [Database, number],
  arrays: ArrayRow[],
  onProgress: Copying['onProgress'],
): Promise<void> {
  const total = arrays.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  for (const { name, bytes } of arrays) {
    const end = done + bytes;
    for (let position = 0; done < end; position++) {
      const data = readPackedChunk(from, fromId, name, position);
      // Unpacking tests the checksum, while the job can still be fetched again.
      done += unpackChunk(data, from.path).length;
      to.run('INSERT INTO array_chunks VALUES (?, ?, ?, ?)', toId, name, position, data);
      await onProgress(done / total);
      await setImmediate();
    }
  }
}

/** Returns the copy's id. It has no results until all are there, and a failure leaves the project as it was. */
export async function copyRun(
  from: Database,
  run: RunEntry,
  to: Database,
  copying: Copying,
): Promise<number> {
  const { arrays, steps, checkpoints, grid } = from.read(() => ({
    arrays: from.all<ArrayRow>(
      'SELECT name, location, components, bytes FROM arrays WHERE run_id = ? ORDER BY rowid',
      run.id,
    ),
    steps: readSteps(from, run.id, 0),
    checkpoints: from.all<object>('SELECT kind, step, facts FROM checkpoints WHERE run_id = ?', run.id),
    grid: from.all<{ grid: string | null }>('SELECT grid FROM runs WHERE id = ?', run.id)[0]?.grid ?? null,
  }));
  const lease = new Lease(to.path);
  let id: number | undefined;
  try {
    const copy = (id = insertRun(to, { ...copying, startedAt: new Date(run.startedAt) }, lease.token));
    await copyChunks([from, run.id], [to, copy], arrays, copying.onProgress);
    to.write(() => {
      for (const row of arrays)
        to.run('INSERT INTO arrays VALUES (@copy, @name, @location, @components, @bytes)', { copy, ...row });
      for (const row of checkpoints)
        to.run('INSERT INTO checkpoints VALUES (@copy, @kind, @step, @facts)', { copy, ...row });
      writeSteps(to, copy, 0, steps);
      to.run(
        `UPDATE runs SET app_version = ?, status = ?, ended_at = ?, grid = ?, summary = ?, error = ?, lease = NULL
         WHERE id = ?`,
        ...[run.appVersion, statusWord(run), run.endedAt, grid],
        ...[run.summary && JSON.stringify(run.summary), run.error, copy],
      );
      copying.finish();
    });
    return copy;
  } catch (error) {
    if (id !== undefined) to.run('DELETE FROM runs WHERE id = ?', id);
    throw error;
  } finally {
    lease.release();
  }
}
