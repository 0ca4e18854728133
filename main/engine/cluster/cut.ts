/** Cuts some elements out of a model, as a model of their own. They and their nodes keep their order. */
import type { Box } from '../../study/box.ts';
import { product, vec3, type Vec3 } from '../../study/geometry.ts';
import { cellOf, type HybridMesh } from '../../study/mesh.ts';
import type { Model, VoxelModel } from '../../study/result.ts';
import { gathered } from '../gather.ts';
import type { ArrayType } from '../scratch.ts';
import { placesOfPart, type Places, type RowStarts } from './rows.ts';

/** The coarsest cell of the ranks' multigrid, in voxels. Every cut begins at a multiple of it. */
const ALIGNMENT = 64;

export interface Cut extends Places {
  model: Model;
  /** Between the sites of the whole model and those of the cut. */
  ownSite: (site: number) => number;
  wholeSite: (site: number) => number;
}

/** The place of a value in an ascending list, or -1. */
export function placeIn(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}

/** A list of numbers that grows in a typed array. */
export class List<Values extends Float64Array | Int32Array | Uint8Array> {
  readonly #type: ArrayType<Values>;
  #values: Values;
  #count = 0;

  constructor(type: ArrayType<Values>) {
    this.#type = type;
    this.#values = new type(new ArrayBuffer(1024 * type.BYTES_PER_ELEMENT));
  }

  add(value: number): void {
    if (this.#count === this.#values.length) this.#resize(2 * this.#count);
    this.#values[this.#count++] = value;
  }

  take(): Values {
    return this.#resize(this.#count);
  }

  #resize(length: number): Values {
    const buffer = this.#values.buffer as ArrayBuffer;
    return (this.#values = new this.#type(buffer.transfer(length * this.#type.BYTES_PER_ELEMENT)));
  }
}

function moved(site: number, from: Vec3, by: Vec3, [nx, ny]: Vec3): number {
  const row = Math.floor(site / from[0]);
  const z = Math.floor(row / from[1]);
  return ((z + by[2]) * ny + row - z * from[1] + by[1]) * nx + site - row * from[0] + by[0];
}

/** The sites ascend, and lie in the box. */
export function cutVoxels(whole: VoxelModel, rows: RowStarts, box: Box, sites: Float64Array): Cut {
  const from = vec3((i) => box.from[i] - (box.from[i] % ALIGNMENT));
  const [back, dims] = [vec3((i) => -from[i]), vec3((i) => box.to[i] - from[i])];
  const ownSite = (site: number): number => moved(site, whole.dims, back, dims);
  const labels = new Uint8Array(product(dims));
  sites.forEach((site) => (labels[ownSite(site)] = whole.labels[site] ?? 0));
  const model = {
    dims,
    spacing: whole.spacing,
    origin: vec3((i) => whole.origin[i] + from[i] * whole.spacing[i]),
    labels,
  };

  return {
    model,
    ...placesOfPart(model, from, whole, rows),
    ownSite,
    wholeSite: (site) => moved(site, dims, from, whole.dims),
  };
}

export function cutMesh(whole: Model, mesh: HybridMesh, sites: Float64Array): Cut {
  const counts = { hexahedron: 0, pyramid: 0, tetrahedron: 0 };
  const all = new List(Int32Array);
  for (const site of sites) {
    const { type, nodes } = cellOf(mesh, site);
    counts[type]++;
    for (const node of nodes) all.add(node);
  }
  const corners = all.take();
  const nodePlaces = corners.toSorted().filter((node, i, sorted) => node !== sorted[i - 1]);
  const own: HybridMesh = {
    cell: mesh.cell,
    counts,
    points: new Float64Array(3 * nodePlaces.length).map(
      (_, i) => mesh.points[3 * (nodePlaces[Math.floor(i / 3)] ?? 0) + (i % 3)] ?? NaN,
    ),
    corners: corners.map((node) => placeIn(nodePlaces, node)),
    labels: Uint8Array.from(sites, (site) => mesh.labels[site] ?? 0),
    volumes: gathered(mesh.volumes, sites, 1),
    angles: gathered(mesh.angles, sites, 1),
  };
  return {
    model: { ...whole, mesh: own },
    elementPlaces: new Int32Array(sites),
    nodePlaces,
    points: nodePlaces,
    ownSite: (site) => placeIn(sites, site),
    wholeSite: (site) => sites[site] ?? -1,
  };
}
