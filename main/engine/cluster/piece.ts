/** Finds one rank's piece of a model. */
import type { Box } from '../../study/box.ts';
import { vec3, voxelPosition } from '../../study/geometry.ts';
import type { Model } from '../../study/result.ts';
import type { DamagePlan } from '../backend.ts';
import { brickAt, forEachElement, inelasticIn, type Bricks } from './bricks.ts';
import { cutMesh, cutVoxels, List, type Cut } from './cut.ts';
import type { RowStarts } from './rows.ts';

export interface Division {
  bricks: Bricks;
  /** By brick; -1 where there is no solid. */
  owners: Int32Array;
  /** Of a voxel mesh. */
  rows: RowStarts | undefined;
}

export interface Piece extends Cut {
  /** By element: its site in the whole model, in ascending order, and 1 if it can crack from the start. */
  sites: Float64Array;
  inelastic: Uint8Array;
  /** As a native piece has them. */
  keys: Int32Array;
}

function boxOf({ dims }: Model, { bricks: { edge, counts }, owners }: Division, rank: number): Box {
  let box: Box = { from: dims, to: [0, 0, 0] };
  owners.forEach((owner, brick) => {
    if (owner !== rank) return;
    const [at, { from, to }] = [voxelPosition(brick, counts), box];
    box = {
      from: vec3((i) => Math.min(from[i], edge * at[i])),
      to: vec3((i) => Math.min(Math.max(to[i], edge * (at[i] + 1)), dims[i])),
    };
  });
  return box;
}

/** On voxels, only a node that touches another rank's brick can be shared. */
function keysOf({ dims, mesh }: Model, { bricks, owners }: Division, rank: number, cut: Cut): Int32Array {
  const keys = cut.nodePlaces.slice();
  const [width, height, { edge }] = [dims[0] + 1, dims[1] + 1, bricks];
  const beside = (at: number, axis: 0 | 1 | 2, step: number): number =>
    Math.min(Math.max(at - step, 0), dims[axis] - 1);
  for (let node = 0; !mesh && node < keys.length; node++) {
    const point = cut.points[node] ?? 0;
    const row = Math.floor(point / width);
    const z = Math.floor(row / height);
    const [x, y] = [point - row * width, row - z * height];
    let isAlone = true;
    for (let c = 0; c < 8 && (x % edge) * (y % edge) * (z % edge) === 0; c++) {
      const owner =
        owners[brickAt(bricks, beside(x, 0, c & 1), beside(y, 1, (c >> 1) & 1), beside(z, 2, c >> 2))];
      isAlone &&= owner === rank || owner === -1;
    }
    if (isAlone) keys[node] = -1;
  }
  return keys;
}

export function pieceOf(whole: Model, division: Division, rank: number, plan?: DamagePlan): Piece {
  const { bricks, owners, rows } = division;
  const box = boxOf(whole, division, rank);
  const isInelastic = inelasticIn(whole, plan);
  const [own, inelastic] = [new List(Float64Array), new List(Uint8Array)];
  forEachElement(whole, box, (site, x, y, z) => {
    if (owners[brickAt(bricks, x, y, z)] !== rank) return;
    own.add(site);
    inelastic.add(Number(isInelastic(site, x, y, z)));
  });
  const sites = own.take();
  const cut = whole.mesh ? cutMesh(whole, whole.mesh, sites) : rows && cutVoxels(whole, rows, box, sites);
  if (!cut) throw new Error('Voxels cannot be cut without their rows.');
  return { ...cut, sites, inelastic: inelastic.take(), keys: keysOf(whole, division, rank, cut) };
}
