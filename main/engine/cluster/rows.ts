/** Lets a rank find where its voxels stand in the fields of the whole model, from its own rows alone. */
import type { VoxelModel } from '../../study/result.ts';
import { largeArray } from '../scratch.ts';

/** For each row of grid points along x: how many nodes and elements come before it. */
export interface RowStarts {
  nodes: Int32Array;
  elements: Int32Array;
}

/** The voxels that have their first corners on a row of points. Past the grid there are none. */
export function voxelRow({ dims: [nx, ny, nz], labels }: VoxelModel, y: number, z: number): Uint8Array {
  const start = (z * ny + y) * nx;
  return labels.subarray(start, y >= 0 && z >= 0 && y < ny && z < nz ? start + nx : start);
}

/** Sets `isNode` to 1 at the points of a row that are corners of solid voxels, as far as it reaches. */
export function markNodes(model: VoxelModel, y: number, z: number, isNode: Uint8Array): Uint8Array {
  isNode.fill(0);
  for (let around = 0; around < 4; around++) {
    const row = voxelRow(model, y - (around & 1), z - (around >> 1));
    const end = Math.min(row.length, isNode.length);
    for (let x = 0; x < end; x++) if (row[x]) isNode[x] = isNode[x + 1] = 1;
  }
  return isNode;
}

export function countSet(values: Uint8Array, end = values.length): number {
  let count = 0;
  for (let i = 0; i < end; i++) if (values[i]) count++;
  return count;
}

export function rowStartsOf(model: VoxelModel): RowStarts {
  const [nx, ny, nz] = model.dims;
  const rows = (ny + 1) * (nz + 1);
  const starts = { nodes: largeArray(Int32Array, rows), elements: largeArray(Int32Array, rows) };
  const isNode = new Uint8Array(nx + 1);
  for (let z = 0, row = 0, nodes = 0, elements = 0; z <= nz; z++) {
    for (let y = 0; y <= ny; y++, row++) {
      starts.nodes[row] = nodes;
      starts.elements[row] = elements;
      nodes += countSet(markNodes(model, y, z, isNode));
      elements += countSet(voxelRow(model, y, z));
    }
  }
  return starts;
}
