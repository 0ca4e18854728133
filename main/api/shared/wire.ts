/*
 * A reply of the API: the length of a JSON text, that text, and then the bytes of each typed array in it.
 * The window shares this file, so it has no Node imports.
 */

const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };
const LENGTH_BYTES = 4;

interface ArrayReference {
  $array: keyof typeof ARRAYS;
  bytes: number;
}

/** The JSON body of a reply whose status is not 200. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'failure';
  message: string;
  key?: string | undefined;
}

export function encode(value: unknown): Blob {
  const arrays: Uint8Array<ArrayBuffer>[] = [];
  const json = JSON.stringify(value ?? null, (key, entry: unknown) => {
    if (!ArrayBuffer.isView(entry)) return entry;
    const $array = entry.constructor.name;
    if (!($array in ARRAYS)) throw new TypeError(`${key} is a kind of array that the window cannot take`);
    arrays.push(new Uint8Array(entry.buffer as ArrayBuffer, entry.byteOffset, entry.byteLength));
    return { $array, bytes: entry.byteLength };
  });
  const text = new TextEncoder().encode(json);
  return new Blob([Uint32Array.of(text.length), text, ...arrays]);
}

export function decode(buffer: ArrayBuffer): unknown {
  const text = new Uint8Array(buffer, LENGTH_BYTES, new DataView(buffer).getUint32(0, true));
  let offset = LENGTH_BYTES + text.length;
  return JSON.parse(new TextDecoder().decode(text), (_key, entry: Partial<ArrayReference> | null) => {
    if (!entry?.$array || !Object.hasOwn(ARRAYS, entry.$array)) return entry;
    return new ARRAYS[entry.$array](buffer.slice(offset, (offset += entry.bytes ?? 0)));
  });
}

/** The header of every reply that holds `Workspace.tasksEnded`. */
export const TASKS_ENDED = 'Fissura-Tasks-Ended';
