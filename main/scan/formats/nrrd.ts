import { vec3 } from '../../study/geometry.ts';
import { spreadSlices, type Block, type Encoding } from '../bytes/block.ts';
import { companion, ScanFile } from '../bytes/file.ts';
import { bytesOf, sampleType, type StoredType } from '../bytes/samples.ts';
import { expandNames, LineReader, numberIn, numbersIn } from '../bytes/text.ts';
import { cutOff, damaged, quoted, unreadable } from '../faults.ts';
import { greyHeader, type Scan } from '../scan.ts';
import { shearWarnings, voxelSize, type VoxelSize } from '../units.ts';
import { carriedHeader, isHeaderLine } from './nrrd-header.ts';

type Fields = Map<string, string>;

const TYPES: [RegExp, StoredType][] = [
  [/^(signed char|int8(_t)?)$/, 'int8'],
  [/^(uchar|unsigned char|uint8(_t)?)$/, 'uint8'],
  [/^((signed )?short( int)?|int16(_t)?)$/, 'int16'],
  [/^(ushort|unsigned short( int)?|uint16(_t)?)$/, 'uint16'],
  [/^((signed )?int|int32(_t)?)$/, 'int32'],
  [/^(uint|unsigned int|uint32(_t)?)$/, 'uint32'],
  [/^((signed )?long ?long( int)?|int64(_t)?)$/, 'int64'],
  [/^(ulonglong|unsigned long long( int)?|uint64(_t)?)$/, 'uint64'],
  [/^float$/, 'float32'],
  [/^double$/, 'float64'],
];

const ENCODINGS: [RegExp, Encoding][] = [
  [/^raw$/, 'raw'],
  [/^(gz|gzip)$/, 'deflate'],
  [/^(bz2|bzip2)$/, 'bzip2'],
  [/^(txt|text|ascii)$/, 'text'],
  [/^hex$/, 'hex'],
];

