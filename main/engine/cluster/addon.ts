import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { ClusterMethod, RankSummary } from '../../study/cluster.ts';
import { InputError } from '../../study/errors.ts';
import type { NodalLoads, Problem } from '../backend.ts';
import { installPath } from '../install.ts';
import type { Graph } from './bricks.ts';

export interface NativePiece {
  /** Its cases have only the forces on phases. */
  problem: Problem;
  loads: NodalLoads;
  /** Each node's place among the whole model's `keyCount`, or -1 if no other rank can have it. */
  keys: Int32Array;
  keyCount: number;
  /** 1 for each element that may change. */
  inelastic: Uint8Array;
}

/** All ranks make each call together, but for `partition` and `traffic`. */
export interface ClusterAddon {
  /** From then on, rank 0 ends when its input closes. */
  join(): { rank: number; ranks: number };
  leave(): void;
  broadcast(fromRankZero: Uint8Array): Uint8Array;
  /** Empty on the other ranks. */
  gather(toRankZero: Uint8Array): Uint8Array[];
  /** Each vertex's rank. */
  partition(graph: Graph): Int32Array;
  /** The model is for a problem's `rankModel`. */
  rankModel(piece: NativePiece, method: ClusterMethod): { model: unknown; sharedNodes: number };
  traffic(): Pick<RankSummary, 'sentBytes' | 'messages' | 'reductions'>;
}

const path = (): string => installPath('build', 'Release', 'cluster.node');

export const clusterAddon = (): ClusterAddon => createRequire(import.meta.url)(path()) as ClusterAddon;

export const hasClusterAddon = (): boolean => existsSync(path());

export function requireClusterAddon(): void {
  if (hasClusterAddon()) return;
  const build = existsSync(installPath('native'))
    ? `run "npm run cluster" in ${installPath()}`
    : 'install Fissura from its npm package, as the installers have no cluster back end';
  throw new InputError(
    '--ranks needs PETSc 3.18 or later, MPI and METIS, and this Fissura was built without them. On Debian or Ubuntu run ' +
      `"sudo apt-get install libpetsc-real-dev libmetis-dev openmpi-bin pkg-config", then ${build}. ` +
      'On one computer, leave out --ranks: all its cores are used anyway.',
  );
}
