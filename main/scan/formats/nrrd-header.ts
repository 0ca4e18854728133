/** NRRD has no fields for a slope, a unit or a calibration, so our own files carry the whole header under a key. */
import { z } from 'zod';
import { intakeSchema } from '../../study/intake.ts';
import { damaged } from '../faults.ts';
import { VALUE_UNITS, type ScanHeader } from '../scan.ts';

const START = 'fissura header:=';

const line = { slope: z.number(), intercept: z.number() };
const size = z.number().positive();
const headerSchema = z.strictObject({
  format: z.string(),
  dims: z.array(z.number()),
  spacing: z.tuple([size, size, size]).nullable(),
  type: z.string(),
  ...line,
  unit: z.enum(VALUE_UNITS),
  density: z.strictObject(line).optional(),
  intake: intakeSchema.optional(),
  warnings: z.array(z.string()),
});

export const isHeaderLine = (text: string): boolean => text.startsWith(START);

/** NRRD doubles each backslash in a value. */
export const headerLine = (header: ScanHeader): string =>
  START + JSON.stringify(header).replaceAll('\\', '\\\\');

/** The header that a line carries, unless another program has since changed the voxels and kept the line. */
export function carriedHeader(path: string, text: string, stated: ScanHeader): ScanHeader {
  let header: ScanHeader;
  try {
    // Not the schema's copy: a scan's digest depends on the order of the keys.
    header = JSON.parse(text.slice(START.length).replaceAll('\\\\', '\\')) as ScanHeader;
    headerSchema.parse(header);
  } catch {
    throw damaged(path, 'its "fissura header" cannot be read');
  }
  const grid = ({ dims, type, spacing }: ScanHeader): string =>
    [dims, type, spacing?.map((mm) => Number(mm.toPrecision(12)))].join();
  return grid(header) === grid(stated) ? header : stated;
}
