/** Each rank's part of a model, by the field `partition`. They are cut one at a time. */
import { cutMesh, cutVoxels, List, type Cut } from '../engine/cluster/cut.ts';
import { rowStartsOf } from '../engine/cluster/rows.ts';
import type { Box } from '../study/box.ts';
import type { HybridMesh } from '../study/mesh.ts';
import type { Model, VoxelModel } from '../study/result.ts';

type Parts = Generator<[rank: number, part: Cut]>;

/** The box around each rank's elements. */
function boxesOf({ dims, labels }: VoxelModel, partition: Float32Array): Map<number, Box> {
  const boxes = new Map<number, Box>();
  for (let z = 0, voxel = 0, element = 0; z < dims[2]; z++) {
    for (let y = 0; y < dims[1]; y++) {
      for (let x = 0; x < dims[0]; x++) {
        if (!labels[voxel++]) continue;
        const rank = partition[element++];
        if (rank === undefined) throw new Error('The field partition does not fit the mesh.');
        let box = boxes.get(rank);
        if (!box) boxes.set(rank, (box = { from: [x, y, z], to: [0, 0, 0] }));
        const { from, to } = box;
        from[0] = Math.min(from[0], x);
        from[1] = Math.min(from[1], y);
        to[0] = Math.max(to[0], x + 1);
        to[1] = Math.max(to[1], y + 1);
        to[2] = z + 1;
      }
    }
  }
  return boxes;
}

function* voxelParts(whole: VoxelModel, partition: Float32Array): Parts {
  const [nx, ny] = whole.dims;
  const rows = rowStartsOf(whole);
  for (const [rank, box] of boxesOf(whole, partition)) {
    const { from, to } = box;
    const sites = new List(Float64Array);
    for (let z = from[2]; z < to[2]; z++) {
      for (let y = from[1]; y < to[1]; y++) {
        const start = (z * ny + y) * nx;
        for (let x = 0, element = rows.elements[z * (ny + 1) + y] ?? 0; x < to[0]; x++)
          if (whole.labels[start + x] && partition[element++] === rank) sites.add(start + x);
      }
    }
    yield [rank, cutVoxels(whole, rows, box, sites.take())];
  }
}

function* hybridParts(whole: Model, mesh: HybridMesh, partition: Float32Array): Parts {
  for (const [rank, sites] of Map.groupBy(partition.keys(), (element) => partition[element] ?? 0))
    yield [rank, cutMesh(whole, mesh, Float64Array.from(sites))];
}

export function partsOf(model: Model, partition: Float32Array): Parts {
  return model.mesh ? hybridParts(model, model.mesh, partition) : voxelParts(model, partition);
}
