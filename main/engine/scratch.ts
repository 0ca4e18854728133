/** Arrays that live in files, so that a run on ranks has no process that must hold a whole model. */
import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../study/format.ts';
import { addon } from './addon.ts';

export interface ArrayType<T> {
  new (buffer: ArrayBuffer): T;
  BYTES_PER_ELEMENT: number;
}

let folder: string | undefined;
const names = new WeakMap<ArrayBufferLike, string>();

/** The ranks then hold the model, and check their own memory. */
export const hasScratch = (): boolean => folder !== undefined;

/** Until this is disposed of, large arrays are files in the folder. They outlive that. */
export function useScratch(path: string | undefined): Disposable {
  const before = folder;
  folder = path;
  return { [Symbol.dispose]: () => void (folder = before) };
}

function withFile<T>(name: string, flags: string, use: (file: number) => T): T {
  if (folder === undefined) throw new Error('There is no scratch folder.');
  const file = openSync(join(folder, name), flags, 0o600);
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

/** The array that another process has shared under this name. */
export function sharedArray<T>(type: ArrayType<T>, name: string): T {
  const { mapFile } = addon() as { mapFile: (file: number, bytes: number) => ArrayBuffer };
  const buffer = withFile(name, 'r+', (file) => mapFile(file, fstatSync(file).size));
  names.set(buffer, name);
  return new type(buffer);
}

/** Zeros, for an array with a value for each voxel, element or node. */
export function largeArray<T>(type: ArrayType<T>, length: number): T {
  const bytes = length * type.BYTES_PER_ELEMENT;
  if (folder === undefined || length === 0) return new type(new ArrayBuffer(bytes));
  const { bavail, bsize } = statfsSync(folder);
  // Writing to a mapped file on a full disk would end the process without a word.
  if (bavail * bsize < bytes) {
    throw new Error(
      `The scratch folder ${folder} has no room for ${formatNumber(bytes / 1e9, 2)} GB more. Name another with --scratch.`,
    );
  }
  const name = randomUUID();
  withFile(name, 'wx', (file) => ftruncateSync(file, bytes));
  return sharedArray(type, name);
}

/** Gives the name under which other processes find these bytes. Other computers see them only once they are `flushed`. */
export function share(bytes: Uint8Array, flushed: boolean): string {
  let name = bytes.length === bytes.buffer.byteLength ? names.get(bytes.buffer) : undefined;
  if (name === undefined) {
    const copy = largeArray(Uint8Array, bytes.length);
    copy.set(bytes);
    name = names.get(copy.buffer) ?? '';
  }
  if (flushed) withFile(name, 'r+', fsyncSync);
  return name;
}

/** Removes the file of an array that no other process will ask for. Its room is freed with the array. */
export function unshare({ buffer }: ArrayBufferView): void {
  const name = names.get(buffer);
  if (name && folder) rmSync(join(folder, name), { force: true });
  names.delete(buffer);
}
