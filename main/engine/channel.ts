import type { Readable, Writable } from 'node:stream';
import { SAMPLE_ARRAYS, type Samples } from '../scan/scan.ts';
import { bytesOf } from './bytes.ts';
import { largeArray, unshare } from './scratch.ts';

/*
 * Messages between processes: a length, JSON, then the bytes of each typed array in it. Node's own channel
 * would copy large arrays several times, and its format may differ between Electron and plain Node.
 */

const ARRAYS = Object.values(SAMPLE_ARRAYS);
/** In a run on ranks, an array of so many values is received into a file. */
const LARGE = 2 ** 22;

interface ArrayReference {
  $array: number;
  length: number;
}

/** Resolves when the system has taken the whole message, so a slow reader holds the sender back. */
export function send(stream: Writable, message: object): Promise<void> {
  const arrays: Uint8Array[] = [];
  // The holder has the value as it was before a Buffer's toJSON spelt it out.
  const json = JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    if (!ArrayBuffer.isView(original)) return value;
    const $array = ARRAYS.findIndex((type) => original instanceof type);
    const type = ARRAYS[$array];
    if (!type) throw new TypeError(`${key} is a kind of array that cannot pass between processes`);
    arrays.push(bytesOf(original));
    return { $array, length: original.byteLength / type.BYTES_PER_ELEMENT } satisfies ArrayReference;
  });
  const text = Buffer.from(json);
  for (const part of [bytesOf(Uint32Array.of(text.length)), text, ...arrays]) stream.write(part);
  return new Promise((resolve, reject) => {
    stream.write('', (error) => {
      if (error) reject(error);
      else resolve();
    });
  });
}

/** Yields messages until the stream ends. One that is cut off is dropped. */
export async function* receive<Message>(stream: Readable): AsyncGenerator<Message, void> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, void>;
  let rest: Uint8Array = new Uint8Array();

  async function fill(view: ArrayBufferView): Promise<boolean> {
    for (let target = bytesOf(view); target.length > 0;) {
      if (rest.length === 0) {
        const next = await chunks.next();
        if (next.done) return false;
        rest = next.value;
      }
      const count = Math.min(rest.length, target.length);
      target.set(rest.subarray(0, count));
      [target, rest] = [target.subarray(count), rest.subarray(count)];
    }
    return true;
  }

  const length = new Uint32Array(1);
  while (await fill(length)) {
    const text = Buffer.alloc(length[0] ?? 0);
    if (!(await fill(text))) return;
    const arrays: ArrayBufferView[] = [];
    const message = JSON.parse(text.toString(), (_, value: Partial<ArrayReference> | null) => {
      const type = ARRAYS[value?.$array ?? -1];
      if (!type) return value;
      const count = value?.length ?? 0;
      const array = count < LARGE ? new type(count) : largeArray<Samples>(type, count);
      unshare(array);
      arrays.push(array);
      return array;
    }) as Message;
    for (const array of arrays) if (!(await fill(array))) return;
    yield message;
  }
}
