/** A model's nodes and elements, in the order of its fields. A voxel mesh is made a layer at a time. */
import { CELL_TYPES, CORNERS, type CellType } from '../study/mesh.ts';
import type { Model, VoxelModel } from '../study/result.ts';

const UNUSED = -1;
/** A hybrid mesh's nodes and elements are given this many at a time. */
const PIECE = 2 ** 16;
const MARK_EVERY = 128;

/** The numbers of the nodes in one plane of corners, x fastest, or UNUSED where no solid voxel touches. */
interface NodePlane {
  numbers: Int32Array;
  count: number;
}

function numberPlane({ dims: [nx, ny, nz], labels }: VoxelModel, z: number, first: number): NodePlane {
  const row = nx + 1;
  const numbers = new Int32Array(row * (ny + 1)).fill(UNUSED);
  for (let layer = Math.max(z - 1, 0); layer <= Math.min(z, nz - 1); layer++) {
    for (let y = 0, voxel = layer * nx * ny; y < ny; y++) {
      for (let corner = y * row; corner < y * row + nx; corner++) {
        if (!labels[voxel++]) continue;
        numbers[corner] = numbers[corner + 1] = numbers[corner + row] = numbers[corner + row + 1] = 0;
      }
    }
  }
  let count = 0;
  for (let corner = 0; corner < numbers.length; corner++) {
    if (numbers[corner] !== UNUSED) numbers[corner] = first + count++;
  }
  return { numbers, count };
}

function* nodePlanes(model: VoxelModel): Generator<NodePlane & { z: number }> {
  for (let z = 0, first = 0; z <= model.dims[2]; z++) {
    const plane = numberPlane(model, z, first);
    first += plane.count;
    yield { ...plane, z };
  }
}

export function countNodes(model: Model): number {
  if (model.mesh) return model.mesh.points.length / 3;
  return nodePlanes(model).reduce((sum, { count }) => sum + count, 0);
}

/** The label of each element, in pieces. */
export function* elementLabels({ dims: [nx, ny, nz], labels, mesh }: Model): Generator<Uint8Array> {
  if (mesh) {
    yield mesh.labels;
    return;
  }
  for (let z = 0; z < nz; z++) {
    const solid = new Uint8Array(nx * ny);
    let count = 0;
    for (let voxel = z * nx * ny; voxel < (z + 1) * nx * ny; voxel++) {
      const label = labels[voxel];
      if (label) solid[count++] = label;
    }
    yield solid.subarray(0, count);
  }
}

/** Finds the label of any element, with no list of them all: it counts on from the last mark before it. */
export function labelFinder({ labels, mesh }: Model): (element: number) => number {
  if (mesh) return (element) => mesh.labels[element] ?? 0;
  const marks: number[] = [];
  for (let voxel = 0, element = 0; voxel < labels.length; voxel++)
    if (labels[voxel] && element++ % MARK_EVERY === 0) marks.push(voxel);
  return (element) => {
    let voxel = marks[Math.floor(element / MARK_EVERY)];
    if (voxel === undefined) return 0;
    for (let left = element % MARK_EVERY; left > 0 && voxel < labels.length;) if (labels[++voxel]) left--;
    return labels[voxel] ?? 0;
  };
}

export function countCells(model: Model): Record<CellType, number> {
  if (model.mesh) return model.mesh.counts;
  const hexahedron = elementLabels(model).reduce((sum, { length }) => sum + length, 0);
  return { hexahedron, pyramid: 0, tetrahedron: 0 };
}

/** Each node's x, y and z in mm from the corner of the uncropped scan, in pieces. */
export function* nodePositions(model: Model): Generator<Float64Array> {
  const { origin, spacing, mesh } = model;
  if (mesh) {
    for (let start = 0; start < mesh.points.length; start += 3 * PIECE)
      yield mesh.points.subarray(start, start + 3 * PIECE).map((mm, i) => mm + (origin[i % 3] ?? NaN));
    return;
  }
  const row = model.dims[0] + 1;
  for (const { numbers, count, z } of nodePlanes(model)) {
    const positions = new Float64Array(3 * count);
    for (let corner = 0, next = 0; corner < numbers.length; corner++) {
      if (numbers[corner] === UNUSED) continue;
      positions[next++] = origin[0] + spacing[0] * (corner % row);
      positions[next++] = origin[1] + spacing[1] * Math.floor(corner / row);
      positions[next++] = origin[2] + spacing[2] * z;
    }
    yield positions;
  }
}

function layerCorners(
  { dims: [nx, ny], labels }: VoxelModel,
  z: number,
  faces: Int32Array[],
  room: Int32Array,
): Int32Array {
  const row = nx + 1;
  let next = 0;
  for (let y = 0, voxel = z * nx * ny; y < ny; y++) {
    for (let corner = y * row; corner < y * row + nx; corner++) {
      if (!labels[voxel++]) continue;
      for (const face of faces) {
        room[next++] = face[corner] ?? UNUSED;
        room[next++] = face[corner + 1] ?? UNUSED;
        room[next++] = face[corner + row + 1] ?? UNUSED;
        room[next++] = face[corner + row] ?? UNUSED;
      }
    }
  }
  return room.slice(0, next);
}

/** Each element's nodes in VTK's order, in pieces of one type. */
export function* elementCorners(model: Model): Generator<{ type: CellType; corners: Int32Array }> {
  if (model.mesh) {
    let start = 0;
    for (const type of CELL_TYPES) {
      for (let left = model.mesh.counts[type]; left > 0; left -= PIECE) {
        const corners = model.mesh.corners.subarray(start, start + CORNERS[type] * Math.min(left, PIECE));
        start += corners.length;
        yield { type, corners };
      }
    }
    return;
  }
  const room = new Int32Array(8 * model.dims[0] * model.dims[1]);
  let lower: Int32Array | undefined;
  for (const { numbers: upper, z } of nodePlanes(model)) {
    if (lower) yield { type: 'hexahedron', corners: layerCorners(model, z - 1, [lower, upper], room) };
    lower = upper;
  }
}
