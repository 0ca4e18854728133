/** Finds one rank's piece of a model. */
import type { Box } from '../../study/box.ts';
import { vec3, voxelPosition } from '../../study/geometry.ts';
import type { Model } from '../../study/result.ts';
import type { DamagePlan } from '../backend.ts';
import { brickAt, forEachElement, inelasticIn, type Bricks } from './bricks.ts';
import { cutMesh, cutVoxels, listed, type Cut } from './cut.ts';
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

export function pieceOf(whole: Model, division: Division, rank: number, plan?: DamagePlan): Piece {
  const { bricks, owners, rows } = division;
  const box = boxOf(whole, division, rank);
  const isInelastic = inelasticIn(whole, plan);
  // The lowest bit carries whether the element is inelastic.
  const found = listed((add) =>
    forEachElement(whole, box, (site, x, y, z) => {
      if (owners[brickAt(bricks, x, y, z)] === rank) add(2 * site + Number(isInelastic(site, x, y, z)));
    }),
  );
  const sites = found.map((value) => Math.floor(value / 2));
  const cut = whole.mesh ? cutMesh(whole, whole.mesh, sites) : rows && cutVoxels(whole, rows, box, sites);
  if (!cut) throw new Error('Voxels cannot be cut without their rows.');
  return { ...cut, sites, inelastic: new Uint8Array(found.map((value) => value % 2)) };
}
