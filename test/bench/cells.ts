/** Homogenisation and smooth interfaces against the papers, and what they cost. */
import { openScan } from '../../main/scan/open.ts';
import { formatNumber } from '../../main/study/format.ts';
import { analyse, greyScanOf, scanOf, sharedJson } from '../analyse.ts';
import {
  around,
  cubeOf,
  diagonal,
  discs,
  homogenise,
  ofLame,
  rods,
  SMOOTH,
  sphere,
  turnedRods,
} from '../cells.ts';
import { shared } from '../shared.ts';
import { printTable, THREADS } from './tools.ts';

const NAMES = ['C11', 'C22', 'C33', 'C44', 'C55', 'C66', 'C12', 'C13', 'C23'];
const entries = (C: number[][]) => [...diagonal(C), C[0][1], C[0][2], C[1][2]];
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
const cell = (scan, phases, analysis = {}, more = {}) => homogenise(scan, phases, analysis, more, THREADS);

function row(name: string, values: number[], published = values) {
  const miss = Math.max(...values.slice(0, 6).map((value, i) => Math.abs(value / published[i] - 1)));
  return {
    '': name,
    ...Object.fromEntries(NAMES.map((key, i) => [key, formatNumber(values[i])])),
    'Worst on the diagonal': miss > 0 ? percent(miss) : '',
  };
}

async function crossingRods() {
  const published = [0.132314, 0.081494, 0.039394, 0.001718, 0.002182, 0.00662, 0.012126, 0.0057, 0.003596];
  const rows = [row('Published, 257 nodes', published)];
  for (const [n, mesh] of [
    [32, SMOOTH],
    [64, SMOOTH],
    [128, SMOOTH],
    [64, {}],
    [128, {}],
  ] as const) {
    const { C } = await cell(cubeOf(n, rods([0.4, 0.3, 0.2])), around({ E: 1, nu: 0.33 }), {}, mesh);
    rows.push(row(`${n} ${mesh === SMOOTH ? 'smooth' : 'voxels'}`, entries(C), published));
  }
  printTable(rows);
}

const TWO_MATERIALS = around({ E: 10, nu: 0.1 }, { E: 1, nu: 0.3 });

async function twoMaterials() {
  const lattice = (n: number, cells: number) => cubeOf(n, rods([0.4, 0.35, 0.3], cells));
  const periodic = [2.698, 2.505, 2.314, 0.581, 0.611, 0.642, 0.652, 0.65, 0.649];
  const held = [2.713, 2.525, 2.337, 0.609, 0.641, 0.673, 0.652, 0.651, 0.649];
  const inner = [2.698, 2.505, 2.314, 0.592, 0.624, 0.657, 0.652, 0.65, 0.649];
  const ours = async (scan, analysis, mesh) => entries((await cell(scan, TWO_MATERIALS, analysis, mesh)).C);
  printTable([
    row('Published, periodic', periodic),
    row('One cell, 32 smooth', await ours(lattice(32, 1), {}, SMOOTH), periodic),
    row('One cell, 64 voxels', await ours(lattice(64, 1), {}, {}), periodic),
    row('Published, displacement', held),
    row('8 cells, 128 voxels', await ours(lattice(128, 8), { boundary: 'displacement' }, {}), held),
    row('Published, margin 1/8', inner),
    row(
      '8 cells, 128 voxels',
      await ours(lattice(128, 8), { boundary: 'displacement', margin: 1 / 8 }, {}),
      inner,
    ),
  ]);
}

async function turnedLattice() {
  const rows = [];
  for (const [name, phases, published] of [
    ['Rods in void', around({ E: 1, nu: 0.33 }), -11.33],
    ['Two materials', TWO_MATERIALS, -11.289],
  ] as const) {
    for (const mesh of [SMOOTH, {}]) {
      const { orthotropy } = await cell(greyScanOf([20, 102, 102], turnedRods(102 / 20)), phases, {}, mesh);
      rows.push({
        '': `${name}, ${mesh === SMOOTH ? 'smooth' : 'voxels'}`,
        Angles: orthotropy.angles.map((angle) => angle.toFixed(3)).join(', '),
        Published: String(published),
        'Defect before': orthotropy.unturnedDefect,
        'Defect after': orthotropy.defect,
      });
    }
  }
  printTable(rows);
}

