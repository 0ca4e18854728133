import { cellOf, type HybridMesh } from '../../study/mesh.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Part } from './part.ts';

function partOf(mesh: HybridMesh, elements: Uint32Array, room: Int32Array): [HybridMesh, nodes: Uint32Array] {
  const counts = { hexahedron: 0, pyramid: 0, tetrahedron: 0 };
  const all = new Uint32Array(8 * elements.length);
  let length = 0;
  for (const element of elements) {
    const { type, nodes } = cellOf(mesh, element);
    counts[type]++;
    all.set(nodes, length);
    length += nodes.length;
  }
  const corners = all.subarray(0, length);
  const nodes = corners.toSorted().filter((node, index, sorted) => node !== sorted[index - 1]);
  nodes.forEach((node, index) => (room[node] = index));
  const part = {
    cell: mesh.cell,
    counts,
    points: new Float64Array(3 * nodes.length).map(
      (_, at) => mesh.points[3 * (nodes[Math.floor(at / 3)] ?? 0) + (at % 3)] ?? NaN,
    ),
    corners: new Int32Array(length).map((_, at) => room[corners[at] ?? 0] ?? 0),
    labels: Uint8Array.from(elements, (element) => mesh.labels[element] ?? 0),
    volumes: Float32Array.from(elements, (element) => mesh.volumes[element] ?? NaN),
    angles: Float32Array.from(elements, (element) => mesh.angles[element] ?? NaN),
  };
  return [part, nodes];
}

/** Each rank's part of a hybrid mesh. */
export function* hybridParts(model: VoxelModel, mesh: HybridMesh, partition: Float32Array): Generator<Part> {
  const counts = new Map<number, number>();
  for (const rank of partition) counts.set(rank, (counts.get(rank) ?? 0) + 1);
  const lists = new Map(
    counts.entries().map(([rank, count]) => [rank, { element: new Uint32Array(count), filled: 0 }]),
  );
  partition.forEach((rank, element) => {
    const list = lists.get(rank);
    if (list) list.element[list.filled++] = element;
  });
  // Each node's number in the part at hand.
  const room = new Int32Array(mesh.points.length / 3);
  for (const [rank, { element }] of lists) {
    const [part, node] = partOf(mesh, element, room);
    yield { rank, model: { ...model, mesh: part }, numbers: { element, node } };
  }
}
