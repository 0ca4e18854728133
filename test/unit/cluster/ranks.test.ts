import { describe, expect, test, vi } from 'vitest';
import { hasClusterAddon } from '../../../main/engine/cluster/addon.ts';
import type { Scan } from '../../../main/scan/scan.ts';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { scratch } from '../fixtures.ts';
import { CONCRETE, expectSameFields, expectSameFigures, prism, PULLED, sitesOf } from '../pairs.ts';

async function onBoth(scan: Scan, study: object, count: number) {
  const cpu = await analyse(scan, study, { device: 'cpu', threads: 1 });
  const ranks = await analyse(scan, study, { cluster: { ranks: count, scratch: scratch()('') } });
  expect(ranks.summary.device.kind).toBe('mpi');
  return { cpu, ranks };
}

const imbalance = (counts: number[]) =>
  (counts.length * Math.max(...counts)) / counts.reduce((a, b) => a + b);
const FIGURES = [
  'peakLoad',
  'dissipatedEnergy',
  'releasedEnergy',
  'externalWork',
  'crackWidth',
  'grownElements',
];

describe.skipIf(!hasClusterAddon())('with PETSc installed', () => {
  test("struts across three ranks' cuts: the CPU's fields and Pistoia load, in about as many iterations", async () => {
    // Long enough for the last rank's grid to begin away from the corner.
    const struts = scanOf([14, 13, 110], [1, 1.2, 0.8], (x, y, z) =>
      [x % 6 < 2, y % 6 < 2, z % 11 < 2].filter(Boolean).length < 2 ? 0 : 1 + ((x + z) % 2),
    );
    const [soft, stiff] = CONCRETE;
    const phases = [soft, { ...stiff, modulus: { kind: 'linear', slope: 20000, intercept: 0 } }];
    const pair = await onBoth(
      struts,
      { phases, test: { kind: 'torsion', ends: 'sliding' }, solver: { tolerance: 1e-6 } },
      3,
    );
    expectSameFigures(pair, ['stiffness'], 1e-8);
    expectSameFigures(pair, ['pistoiaLoad'], 1e-4);
    expectSameFields(pair, 1e-4);
    const { solver, ranks } = pair.ranks.summary;
    expect(solver.iterations).toBeLessThan(1.3 * pair.cpu.summary.solver.iterations);
    expect(ranks.map((_, rank) => pair.ranks.fields.partition.filter((own) => own === rank).length)).toEqual(
      ranks.map(({ elements }) => elements),
    );
    expect(imbalance(ranks.map(({ elements }) => elements))).toBeLessThan(1.05);
    expect(ranks[0].sentBytes).toBeGreaterThan(8 * ranks[0].sharedNodes * solver.iterations);
  });

  test('fixed cracks under a preload and self-weight, with gauges and a balanced inelastic zone that grows', async () => {
    const phases = CONCRETE.map((phase) => ({ ...phase, material: { ...phase.material, density: 2e7 } }));
    const pair = await onBoth(
      prism(),
      {
        phases,
        test: {
          kind: 'compression',
          gravity: '-y',
          preload: [{ from: [10, 0, 4], to: [10, 8, 14], force: [-40, 5, 0] }],
          gauges: [{ name: 'across the cut', from: [0, 8, 2], to: [10, 0, 16] }],
        },
        analysis: {
          ...PULLED.analysis,
          criterion: 'tension-compression',
          cracks: 'orthotropic',
          elastic: {
            regions: [
              { from: [0, 0, 0], to: [10, 8, 12] },
              { from: [0, 0, 16], to: [10, 8, 18] },
            ],
            grow: true,
          },
        },
        solver: { tolerance: 1e-6 },
      },
      2,
    );
    expect(sitesOf(pair.ranks)).toEqual(sitesOf(pair.cpu));
    expectSameFigures(pair, FIGURES, 1e-4);
    expectSameFields(pair, 1e-3);
    const { gauges, damageByPhase, ranks } = pair.ranks.summary;
    expect(gauges[0].reading / pair.cpu.summary.gauges[0].reading).toBeCloseTo(1, 4);
    expect(damageByPhase.map(({ damaged }) => damaged)).toEqual(
      pair.cpu.summary.damageByPhase.map(({ damaged }) => damaged),
    );
    expect(imbalance(ranks.map(({ inelastic }) => inelastic))).toBeLessThan(1.1);
  });

  test('a band of events on a hybrid mesh', async () => {
    const analysis = { kind: 'sla', criterion: 'von-mises', band: 0.05, maxEvents: 20 };
    const study = { ...PULLED, mesh: { kind: 'hybrid' }, analysis, solver: { tolerance: 1e-6 } };
    const pair = await onBoth(prism([10, 8, 20], 1), study, 2);
    expect(pair.ranks.summary.solver.method).toBe('algebraic');
    expect(sitesOf(pair.ranks)).toEqual(sitesOf(pair.cpu));
    expectSameFigures(pair, FIGURES.slice(0, -1), 1e-3);
    expectSameFields(pair, 1e-3);
  });

  test.for(['jacobi', 'schur', 'bddc', 'feti-dp'])(
    '%s gives a bar the stiffness E A / L',
    async (onRanks) => {
      const study = {
        phases: phasesOf({ E: 1000, nu: 0.3 }),
        test: { kind: 'tension', ends: 'sliding' },
        solver: { onRanks },
      };
      const options = { fields: false, cluster: { ranks: 2, scratch: scratch()('') } };
      const { summary } = await analyse(scanOf([3, 4, 12]), study, options);
      expect(summary.solver.method).toBe(onRanks);
      expect(summary.stiffness / 1000).toBeCloseTo(1, 6);
    },
  );

  test('a preconditioner that gives nothing is an error, not a result', async () => {
    vi.stubEnv('PETSC_OPTIONS', '-ksp_type richardson -ksp_max_it 0');
    const study = { phases: CONCRETE, test: { kind: 'tension' }, solver: { onRanks: 'algebraic' } };
    const running = analyse(prism(), study, { cluster: { ranks: 1, scratch: scratch()('') } });
    await expect(running).rejects.toThrow('did not converge');
  });
});
