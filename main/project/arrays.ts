import { bytesOf } from '../engine/bytes.ts';
import { largeArray, unshare } from '../engine/scratch.ts';
import { packChunk, unpackChunk } from './chunks.ts';
import type { Database } from './database.ts';

const CHUNK_BYTES = 4 * 2 ** 20;

export interface ArrayEntry {
  name: string;
  on: 'voxel' | 'element' | 'node';
  components: number;
}

/** Stores a chunk a transaction, so that neither the project nor the event loop is held for long. */
export async function writeArray(
  db: Database,
  runId: number,
  { name, on, components }: ArrayEntry,
  values: ArrayBufferView,
): Promise<void> {
  const bytes = bytesOf(values);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const data = await packChunk(bytes.subarray(start, start + CHUNK_BYTES));
    db.run('INSERT INTO array_chunks VALUES (?, ?, ?, ?)', runId, name, start / CHUNK_BYTES, data);
  }
  db.run('INSERT INTO arrays VALUES (?, ?, ?, ?, ?)', runId, name, on, components, bytes.length);
}

export function listArrays(db: Database, runId: number): ArrayEntry[] {
  return db.all(
    'SELECT name, location AS "on", components FROM arrays WHERE run_id = ? ORDER BY rowid',
    runId,
  );
}

export function readPackedChunk(
  db: Database,
  runId: number,
  name: string,
  position: number,
): Uint8Array | undefined {
  const [row] = db.all<{ data: Uint8Array }>(
    'SELECT data FROM array_chunks WHERE run_id = ? AND name = ? AND position = ?',
    ...[runId, name, position],
  );
  return row?.data;
}

/** All of an array, or its bytes from `from` up to `to`. */
export function readArray(db: Database, runId: number, name: string, from = 0, to = Infinity): ArrayBuffer {
  const [array] = db.all<{ bytes: number }>(
    'SELECT bytes FROM arrays WHERE run_id = ? AND name = ?',
    runId,
    name,
  );
  const bytes = largeArray(Uint8Array, Math.max(Math.min(array?.bytes ?? 0, to) - from, 0));
  unshare(bytes);
  for (let position = Math.floor(from / CHUNK_BYTES), filled = 0; filled < bytes.length; position++) {
    const start = filled === 0 ? from % CHUNK_BYTES : 0;
    const chunk = unpackChunk(readPackedChunk(db, runId, name, position), db.path);
    const part = chunk.subarray(start, start + bytes.length - filled);
    bytes.set(part, filled);
    filled += part.length;
  }
  return bytes.buffer;
}
