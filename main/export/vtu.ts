import { bytesOf } from '../engine/bytes.ts';
import { CELL_TYPES, CORNERS, type CellType } from '../study/mesh.ts';
import type { Model } from '../study/result.ts';
import type { LazyField } from '../study/run.ts';
import { countCells, countNodes, elementCorners, elementLabels, nodePositions } from './mesh.ts';

const VTK_TYPES: Record<CellType, number> = { hexahedron: 12, pyramid: 14, tetrahedron: 10 };
const PIECE = 2 ** 16;
const BYTES = { UInt8: 1, Int32: 4, UInt32: 4, Int64: 8, Float32: 4, Float64: 8 } as const;
/** Where VTK's xx, yy, zz, xy, yz, xz stand in our xx, yy, zz, yz, xz, xy. */
const TENSOR_ORDER = [0, 1, 2, 5, 3, 4];

export interface GridContent {
  model: Model;
  fields?: LazyField[];
  /** Where the model is a part of another: the numbers that its elements and nodes have there. */
  numbers?: Record<LazyField['on'], Uint32Array>;
}

type Group = 'PointData' | 'CellData' | 'Points' | 'Cells';

interface DataArray {
  name: string;
  type: keyof typeof BYTES;
  components: number;
  tuples: number;
  pieces: () => Iterable<ArrayBufferView>;
}

function* inPieces(
  count: number,
  piece: (start: number, length: number) => ArrayBufferView,
): Generator<ArrayBufferView> {
  for (let start = 0; start < count; start += PIECE) yield piece(start, Math.min(PIECE, count - start));
}

/** ParaView takes six components for a symmetric tensor, so strains lose their engineering shear. */
function vtkTensors(values: Float32Array, shear: number): Float32Array {
  const tensors = new Float32Array(values.length);
  TENSOR_ORDER.forEach((ours, theirs) => {
    const factor = theirs < 3 ? 1 : shear;
    for (let i = 0; i < values.length; i += 6) tensors[i + theirs] = factor * (values[i + ours] ?? NaN);
  });
  return tensors;
}

function fieldArray({ name, components, read }: LazyField, tuples: number): DataArray {
  function pieces(): Iterable<ArrayBufferView> {
    const values = read();
    if (values.length !== tuples * components) throw new Error(`The field ${name} does not fit the mesh.`);
    if (components !== 6) return [values];
    return inPieces(tuples, (start, length) =>
      vtkTensors(values.subarray(6 * start, 6 * (start + length)), name === 'strain' ? 0.5 : 1),
    );
  }
  return { name, type: 'Float32', components, tuples, pieces };
}

/** Where each cell's corners end. */
function* cellOffsets(counts: Record<CellType, number>): Generator<ArrayBufferView> {
  let end = 0;
  for (const type of CELL_TYPES) {
    yield* inPieces(counts[type], (_, length) => {
      const offsets = new BigInt64Array(length);
      for (let i = 0; i < length; i++) offsets[i] = BigInt((end += CORNERS[type]));
      return offsets;
    });
  }
}

function* cellTypes(counts: Record<CellType, number>): Generator<ArrayBufferView> {
  for (const type of CELL_TYPES)
    yield* inPieces(counts[type], (_, length) => new Uint8Array(length).fill(VTK_TYPES[type]));
}

function byteLength({ type, components, tuples }: DataArray): number {
  return BYTES[type] * components * tuples;
}

/** A file's arrays, by the tag that they stand under. */
function groupsOf({ model, fields = [], numbers }: GridContent): Record<Group, DataArray[]> {
  const { mesh } = model;
  const nodes = countNodes(model);
  const counts = countCells(model);
  const cells = CELL_TYPES.reduce((sum, type) => sum + counts[type], 0);
  const cellArray = (
    name: string,
    type: DataArray['type'],
    pieces: DataArray['pieces'],
    tuples = cells,
  ): DataArray => ({
    name,
    type,
    components: 1,
    tuples,
    pieces,
  });
  const fieldsOn = (on: LazyField['on'], tuples: number): DataArray[] => [
    ...fields.filter((field) => field.on === on).map((field) => fieldArray(field, tuples)),
    ...(numbers ? [cellArray(on, 'UInt32', () => [numbers[on]], tuples)] : []),
  ];
  const points = { name: 'points', components: 3, tuples: nodes };
  return {
    PointData: fieldsOn('node', nodes),
    CellData: [
      cellArray('phase', 'UInt8', () => elementLabels(model)),
      ...(mesh ? [cellArray('leastAngle', 'Float32', () => [mesh.angles])] : []),
      ...fieldsOn('element', cells),
    ],
    Points: [
      // A sliver far from the scan's corner would lose its shape in single precision.
      mesh
        ? { ...points, type: 'Float64', pieces: () => nodePositions(model) }
        : {
            ...points,
            type: 'Float32',
            pieces: () => nodePositions(model).map((mm) => new Float32Array(mm)),
          },
    ],
    Cells: [
      cellArray(
        'connectivity',
        'Int32',
        () => elementCorners(model).map(({ corners }) => corners),
        mesh?.corners.length ?? 8 * cells,
      ),
      cellArray('offsets', 'Int64', () => cellOffsets(counts)),
      cellArray('types', 'UInt8', () => cellTypes(counts)),
    ],
  };
}

const fileStart = (type: string): string =>
  `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n`;

const groupStart = (tag: string, arrays: DataArray[]): string =>
  `<${tag}${arrays.some(({ name }) => name === 'displacement') ? ' Vectors="displacement"' : ''}>\n`;

const shapeOf = ({ name, type, components }: DataArray): string =>
  `Name="${name}" type="${type}" NumberOfComponents="${components}"`;

/** A VTK XML unstructured grid with raw appended data, made a layer at a time. */
export function* vtuFile(content: GridContent): Generator<string | Uint8Array> {
  const groups = groupsOf(content);
  const [nodes = 0, cells = 0] = [groups.Points[0]?.tuples, groups.CellData[0]?.tuples];
  yield fileStart('UnstructuredGrid');
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${nodes}" NumberOfCells="${cells}">\n`;
  let offset = 0;
  for (const [tag, arrays] of Object.entries(groups)) {
    yield groupStart(tag, arrays);
    for (const array of arrays) {
      yield `<DataArray ${shapeOf(array)} format="appended" offset="${offset}"/>\n`;
      offset += BigUint64Array.BYTES_PER_ELEMENT + byteLength(array);
    }
    yield `</${tag}>\n`;
  }
  yield '</Piece>\n</UnstructuredGrid>\n<AppendedData encoding="raw">\n_';
  for (const array of Object.values(groups).flat()) {
    yield bytesOf(BigUint64Array.of(BigInt(byteLength(array))));
    for (const piece of array.pieces()) yield bytesOf(piece);
  }
  yield '\n</AppendedData>\n</VTKFile>\n';
}

/** The file that joins the grids in `sources`, which all have the arrays of `sample`. */
export function* pvtuFile(sample: GridContent, sources: string[]): Generator<string> {
  const { Cells, ...groups } = groupsOf(sample);
  yield `${fileStart('PUnstructuredGrid')}<PUnstructuredGrid GhostLevel="0">\n`;
  for (const [tag, arrays] of Object.entries(groups)) {
    yield groupStart(`P${tag}`, arrays);
    for (const array of arrays) yield `<PDataArray ${shapeOf(array)}/>\n`;
    yield `</P${tag}>\n`;
  }
  for (const source of sources) yield `<Piece Source="${source}"/>\n`;
  yield '</PUnstructuredGrid>\n</VTKFile>\n';
}
