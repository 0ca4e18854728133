/** Phase fields, yielding, remodelling and scatter against their papers, and what they cost. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runStudy } from '../../main/analysis/run.ts';
import { findAdapter } from '../../main/engine/gpu/adapter.ts';
import { seeded } from '../../main/scan/generator/random.ts';
import { openScan } from '../../main/scan/open.ts';
import { parseStudy } from '../../main/study/parse.ts';
import { analyse, phasesOf, scanOf, sharedJson } from '../analyse.ts';
import { chequeredShare, crackedPlate, crushedBar, shearedPlate, wholeField } from '../evolving.ts';
import { shared } from '../shared.ts';
import { useSwiftShader } from '../swiftshader.ts';
import { fissuraRun, printTable, scratchFolder, THREADS } from './tools.ts';

const ON_THE_CPU = { fields: false, threads: THREADS, device: 'cpu' } as const;
const workOf = ({ steps, solves, solver, seconds }) => ({
  ...{ Steps: steps ?? '', Solves: solves ?? '' },
  ...{ Iterations: solver.iterations, Seconds: seconds.total },
});

async function changedCase(name: string, change: (study) => object) {
  const study = sharedJson('cases', `${name}.study.json`);
  const scan = await openScan(shared('cases', study.scan.path));
  return (await analyse(scan, { ...study, ...change(study) }, ON_THE_CPU)).summary;
}

/** Liu's plate: to past its peak in tension, and until the crack has turned in shear. */
export async function plates() {
  const pulled = crackedPlate(
    256,
    [0, 0, 0.01],
    { length: 0.0078, split: 'volumetric', stopAtLoadFraction: 0.9 },
    64,
  );
  const { summary, steps } = await analyse(pulled.scan, pulled.study, ON_THE_CPU);
  const at = steps.find(({ force }) => force === summary.peakLoad).displacement;
  printTable([{ 'Peak (N/mm)': summary.peakLoad / pulled.thickness, 'At (mm)': at, ...workOf(summary) }]);

  const sheared = crackedPlate(128, [0.01, 0, 0], { maxSteps: 220, increment: 0.15 });
  const { fields } = await analyse(sheared.scan, sheared.study, { ...ON_THE_CPU, fields: true });
  const path = [58, 52, 44, 36, 28, 20, 12].flatMap((z) => {
    const row = fields.softening.subarray(128 * z, 128 * (z + 1));
    const most = Math.max(...row);
    return most > 0.9
      ? { 'z (mm)': (z + 0.5) / 128, 'x of the crack (mm)': (row.indexOf(most) + 0.5) / 128 }
      : [];
  });
  printTable(path);
}

export async function crackedBone() {
  const summary = await changedCase('bone-fracture', () => ({ analysis: { kind: 'phase-field' } }));
  printTable([{ 'Peak (N)': summary.peakLoad, End: summary.stoppedBy, ...workOf(summary) }]);
}

/** Iron with graphite nodules a tenth as stiff and as tough, and Liu's crack at one face. */
export async function largeStep() {
  const [n, h] = [256, 0.00506];
  const off = (at: number) => (at % 37) - 18;
  const scan = scanOf([n, n, n], h, (x, y, z) =>
    Math.hypot(off(x + z), off(y + 2 * x), off(z)) < 11 ? 2 : 1,
  );
  const precracks = [{ from: [0, 0, 127 * h], to: [25.6 * h, n * h, 129 * h] }];
  const study = {
    phases: phasesOf({ E: 210_000, nu: 0.2, Gf: 1.73 }, { E: 21_000, nu: 0.3, Gf: 0.18 }),
    test: { kind: 'tension', axis: 'z', ends: 'sliding' },
    analysis: { kind: 'phase-field', split: 'volumetric', precracks, maxSteps: 1 },
  };
  const { summary } = await analyse(scan, study, ON_THE_CPU);
  printTable([
    { Unknowns: summary.dofs, 'Peak memory (GB)': process.resourceUsage().maxRSS / 1e6, ...workOf(summary) },
  ]);
}

/** One notched concrete strip in tension, by SLA and by the cohesive phase field. */
export async function sideBySide() {
  const scan = scanOf([50, 1, 100], 1, (x, _y, z) => Number(z !== 50 || x >= 10));
  const study = {
    phases: phasesOf({ E: 30_000, nu: 0.2, ft: 3, Gf: 0.1 }),
    test: { kind: 'tension', axis: 'z' },
  };
  const rows = [];
  for (const analysis of [
    { kind: 'sla', law: 'ripple', teeth: 100 },
    { kind: 'phase-field', model: 'cohesive', length: 2 },
    { kind: 'phase-field', model: 'cohesive', length: 4 },
  ]) {
    const { summary } = await analyse(scan, { ...study, analysis }, ON_THE_CPU);
    const found = { 'Peak (N)': summary.peakLoad, 'Energy over Gf A': summary.dissipatedEnergy / 4 };
    rows.push({ Analysis: Object.values(analysis).join(' '), ...found, ...workOf(summary) });
  }
  printTable(rows);
}

