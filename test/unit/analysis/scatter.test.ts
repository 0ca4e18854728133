import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { probabilityInterval, spreadOf } from '../../../main/analysis/scatter/statistics.ts';
import { generateScan } from '../../../main/scan/generate.ts';
import { seeded } from '../../../main/scan/generator/random.ts';
import { parseStudy } from '../../../main/study/parse.ts';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { PULLED, wholeField } from '../../evolving.ts';
import { expectNear } from './near.ts';

const CONCRETE = { E: 30_000, nu: 0, ft: 3, Gf: 0.1 };
const sample = (
  scatter: object,
  analysis: object = { kind: 'linear' },
  scan = scanOf([1, 1, 8]),
  options = {},
  more = {},
) => analyse(scan, { phases: phasesOf(CONCRETE), test: PULLED, analysis, scatter, ...more }, options);

test('a field has the covariance exp(-r² / l²) along every axis, on any voxels', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 2 }),
      fc.double({ min: 2, max: 6, noNaN: true }),
      fc.nat(1000),
      (axis, length, seed) => {
        const grid = { dims: [30, 30, 30], spacing: [1, 0.8, 1.25], origin: [0, 0, 0] };
        const random = seeded(seed);
        const fields = Array.from({ length: 12 }, () => wholeField(grid, length, random));
        const stride = 30 ** axis;
        for (const lag of [0, 2, 4, 12]) {
          let [sum, pairs] = [0, 0];
          for (const field of fields) {
            for (let i = 0; i < field.length; i += 7) {
              if ((Math.floor(i / stride) % 30) + lag >= 30) continue;
              sum += field[i] * field[i + lag * stride];
              pairs++;
            }
          }
          expect(
            Math.abs(sum / pairs - Math.exp(-(((lag * grid.spacing[axis]) / length) ** 2))),
          ).toBeLessThan(0.12);
        }
      },
    ),
    { numRuns: 5 },
  ));

test("intervals are Student's and Wilson's", () => {
  expectNear(spreadOf([1, 2, 3, 4, 5]).meanInterval[1], 3 + 2.7764 * Math.sqrt(0.5), 1e-3);
  // Newcombe (1998), Table 1.
  expect(probabilityInterval(81, 263).map((bound) => bound.toFixed(4))).toEqual(['0.2553', '0.3662']);
  expect(probabilityInterval(0, 20).map((bound) => bound.toFixed(4))).toEqual(['0.0000', '0.1611']);
});

test('a stiffness scatters as a uniform modulus does, and springs in series have the harmonic mean', async () => {
  for (const distribution of ['lognormal', 'gaussian']) {
    const { scatter } = (await sample({ distribution, cov: 0.2, correlationLength: 1e6, samples: 400 }))
      .summary;
    expectNear(scatter.stiffness.mean, 3750, 0.03);
    expectNear(scatter.stiffness.cov, 0.2, 0.12);
  }
  const { scatter } = (
    await sample({ cov: 0.5, correlationLength: 1e-3, samples: 30 }, undefined, scanOf([1, 1, 200]))
  ).summary;
  expectNear(scatter.apparentModulus.mean, 30_000 / 1.25, 0.02);
});

test('a chain fails at its weakest link, which is any of them', async () => {
  const analysis = { kind: 'sla', law: 'ripple', teeth: 10 };
  const mean = (await sample(undefined, analysis)).summary.peakLoad;
  const settings = { property: 'ft', cov: 0.2, correlationLength: 1e-3, samples: 150, load: 0.75 * mean };
  const { summary, fields } = await sample(settings, analysis);
  // A link is under 0.75 of its mean with the probability 0.0880.
  const { interval } = summary.scatter.failure;
  expect(1 - (1 - 0.088) ** 8).toSatisfy((exact) => exact > interval[0] && exact < interval[1]);
  expectNear(
    fields.crackProbability.reduce((sum, share) => sum + share),
    1,
    0.05,
  );
  expect(Math.max(...fields.crackProbability)).toBeLessThan(0.25);
  const { p5, p95, mean: middle, displacement } = summary.scatter.curve;
  expect(middle[0]).toBe(0);
  expect(displacement.some((_, i) => p5[i] < middle[i] && middle[i] < p95[i])).toBe(true);
});