async function twoDiscs() {
  const rows = [];
  for (const n of [100, 200, 400]) {
    const scan = scanOf([n, n, 1], 1 / n, (x, y) =>
      discs((x + 0.5) / n, (y + 0.5) / n) < 0 ? 1 : x < n / 2 ? 2 : 3,
    );
    const phases = [ofLame(1, 2), ofLame(50, 40), ofLame(100, 80)].map((material, i) => ({
      ...{ name: `phase ${i}`, min: i + 1, max: i + 1 },
      material: { ...material, conductivity: i > 0 ? 10 : 1 },
    }));
    const { C, conductivity } = await cell(scan, phases, { find: ['stiffness', 'conductivity'] });
    const { permeability } = await cell(scan, phases.slice(1), { find: ['permeability'] });
    const values = {
      C11: C[0][0],
      C12: C[0][1],
      C66: C[5][5],
      Conductivity: conductivity[0][0],
      Permeability: permeability[0][0],
    };
    rows.push({
      Voxels: n,
      ...Object.fromEntries(Object.entries(values).map(([key, value]) => [key, formatNumber(value)])),
    });
  }
  printTable(rows);
}

/** The limit is Richardson's from the two finest smooth meshes. */
async function orders() {
  const sizes = [12, 24, 48, 96];
  const rows = [];
  for (const [name, phases] of [
    ['Stiff sphere', TWO_MATERIALS],
    ['Pore', around({ E: 1, nu: 0.3 })],
  ] as const) {
    const series = async (mesh: object) => {
      const values = [];
      for (const n of sizes) {
        const scan = cubeOf(n, (x, y, z) => (name === 'Pore' ? -1 : 1) * sphere(x, y, z));
        values.push((await cell(scan, phases, {}, mesh)).C[0][0]);
      }
      return values;
    };
    const [smooth, voxels] = [await series(SMOOTH), await series({})];
    const limit = (4 * smooth[3] - smooth[2]) / 3;
    for (const [mesh, values] of Object.entries({ smooth, voxels })) {
      const errors = sizes.map((n, i) => [n, `${(100 * (values[i] / limit - 1)).toFixed(3)}%`]);
      const order = Math.log2(Math.abs((values[0] - values[1]) / (values[2] - values[3]))) / 2;
      rows.push({ Case: `${name}, ${mesh}`, ...Object.fromEntries(errors), Order: order.toFixed(2) });
    }
  }
  printTable(rows);
}

export async function cells() {
  for (const part of [crossingRods, twoMaterials, turnedLattice, twoDiscs, orders]) await part();
}

/** Six load cases against one compression test, and the other meshes against voxels, on the real scans. */
export async function cellCost() {
  const rows = [];
  for (const name of ['concrete-exact', 'cement-large', 'bone-large']) {
    const study = { ...sharedJson('cases', `${name}.study.json`), analysis: { kind: 'linear' } };
    const scan = await openScan(shared('cases', study.scan.path));
    const run = async (changes: object) =>
      (await analyse(scan, { ...study, ...changes }, { fields: false, threads: THREADS, device: 'cpu' }))
        .summary;
    const single = await run({});
    const report = (what: string, { seconds, solver, stiffness }) =>
      rows.push({
        Case: name,
        Run: what,
        Iterations: solver.iterations,
        'Solve (s)': seconds.solve,
        'Single solves': seconds.solve / single.seconds.solve,
        Stiffness: stiffness ? percent(stiffness / single.stiffness - 1) : '',
      });
    report('One test', single);
    for (const boundary of ['periodic', 'displacement', 'traction'])
      report(boundary, await run({ analysis: { kind: 'homogenisation', boundary } }));
    for (const factor of [4, 8]) report(`coarse ${factor}`, await run({ mesh: { kind: 'coarse', factor } }));
    if (name !== 'bone-large') report('smooth', await run(SMOOTH));
  }
  printTable(rows);
}
