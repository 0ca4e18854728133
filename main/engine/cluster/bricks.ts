/** A model is shared out in cubes of voxels, which are few enough for one process to partition. */
import type { Box } from '../../study/box.ts';
import { product, vec3, type Vec3 } from '../../study/geometry.ts';
import { centreOf } from '../../study/mesh.ts';
import type { Model } from '../../study/result.ts';
import type { DamagePlan } from '../backend.ts';

/** Enough for METIS to balance the ranks to a few percent. */
const BRICKS_PER_RANK = 500;
const MOST_BRICKS = 2 ** 25;

/** In compressed rows. A vertex weighs its elements and, where only some are inelastic, those too. */
export type Graph = Record<'starts' | 'neighbours' | 'edgeWeights' | 'vertexWeights', Int32Array>;

export interface Bricks {
  /** In voxels. */
  edge: number;
  counts: Vec3;
}

/** A site's place is that of its centre, in voxels. */
export type VisitSite = (site: number, x: number, y: number, z: number) => void;

export function brickAt({ edge, counts }: Bricks, x: number, y: number, z: number): number {
  return (Math.floor(z / edge) * counts[1] + Math.floor(y / edge)) * counts[0] + Math.floor(x / edge);
}

function forEachVoxel({ dims, labels }: Model, { from, to }: Box, visit: VisitSite): void {
  for (let z = from[2]; z < to[2]; z++) {
    for (let y = from[1]; y < to[1]; y++) {
      const row = (z * dims[1] + y) * dims[0];
      for (let x = from[0]; x < to[0]; x++) if (labels[row + x]) visit(row + x, x + 0.5, y + 0.5, z + 0.5);
    }
  }
}

/** In their order, and at least those in a box of voxels. */
export function forEachElement(model: Model, box: Box, visit: VisitSite): void {
  const { mesh, spacing, dims } = model;
  if (!mesh) forEachVoxel(model, box, visit);
  for (let element = 0; mesh && element < mesh.labels.length; element++) {
    const centre = centreOf(mesh, element);
    visit(element, ...vec3((i) => Math.min(Math.max(centre[i] / spacing[i], 0), dims[i] - 0.5)));
  }
}

/** Whether an element can crack from the start. */
export function inelasticIn(
  { labels, mesh, spacing }: Model,
  plan: DamagePlan | undefined,
): (...site: Parameters<VisitSite>) => boolean {
  if (!plan) return () => false;
  const { strengths, kinds, elasticPhases, elasticZones, elasticFirst } = plan;
  const canFail = strengths.map(({ tension, compression }) => tension > 0 || compression > 0);
  const bySite = mesh?.labels ?? labels;
  const holds = ({ from, to }: Box, ...at: Vec3): boolean =>
    vec3((i) => Number(at[i] * spacing[i] >= from[i] && at[i] * spacing[i] <= to[i])).every(Boolean);
  return (site, x, y, z) => {
    const phase = (bySite[site] ?? 0) - 1;
    return (
      site >= elasticFirst &&
      canFail[kinds?.[site] ?? phase] === true &&
      !elasticPhases.includes(phase) &&
      !elasticZones.some((zone) => holds(zone, x, y, z))
    );
  };
}

export function bricksFor({ dims }: Model, solidVoxels: number, ranks: number): Bricks {
  const voxels = Math.max(solidVoxels / (BRICKS_PER_RANK * ranks), product(dims) / MOST_BRICKS, 1);
  // On a power of two, the cuts between the ranks run between the multigrid's cells.
  const edge = 2 ** Math.round(Math.log2(voxels) / 3);
  return { edge, counts: vec3((i) => Math.ceil(dims[i] / edge)) };
}

/** The bricks that hold some of the model, and the graph whose vertices they are. */
export function graphOf(model: Model, bricks: Bricks, plan?: DamagePlan): { used: number[]; graph: Graph } {
  const { counts } = bricks;
  const tally = (): Int32Array => new Int32Array(product(counts));
  const [solid, elements, inelastic] = [tally(), tally(), tally()];
  const add = (to: Int32Array, brick: number): void => void (to[brick] = (to[brick] ?? 0) + 1);
  const whole: Box = { from: [0, 0, 0], to: model.dims };
  const isInelastic = inelasticIn(model, plan);
  forEachElement(model, whole, (site, x, y, z) => {
    const brick = brickAt(bricks, x, y, z);
    add(elements, brick);
    if (isInelastic(site, x, y, z)) add(inelastic, brick);
  });
  // A hybrid mesh's large elements span bricks that hold no centre.
  if (model.mesh) forEachVoxel(model, whole, (_, x, y, z) => add(solid, brickAt(bricks, x, y, z)));
  else solid.set(elements);

  const used: number[] = [];
  const vertexOf = solid.map((voxels, brick) => (voxels || elements[brick] ? used.push(brick) - 1 : -1));
  const isMixed = inelastic.some(Boolean) && inelastic.some((count, brick) => count !== elements[brick]);
  const strides = [1, counts[0], counts[0] * counts[1]] as const;
  const lists: Record<keyof Graph, number[]> = {
    starts: [0],
    neighbours: [],
    edgeWeights: [],
    vertexWeights: [],
  };
  for (const brick of used) {
    for (const axis of [0, 1, 2] as const) {
      for (const step of [-1, 1]) {
        const at = (Math.floor(brick / strides[axis]) % counts[axis]) + step;
        const other = brick + step * strides[axis];
        const vertex = at >= 0 && at < counts[axis] ? (vertexOf[other] ?? -1) : -1;
        if (vertex < 0) continue;
        lists.neighbours.push(vertex);
        // About the area of solid that the two share.
        lists.edgeWeights.push(1 + Math.min(solid[brick] ?? 0, solid[other] ?? 0) / bricks.edge);
      }
    }
    lists.starts.push(lists.neighbours.length);
    lists.vertexWeights.push(elements[brick] ?? 0, ...(isMixed ? [inelastic[brick] ?? 0] : []));
  }
  const arrays = Object.entries(lists).map(([name, list]) => [name, Int32Array.from(list)]);
  return { used, graph: Object.fromEntries(arrays) as Graph };
}