test("a phase field's strength scatters as the root of its toughness", async () => {
  const analysis = { kind: 'phase-field', model: 'AT1', maxSteps: 1 };
  const settings = { cov: 0.1, correlationLength: 1e6, samples: 5 };
  const [tougher, stiffer] = [
    await sample({ ...settings, property: 'Gf' }, analysis),
    await sample(settings, analysis),
  ];
  tougher.summary.scatter.peakLoad.values.forEach((load, i) =>
    expectNear(
      (load / tougher.summary.peakLoad) ** 2,
      stiffer.summary.scatter.stiffness.values[i] / 3750,
      0.01,
    ),
  );
});

test('the samples follow from the seed, also after a checkpoint', async () => {
  const settings = { cov: 0.3, correlationLength: 2, samples: 6 };
  const valuesOf = async (more = {}, options = {}) =>
    (await sample({ ...settings, ...more }, undefined, undefined, options)).summary.scatter.stiffness.values;
  const whole = await valuesOf();
  const facts = [1, 2].map((stiffness) => ({ results: { stiffness }, forces: [], peaked: false }));
  const rest = await valuesOf(
    {},
    { checkpoints: [{ kind: 'samples', step: 1, values: new Float32Array(), facts }] },
  );
  rest.forEach((value, i) => expectNear(value, i < 2 ? i + 1 : whole[i], 1e-6));
  expect(Math.abs((await valuesOf({ seed: 2 }))[0] / whole[0] - 1)).toBeGreaterThan(1e-3);
});

test.for([
  { kind: 'sla', teeth: 3 },
  { kind: 'sla', stopAtLoadFraction: 0.8 },
  { kind: 'isotropic-damage', steps: 10, stopAtLoadFraction: 0.8 },
])('%j, stopped before its first sample, logs no step again', async (analysis) => {
  const scan = scanOf([2, 1, 3], 10, (x, _y, z) => Number(x === 0 || z !== 1));
  const settings = { cov: 0.1, correlationLength: 10, samples: 5 };
  const { steps: history, summary } = await sample(undefined, analysis, scan);
  const resumed = await sample(settings, analysis, scan, { history });
  expect(resumed.steps).toEqual([]);
  expect(resumed.summary).toMatchObject({ stoppedBy: summary.stoppedBy, solves: history.length });
});

test.for(['voxel', 'hybrid'])(
  'a sample that shares the solver of a %s mesh has the answer of a fresh one',
  async (kind) => {
    const scan = { spacing: 1, shape: { kind: 'box', size: [8, 8, 12] } };
    const stiffnesses = async (layouts: boolean) => {
      const scatter = { cov: 0.5, correlationLength: 3, samples: 5, layouts };
      const study = { scan, phases: phasesOf(CONCRETE), test: PULLED, mesh: { kind }, scatter };
      return (await analyse(generateScan(parseStudy(study).scan), study)).summary.scatter.stiffness.values;
    };
    // A plain box has only one layout, but each sample of layouts is set up anew.
    const fresh = await stiffnesses(true);
    (await stiffnesses(false)).forEach((value, i) => expectNear(value, fresh[i], 1e-6));
  },
);

test('layouts are generated anew, and a cell and a hybrid mesh scatter too', async () => {
  const solid = {
    spacing: 1,
    shape: { kind: 'box', size: [10, 10, 10], voids: { fraction: 0.1, min: 2, max: 4 } },
  };
  const study = {
    scan: solid,
    phases: phasesOf(CONCRETE),
    test: PULLED,
    scatter: { property: 'none', layouts: true, samples: 5 },
  };
  const { scatter } = (await analyse(generateScan(parseStudy(study).scan), study)).summary;
  expect(new Set(scatter.stiffness.values).size).toBe(5);

  const settings = { cov: 0.2, correlationLength: 1e6, samples: 5 };
  const cell = await sample(settings, { kind: 'homogenisation' }, scanOf([4, 4, 4]));
  const hybrid = await sample(settings, undefined, scanOf([4, 4, 4]), {}, { mesh: { kind: 'hybrid' } });
  cell.summary.scatter.modulusZ.values.forEach((E, i) =>
    expectNear(hybrid.summary.scatter.apparentModulus.values[i], E, 1e-3),
  );
});

test.for([
  [{}, /correlationLength/],
  [{ correlationLength: 1, property: 'ft' }, /does not use ft/],
  [{ correlationLength: 1, layouts: true }, /Only a generated specimen/],
  [{ correlationLength: 1, phases: ['rock'] }, /scatter.phases names "rock"/],
] as const)('%j is refused', async ([scatter, message]) => {
  await expect(sample(scatter)).rejects.toThrow(message);
});
