import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { bytesOf } from '../engine/bytes.ts';
import { headerLine } from '../scan/formats/nrrd-header.ts';
import type { SampleType, Scan } from '../scan/scan.ts';

const TYPES: Partial<Record<SampleType, string>> = { float32: 'float', float64: 'double' };

/** A scan as one NRRD file, from which it is read again with the same samples and the same header. */
export async function* nrrdFile({ header, slices }: Scan): AsyncGenerator<string | Uint8Array> {
  const { type, dims, spacing } = header;
  yield [
    'NRRD0004',
    `type: ${TYPES[type] ?? type}`,
    'dimension: 3',
    `sizes: ${dims.join(' ')}`,
    ...(spacing ? [`spacings: ${spacing.join(' ')}`, 'units: "mm" "mm" "mm"'] : []),
    'endian: little',
    'encoding: gzip',
    headerLine(header),
    '\n',
  ].join('\n');
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const slice of slices(0, dims[2])) yield bytesOf(slice);
  }
  yield* Readable.from(bytes(), { objectMode: false }).compose<Readable>(createGzip({ level: 1 }));
}
