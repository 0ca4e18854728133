/** Starts the ranks, and later shares a problem out among them. */
import type { ClusterMethod, ClusterOptions } from '../../study/cluster.ts';
import { InputError } from '../../study/errors.ts';
import { formatCount, formatNumber } from '../../study/format.ts';
import { product } from '../../study/geometry.ts';
import { countOfRanks } from '../../study/ranks.ts';
import type { Backend, DamagePlan, Problem, Size } from '../backend.ts';
import { placeLoads, takeCensus } from '../cpu.ts';
import { clusterBackend } from './backend.ts';
import { bricksFor, graphOf, type Graph } from './bricks.ts';
import { Ranks } from './launch.ts';
import type { RankMethods } from './rank.ts';
import { rowStartsOf } from './rows.ts';

/** Debian's PETSc counts in 32 bits, and the ranks' copies of nodes count too. */
const MOST_DOFS = 2e9;
/** The least that each method takes for an unknown, and a rank before it has any; docs/cluster.md has the measurements. */
const DOF_BYTES: Record<ClusterMethod, number> = {
  multigrid: 170,
  jacobi: 110,
  algebraic: 2000,
  schur: 2000,
  bddc: 2000,
  'feti-dp': 2000,
};
const RANK_BYTES = 1e8;

export interface ClusterTask {
  problem: Problem;
  size: Size;
  /** Of a damage analysis, whose inelastic zone is balanced too. */
  plan: DamagePlan | undefined;
  method: ClusterMethod;
}

function checkMemory(hosts: ReturnType<RankMethods['describe']>[], { size, method }: ClusterTask): void {
  const ofRank = RANK_BYTES + (DOF_BYTES[method] * size.dofs) / hosts.length;
  for (const [host, own] of Map.groupBy(hosts, ({ host }) => host)) {
    const [needed, free] = [own.length * ofRank, own[0]?.freeBytes ?? 0];
    if (needed <= free) continue;
    throw new InputError(
      `The model is too large for memory: the ranks on ${host} need at least ${formatNumber(needed / 1e9, 2)} GB, and ` +
        `${formatNumber(free / 1e9, 2)} GB is free. Use more computers, or bin the scan (scan.bin)` +
        (method === 'multigrid' ? '.' : ', or take voxels with the multigrid (solver.onRanks).'),
    );
  }
}

function checkShares({ vertexWeights }: Graph, owners: Int32Array, ranks: number): void {
  const weights = vertexWeights.length / owners.length;
  if (new Set(owners.filter((_, vertex) => vertexWeights[weights * vertex] !== 0)).size < ranks)
    throw tooMany(ranks);
}

function tooMany(ranks: number): InputError {
  return new InputError(`The model is too small to give each of ${ranks} ranks a part. Lower --ranks.`);
}

async function shareOut(task: ClusterTask, ranks: Ranks, options: ClusterOptions): Promise<Backend> {
  const { problem, size, plan } = task;
  const { model } = problem;
  if (size.dofs > MOST_DOFS) {
    throw new InputError(
      `The model has ${formatCount(size.dofs)} degrees of freedom, and ranks take at most ${formatCount(MOST_DOFS)}. Bin or crop the scan.`,
      'scan.bin',
    );
  }
  if (options.ranks > size.elements) throw tooMany(options.ranks);
  const loads = placeLoads(problem);
  const bricks = bricksFor(model, model.mesh ? takeCensus(model).elements : size.elements, options.ranks);
  const { used, graph } = graphOf(model, bricks, plan);
  const rows = model.mesh ? undefined : rowStartsOf(model);

  const hosts = await ranks.call('describe');
  if (hosts.length !== options.ranks) {
    throw new InputError(
      `The launcher was to start ${options.ranks} ranks, but MPI found ${hosts.length}. ` +
        'Use one that belongs to the MPI that PETSc was built with, such as "srun --mpi=pmix".',
    );
  }
  checkMemory(hosts, task);
  const [parts = new Int32Array()] = await ranks.call('partition', graph);
  checkShares(graph, parts, options.ranks);
  const owners = new Int32Array(product(bricks.counts)).fill(-1);
  used.forEach((brick, vertex) => (owners[brick] = parts[vertex] ?? -1));
  await ranks.call('open', { ...task, loads, division: { bricks, owners, rows } });

  const computers = new Set(hosts.map(({ host }) => host)).size;
  const name = `${countOfRanks(hosts.length)} on ${computers} computer${computers > 1 ? 's' : ''}, ${hosts[0]?.device}`;
  return clusterBackend(ranks, name, size, problem.cases.length);
}

export interface Cluster extends Disposable {
  open(task: ClusterTask): Promise<Backend>;
}

/** The ranks start up while the caller prepares its model. */
export function startCluster(options: ClusterOptions, threads = 1): Cluster {
  const most = Math.floor(process.availableMemory() / RANK_BYTES);
  if (!options.launcher && options.ranks > most)
    throw new InputError(
      `This computer has the memory for at most ${most} ranks. Lower --ranks, or name a --launcher.`,
    );
  const ranks = new Ranks(options, threads);
  return { open: (task) => shareOut(task, ranks, options), [Symbol.dispose]: () => ranks.stop() };
}
