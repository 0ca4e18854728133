/** Runs on ranks: their speed, their methods, and their memory and traffic. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLUSTER_METHODS } from '../../main/study/cluster.ts';
import { sharedJson } from '../analyse.ts';
import { shared } from '../shared.ts';
import { mirroredBone } from './elastic.ts';
import { parosolRun } from './parosol.ts';
import { casePath, fissuraRun, printTable, scratchFolder } from './tools.ts';

const onRanks = (count: number) => [1, '--ranks', String(count)] as const;
const most = (ranks, key: string) => Math.max(...ranks.map((rank) => rank[key]));

/** Writes a case with changes to its parts. */
function changedCase(folder: string, name: string, changes: object) {
  const study = sharedJson('cases', `${name}.study.json`);
  study.scan.path = shared('cases', study.scan.path);
  for (const [part, keys] of Object.entries(changes)) study[part] = { ...study[part], ...keys };
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
  return join(folder, 'study.json');
}

const ROUNDS = 7;
const spread = (values: number[]) => {
  const sorted = values.toSorted((a, b) => a - b).map((value) => value.toPrecision(3));
  return `${sorted[sorted.length >> 1]} (${sorted[0]} to ${sorted.at(-1)})`;
};

/** The runs take turns, as a shared host's speed drifts. Each cell is a median with its range. */
export async function rankSpeed() {
  const rows = [];
  for (const name of ['bone-large', 'cement-large']) {
    const rounds = [];
    while (rounds.length < ROUNDS) {
      const run = (...how) => fissuraRun(casePath(name), ...how);
      rounds.push([await run(...onRanks(1)), await run(...onRanks(2)), await run()]);
    }
    const times = rounds.map((runs) => runs.map(({ seconds }) => seconds.solve));
    const [[one, two, threads], peer] = [rounds[0], await parosolRun(name)];
    rows.push({
      Case: name,
      'Iterations on 1, 2': `${one.solver.iterations}, ${two.solver.iterations}`,
      'One rank, s': spread(times.map(([one]) => one)),
      'Two ranks, s': spread(times.map(([, two]) => two)),
      'Two over one': spread(times.map(([one, two]) => one / two)),
      'Two threads, s': spread(times.map(([, , threads]) => threads)),
      'Stiffnesses differ by': Math.abs(two.stiffness / threads.stiffness - 1),
      ...(peer && { "ParOSol's two ranks, s": peer.seconds }),
    });
  }
  printTable(rows);
}

export async function rankMethods() {
  using folder = scratchFolder();
  const cube = { crop: { from: [0, 0, 0], to: [20, 20, 30] } };
  const layer = (from: number, to: number) => ({ from: [0, 0, from], to: [20, 20, to] });
  const sla = { maxEvents: 20, elastic: { regions: [layer(0, 12), layer(18, 30)] } };
  const tasks = [
    { name: 'concrete-exact', changes: { scan: cube, analysis: sla }, methods: CLUSTER_METHODS },
    { name: 'tibia', changes: {}, methods: ['multigrid', 'algebraic', 'jacobi'] },
  ];
  const rows = [];
  for (const { name, changes, methods } of tasks) {
    for (const method of methods) {
      const study = changedCase(folder.path, name, { ...changes, solver: { onRanks: method } });
      const { dofs, solver, seconds, ranks, stiffness, peakLoad } = await fissuraRun(study, ...onRanks(2));
      rows.push({
        Case: name,
        Unknowns: dofs,
        Method: method,
        'First solve': solver.history.length,
        'All iterations': solver.iterations,
        'Solve, s': seconds.solve,
        'Peak of a rank, MB': most(ranks, 'peakBytes') / 1e6,
        'Peak load or stiffness': (peakLoad ?? stiffness).toPrecision(6),
      });
    }
  }
  printTable(rows);
}

/** More ranks than cores take as much memory and send as much, so nothing here is timed. */
export async function rankMemory() {
  using folder = scratchFolder();
  const rows = [];
  for (const [dims, counts] of [
    [
      [200, 200, 200],
      [2, 8, 27],
    ],
    [[400, 400, 400], [27]],
  ]) {
    const study = await mirroredBone(folder.path, dims);
    for (const count of counts) {
      const flags = ['--out', join(folder.path, 'out')];
      const { dofs, solver, ranks, elements, parentBytes } = await fissuraRun(
        study,
        ...onRanks(count),
        ...flags,
      );
      const perIteration = (key: string) => most(ranks, key) / solver.iterations;
      rows.push({
        Unknowns: dofs,
        Ranks: count,
        Iterations: solver.iterations,
        Imbalance: (count * most(ranks, 'elements')) / elements,
        'Shared nodes': most(ranks, 'sharedNodes'),
        'Peak of a rank, MB': most(ranks, 'peakBytes') / 1e6,
        'Parent, MB': parentBytes / 1e6,
        'MB sent an iteration': perIteration('sentBytes') / 1e6,
        Messages: perIteration('messages'),
        Reductions: perIteration('reductions'),
      });
    }
  }
  printTable(rows);
}