/** Field names are kept in lower case and without spaces, since the format allows both spellings. */
function readFields(lines: LineReader): { fields: Fields; carried: string | undefined } {
  const fields: Fields = new Map();
  let carried: string | undefined;
  lines.next();
  for (let line = lines.next(); line; line = lines.next()) {
    if (isHeaderLine(line)) carried = line;
    const [, name, value = ''] = /^([^#:][^:]*):(?!=)(.*)$/.exec(line) ?? [];
    if (name) fields.set(name.toLowerCase().replace(/\s/g, ''), value.trim());
    if (/^LIST\b/.test(fields.get('datafile') ?? '')) break;
  }
  return { fields, carried };
}

function lookUp<T>(path: string, fields: Fields, name: string, table: [RegExp, T][]): T {
  const value = fields.get(name)?.toLowerCase();
  if (value === undefined) throw damaged(path, `its header has no "${name}"`);
  const found = table.find(([pattern]) => pattern.test(value));
  if (!found) throw unreadable(path, `its ${name} is ${quoted(value)}`);
  return found[1];
}

/** Which axes are x, y and z. A first axis may hold colours, and others may have a length of one. */
function spatialAxes(path: string, fields: Fields, sizes: number[]): { axes: number[]; channels: number } {
  const kinds = fields.get('kinds')?.toLowerCase().split(/\s+/) ?? [];
  const colours = /color|vector/.test(kinds[0] ?? '') || (sizes.length === 4 && sizes[3] !== 1);
  const axes = sizes.map((_, axis) => axis).slice(colours ? 1 : 0);
  const channels = colours ? (sizes[0] ?? 1) : 1;
  if (![1, 3, 4].includes(channels) || axes.slice(3).some((axis) => sizes[axis] !== 1)) {
    throw unreadable(path, `it holds several volumes, with sizes ${sizes.join(' x ')}`);
  }
  return { axes: axes.slice(0, 3), channels };
}

function readVoxelSize(fields: Fields, axes: number[]): VoxelSize {
  const unitsIn = (name: string): string[] =>
    (fields.get(name)?.match(/"[^"]*"|\S+/g) ?? []).map((unit) => unit.replaceAll('"', ''));
  const known = (units: (string | undefined)[]): string[] | undefined =>
    units.some(Boolean) ? units.map((unit) => [unit, ...units].find(Boolean) ?? '') : undefined;

  const directions = (fields.get('spacedirections')?.match(/\([^()]*\)/g) ?? []).map((vector) =>
    vector.slice(1, -1).split(',').map(numberIn),
  );
  const axisUnits = known(axes.map((axis) => unitsIn('units')[axis]));
  const spaceUnits = known(axes.map((_, i) => unitsIn('spaceunits')[i]));
  if (directions.length === 0) {
    const spacings = numbersIn(fields.get('spacings'));
    return voxelSize(
      axes.map((axis) => spacings[axis] ?? NaN),
      axisUnits ?? spaceUnits,
    );
  }
  const spatial = directions.filter((vector) => vector.every(Number.isFinite)).slice(0, 3);
  // Space units belong to the axes of space, which the axes of the grid may run along in any order.
  const along = spatial.map((vector) => vector.map(Math.abs).indexOf(Math.max(...vector.map(Math.abs))));
  const { spacing, warnings } = voxelSize(
    spatial.map((vector) => Math.hypot(...vector)),
    spaceUnits ? along.map((axis) => spaceUnits[axis] ?? '') : axisUnits,
  );
  return { spacing, warnings: [...warnings, ...shearWarnings(spatial)] };
}

function locate(path: string, offset: number, fields: Fields, encoding: Encoding): Block {
  using file = new ScanFile(path);
  let start = offset;
  const lineSkip = Number(fields.get('lineskip') ?? 0);
  if (lineSkip > 0) {
    const lines = new LineReader(file, offset);
    for (let i = 0; i < lineSkip; i++) if (lines.next() === undefined) throw cutOff(path);
    start = lines.offset;
  }
  const skip = Number(fields.get('byteskip') ?? 0);
  if (skip === -1 && encoding === 'raw') {
    return { path, offset: 'end', encoding };
  }
  // Only compressed data are skipped after decoding.
  return encoding === 'deflate' || encoding === 'bzip2'
    ? { path, offset: start, encoding, skip }
    : { path, offset: start + skip, encoding };
}

export function open(path: string): Scan {
  using file = new ScanFile(path);
  const lines = LineReader.atStart(file);
  const { fields, carried } = readFields(lines);
  const stored = lookUp(path, fields, 'type', TYPES);
  const encoding = lookUp(path, fields, 'encoding', ENCODINGS);
  const littleEndian =
    bytesOf(stored) === 1 ||
    encoding === 'text' ||
    lookUp(path, fields, 'endian', [
      [/^little$/, true],
      [/^big$/, false],
    ]);
  const sizes = numbersIn(fields.get('sizes'));
  if (sizes.length < 2 || sizes.length !== Number(fields.get('dimension'))) {
    throw damaged(path, 'its "sizes" and "dimension" do not describe an image');
  }
  const { axes, channels } = spatialAxes(path, fields, sizes);
  const dims = vec3((axis) => sizes[axes[axis] ?? -1] ?? 1);

  const dataFile = fields.get('datafile');
  const namesIn = (text: string): string[] =>
    /^LIST\b/.test(text) ? lines.rest() : (expandNames(text) ?? [text]);
  const blocks =
    dataFile === undefined
      ? [locate(path, lines.offset, fields, encoding)]
      : namesIn(dataFile).map((name) => locate(companion(path, name), 0, fields, encoding));
  const stated = { ...greyHeader('NRRD', dims, sampleType(stored)), ...readVoxelSize(fields, axes) };
  return {
    header: carried ? carriedHeader(path, carried, stated) : stated,
    slices: spreadSlices(path, blocks, { dims, stored, littleEndian, channels }),
  };
}
