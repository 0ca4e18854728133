/** Messages to and from the ranks are lines of JSON, since a launcher passes on only text. Large arrays go by file. */
import { SAMPLE_ARRAYS, type Samples } from '../../scan/scan.ts';
import { bytesOf } from '../bytes.ts';
import { share, sharedArray, type ArrayType } from '../scratch.ts';

/** Sets a rank's lines apart from whatever a launcher or a library prints. */
export const MARK = '@fissura ';

export type RankLine = { answers: unknown[] } | { error: number } | { failure: string };

const ARRAYS: ArrayType<Samples>[] = Object.values(SAMPLE_ARRAYS);
const LARGEST_INLINE = 2 ** 15;

interface Spelt {
  $number?: string;
  $array?: number;
  file?: string;
  base64?: string;
}

/** `isRemote` says that the reader may be on another computer. */
export function encode(message: unknown, isRemote: boolean): string {
  return JSON.stringify(message ?? null, (_, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const $array = ARRAYS.findIndex((type) => value instanceof type);
    const bytes = bytesOf(value);
    return bytes.length > LARGEST_INLINE
      ? { $array, file: share(bytes, isRemote) }
      : { $array, base64: Buffer.from(bytes).toString('base64') };
  });
}

export function decode(text: string): unknown {
  // Most messages are plain, and a reviver is slow.
  if (!text.includes('"$')) return JSON.parse(text);
  return JSON.parse(text, (_, value: Spelt | null) => {
    if (value?.$number) return Number(value.$number);
    const type = ARRAYS[value?.$array ?? -1];
    if (!value || !type) return value;
    if (value.file) return sharedArray(type, value.file);
    return new type(new Uint8Array(Buffer.from(value.base64 ?? '', 'base64')).buffer);
  });
}