/** The cracked plate until it comes apart, in each form and split. */
export async function platesOnGpu() {
  await findAdapter().catch(useSwiftShader);
  const rows = [];
  for (const form of [
    { model: 'AT2', split: 'spectral' },
    { model: 'AT1', split: 'volumetric' },
    { model: 'cohesive', split: 'rankine' },
  ]) {
    const { scan, study } = crackedPlate(24, [0, 0, 0.01], {
      ...form,
      increment: 0.2,
    });
    const phases = phasesOf({ ...study.phases[0].material, ft: 1500 });
    for (const device of ['cpu', 'gpu'] as const) {
      const { summary } = await analyse(scan, { ...study, phases }, { ...ON_THE_CPU, device });
      const found = {
        'Peak (N)': summary.peakLoad.toFixed(3),
        'Energy (N mm)': summary.dissipatedEnergy.toFixed(5),
      };
      rows.push({
        Form: Object.values(form).join(', '),
        Device: summary.device.kind,
        ...found,
        ...workOf(summary),
      });
    }
  }
  printTable(rows);
}

export async function boneLaws() {
  const bars = [];
  for (const [cells, radius] of [
    [15, 0.25],
    [45, 0.25],
    [135, 0.25],
  ]) {
    const { scan, study, area } = crushedBar(cells, radius);
    const { summary, fields } = await analyse(scan, study);
    const most = Math.max(...fields.plasticStrain);
    const band = fields.plasticStrain.filter((strain) => strain > most / 100).length / cells;
    bars.push({
      Cells: cells,
      'Peak (MPa)': summary.peakLoad / area,
      'Work (N/mm)': summary.externalWork / area,
      'Band (mm)': band,
    });
  }
  printTable(bars);

  const plates = [];
  for (const side of [20, 40, 80]) {
    const { scan, study } = shearedPlate(side);
    const { summary, fields } = await analyse(scan, study);
    const found = { 'Mean density': summary.meanDensity, Chequered: chequeredShare(fields.density, side) };
    plates.push({ 'Voxels a side': side, ...found, ...workOf(summary) });
  }
  printTable(plates);
}

export async function yieldedBone() {
  const squeezed = (study, material: object, strain: number) => ({
    phases: [{ ...study.phases[0], material }],
    test: { ...study.test, kind: 'compression', strain },
  });
  const runs = {
    'bone-fracture, plasticity to 2%': await changedCase('bone-fracture', (study) => ({
      ...squeezed(study, { E: 10_000, nu: 0.3, yieldStress: 80, hardening: 500 }, 0.02),
      analysis: { kind: 'plasticity', steps: 10 },
    })),
    'bone-large, crushing to 8%': await changedCase('bone-large', (study) => ({
      ...squeezed(study, { E: 8237.1, nu: 0.18, ft: 57.4, fc: 132.4 }, 0.08),
      analysis: { kind: 'crushing', cell: 0.65, radius: 1.95 },
    })),
  };
  printTable(
    Object.entries(runs).map(([Run, summary]) => ({
      Run,
      Elements: summary.elements,
      'Peak (N)': summary.peakLoad,
      ...workOf(summary),
    })),
  );
}

/** From the announcement of the first sample to the run's end, over their number. */
async function secondsOfSample(given: object, field: object) {
  const scatter = { ...field, samples: 8 };
  const study = parseStudy({ ...given, scatter });
  let started = NaN;
  await runStudy(study, await openScan(study.scan.path), ON_THE_CPU, (update) => {
    if (update.type === 'progress' && update.text.startsWith('Sample 1 ')) started = performance.now();
    return Promise.resolve();
  });
  return (performance.now() - started) / 1000 / scatter.samples;
}

export async function scatter() {
  const grid = { dims: [128, 128, 128], spacing: [1, 1, 1], origin: [0, 0, 0] };
  const field = wholeField(grid, 4, seeded(1));
  const covarianceAt = (lag: number) =>
    field.reduce((sum, value, i) => sum + value * (field[i + lag * 128 ** 2] ?? 0), 0) /
    (field.length - lag * 128 ** 2);
  printTable(
    [0, 1, 2, 4, 6, 8].map((lag) => ({
      'r / l': lag / 4,
      Measured: covarianceAt(lag),
      Exact: Math.exp(-((lag / 4) ** 2)),
    })),
  );

  const rows = [];
  for (const [name, correlationLength, mesh] of [
    ['concrete-exact', 10, 'voxel'],
    ['concrete-exact', 10, 'hybrid'],
    ['cement-large', 0.05, 'voxel'],
    ['bone-large', 0.3, 'voxel'],
  ] as const) {
    const linear = { analysis: { kind: 'linear' }, mesh: { kind: mesh } };
    const given = sharedJson('cases', `${name}.study.json`);
    const study = { ...given, ...linear, scan: { ...given.scan, path: shared('cases', given.scan.path) } };
    using folder = scratchFolder();
    const file = join(folder.path, 'study.json');
    writeFileSync(file, JSON.stringify(study));
    // Each round times both, so that a busy spell of the machine slows them alike.
    const rounds = [];
    for (let round = 0; round < 3; round++) {
      const cold = (await fissuraRun(file)).seconds.total;
      const sample = await secondsOfSample(study, { cov: 0.2, correlationLength });
      rounds.push({ 'Cold (s)': cold, 'Sample (s)': sample, Share: sample / cold });
    }
    rounds.sort((a, b) => a.Share - b.Share);
    const range = [rounds[0], rounds[2]].map(({ Share }) => Share.toFixed(2)).join(' to ');
    rows.push({ Case: name, Mesh: mesh, ...rounds[1], Range: range });
  }
  printTable(rows);
}
