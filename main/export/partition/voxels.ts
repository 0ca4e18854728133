import { product, vec3, type Vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Box } from '../../study/view.ts';
import { countNodes } from '../mesh.ts';
import type { Part } from './part.ts';

/** Gives a row's marks from `from` up to `to`: not 0 where there is an element, or a node. They last until the next call. */
type RowMarks = (y: number, z: number, from: number, to: number) => Uint8Array;

function elementMarks({ dims: [nx, ny], labels }: VoxelModel): RowMarks {
  return (y, z, from, to) => labels.subarray(from + nx * (y + ny * z), to + nx * (y + ny * z));
}

function nodeMarks({ dims: [nx, ny, nz], labels }: VoxelModel): RowMarks {
  // With a spare place at each end, for the corners just outside the stretch.
  const room = new Uint8Array(nx + 3);
  return (y, z, from, to) => {
    room.fill(0, from, to + 2);
    for (let layer = Math.max(z - 1, 0); layer <= Math.min(z, nz - 1); layer++) {
      for (let row = Math.max(y - 1, 0); row <= Math.min(y, ny - 1); row++) {
        const start = nx * (row + ny * layer);
        for (let x = Math.max(from - 1, 0), end = Math.min(to, nx); x < end; x++)
          if (labels[start + x]) room[x + 1] = room[x + 2] = 1;
      }
    }
    return room.subarray(from + 1, to + 1);
  };
}

function countMarks(marks: Uint8Array): number {
  let count = 0;
  for (let x = 0; x < marks.length; x++) if (marks[x]) count++;
  return count;
}

/**
 * The numbers of a grid's marked points, with no table of them all: each row remembers how far along it has been
 * counted. Boxes must come in the order of their least x, so that nothing is counted twice.
 */
class Numbering {
  readonly #marks: RowMarks;
  readonly #rows: number;
  readonly #counted: Uint32Array;
  readonly #next: Uint32Array;

  constructor([nx, ny, nz]: Vec3, marks: RowMarks) {
    this.#marks = marks;
    this.#rows = ny;
    this.#counted = new Uint32Array(ny * nz);
    this.#next = new Uint32Array(ny * nz);
    for (let row = 0, first = 0; row < ny * nz; row++) {
      this.#next[row] = first;
      first += countMarks(marks(row % ny, Math.floor(row / ny), 0, nx));
    }
  }

  /** Shows each row of a box, counted from the box's corner, with its marks and the number of the first of them. */
  rowsOf({ from, to }: Box, see: (y: number, z: number, marks: Uint8Array, first: number) => void): void {
    for (let z = from[2]; z < to[2]; z++) {
      for (let y = from[1]; y < to[1]; y++) {
        const row = y + this.#rows * z;
        const first =
          (this.#next[row] ?? 0) + countMarks(this.#marks(y, z, this.#counted[row] ?? 0, from[0]));
        this.#next[row] = first;
        this.#counted[row] = from[0];
        see(y - from[1], z - from[2], this.#marks(y, z, from[0], to[0]), first);
      }
    }
  }
}

interface Share extends Box {
  rank: number;
  elements: number;
}

/** The box around each rank's elements. */
function sharesOf({ dims, labels }: VoxelModel, partition: Float32Array): Share[] {
  const shares = new Map<number, Share>();
  let share: Share | undefined;
  for (let z = 0, voxel = 0, element = 0; z < dims[2]; z++) {
    for (let y = 0; y < dims[1]; y++) {
      for (let x = 0; x < dims[0]; x++) {
        if (!labels[voxel++]) continue;
        const rank = partition[element++];
        if (rank === undefined) throw new Error('The field partition does not fit the mesh.');
        if (share?.rank !== rank) {
          share = shares.get(rank) ?? { rank, elements: 0, from: [x, y, z], to: [0, 0, 0] };
          shares.set(rank, share);
        }
        const { from, to } = share;
        share.elements++;
        from[0] = Math.min(from[0], x);
        from[1] = Math.min(from[1], y);
        to[0] = Math.max(to[0], x + 1);
        to[1] = Math.max(to[1], y + 1);
        to[2] = z + 1;
      }
    }
  }
  return [...shares.values()];
}

function cutOut(
  whole: VoxelModel,
  partition: Float32Array,
  share: Share,
  elements: Numbering,
): [VoxelModel, Uint32Array] {
  const { from, to, rank } = share;
  const dims = vec3((axis) => to[axis] - from[axis]);
  const [labels, numbers] = [new Uint8Array(product(dims)), new Uint32Array(share.elements)];
  let count = 0;
  elements.rowsOf(share, (y, z, row, first) => {
    for (let x = 0, element = first - 1; x < row.length; x++) {
      if (!row[x] || partition[++element] !== rank) continue;
      labels[x + dims[0] * (y + dims[1] * z)] = row[x] ?? 0;
      numbers[count++] = element;
    }
  });
  const { spacing } = whole;
  const origin = vec3((axis) => whole.origin[axis] + from[axis] * spacing[axis]);
  return [{ dims, spacing, origin, labels }, numbers];
}

const ofCorners = (voxels: Vec3): Vec3 => vec3((axis) => voxels[axis] + 1);

function nodesOf(part: VoxelModel, { from, to }: Box, nodes: Numbering): Uint32Array {
  const [numbers, marks] = [new Uint32Array(countNodes(part)), nodeMarks(part)];
  let count = 0;
  nodes.rowsOf({ from, to: ofCorners(to) }, (y, z, row, first) => {
    const own = marks(y, z, 0, row.length);
    for (let x = 0, node = first; x < row.length; x++) {
      if (own[x]) numbers[count++] = node;
      if (row[x]) node++;
    }
  });
  return numbers;
}

/** Each rank's part of a voxel model. Its work and its memory are those of the box around it. */
export function* voxelParts(whole: VoxelModel, partition: Float32Array): Generator<Part> {
  const elements = new Numbering(whole.dims, elementMarks(whole));
  const nodes = new Numbering(ofCorners(whole.dims), nodeMarks(whole));
  for (const share of sharesOf(whole, partition).sort((a, b) => a.from[0] - b.from[0])) {
    const [model, element] = cutOut(whole, partition, share, elements);
    yield { rank: share.rank, model, numbers: { element, node: nodesOf(model, share, nodes) } };
  }
}
