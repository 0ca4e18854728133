import type { Checkpoint } from '../study/result.ts';
import { readArray, writeArray } from './arrays.ts';
import type { Database } from './database.ts';

const arrayOf = ({ kind, step }: Pick<Checkpoint, 'kind' | 'step'>): string => `${kind} ${step}`;

/** The names of the arrays that belong to a run's whole checkpoints. */
export function checkpointArrays(db: Database, runId: number): string[] {
  return db.all<Checkpoint>('SELECT kind, step FROM checkpoints WHERE run_id = ?', runId).map(arrayOf);
}

/** Earlier states stay, for the fields at earlier steps. Of the samples, the latest holds all. */
export async function writeCheckpoint(db: Database, runId: number, checkpoint: Checkpoint): Promise<void> {
  const { kind, step, facts = null, values } = checkpoint;
  await writeArray(db, runId, { name: arrayOf(checkpoint), on: 'element', components: 1 }, values);
  db.write(() => {
    if (kind === 'samples') {
      db.run('DELETE FROM checkpoints WHERE run_id = ? AND kind = ?', runId, kind);
      for (const table of ['arrays', 'array_chunks'])
        db.run(
          `DELETE FROM ${table} WHERE run_id = ? AND name GLOB 'samples *' AND name != ?`,
          runId,
          arrayOf(checkpoint),
        );
    }
    db.run('INSERT INTO checkpoints VALUES (?, ?, ?, ?)', runId, kind, step, JSON.stringify(facts));
  });
}

/** The last of a kind, up to a step. */
export function readCheckpoint(
  db: Database,
  runId: number,
  kind: Checkpoint['kind'],
  upTo: number,
): Checkpoint | undefined {
  return db.read(() => {
    const [row] = db.all<{ step: number; facts: string }>(
      'SELECT step, facts FROM checkpoints WHERE run_id = ? AND kind = ? AND step <= ? ORDER BY step DESC LIMIT 1',
      ...[runId, kind, upTo],
    );
    if (!row) return undefined;
    const values = new Float32Array(readArray(db, runId, arrayOf({ kind, step: row.step })));
    return { kind, step: row.step, values, facts: JSON.parse(row.facts) as unknown };
  });
}
