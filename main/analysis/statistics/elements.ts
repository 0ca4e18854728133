import { product, type Vec3 } from '../../study/geometry.ts';
import { cellOf, centreOf } from '../../study/mesh.ts';
import type { Model } from '../../study/result.ts';

/** An element of either kind of mesh. One object stands for each in turn. */
export interface Element {
  /** Its place in a field. */
  index: number;
  phase: number;
  volume: number;
  centre: Vec3;
  /** How far it reaches along the axis that was asked for. */
  from: number;
  to: number;
}

/** On a smooth or coarse mesh, with the share of each element that is solid. */
export type Filled = Model & { solidShares?: Float32Array | undefined };

export function forEachElement(
  { dims, spacing, labels, mesh, solidShares }: Filled,
  axis: 0 | 1 | 2,
  visit: (element: Element) => void,
): void {
  if (mesh) {
    mesh.labels.forEach((label, index) => {
      const places = Array.from(cellOf(mesh, index).nodes, (node) => mesh.points[3 * node + axis] ?? 0);
      const [volume, centre] = [mesh.volumes[index] ?? 0, centreOf(mesh, index)];
      visit({ index, phase: label - 1, volume, centre, from: Math.min(...places), to: Math.max(...places) });
    });
    return;
  }
  const element: Element = {
    index: 0,
    phase: 0,
    volume: product(spacing),
    centre: [0, 0, 0],
    from: 0,
    to: 0,
  };
  const { centre } = element;
  for (let z = 0, i = 0; z < dims[2]; z++) {
    for (let y = 0; y < dims[1]; y++) {
      for (let x = 0; x < dims[0]; x++) {
        element.phase = (labels[i++] ?? 0) - 1;
        if (element.phase < 0) continue;
        centre[0] = (x + 0.5) * spacing[0];
        centre[1] = (y + 0.5) * spacing[1];
        centre[2] = (z + 0.5) * spacing[2];
        element.from = centre[axis] - spacing[axis] / 2;
        element.to = element.from + spacing[axis];
        if (solidShares) element.volume = product(spacing) * (solidShares[element.index] ?? 0);
        visit(element);
        element.index++;
      }
    }
  }
}
