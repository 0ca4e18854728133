import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse, greyScanOf, phasesOf, scanOf } from '../../analyse.ts';
import { around, cubeOf, diagonal, homogenise, rods, SMOOTH, sphere } from '../../cells.ts';
import { expectNear } from './near.ts';

const [SOFT, STIFF] = [
  { E: 1, nu: 0, conductivity: 1 },
  { E: 10, nu: 0, conductivity: 30 },
];
const linear = async (scan, phases, test: object, more: object = {}) =>
  analyse(scan, { phases, test, analysis: { kind: 'linear', statistics: true }, ...more }, { threads: 1 });
const PULL = { kind: 'tension', ends: 'sliding' };

describe('a smooth mesh', () => {
  test('is exact for a flat interface anywhere within a voxel, in series and side by side', () =>
    fc.assert(
      fc.asyncProperty(fc.double({ min: 0.35, max: 0.65, noNaN: true }), async (at) => {
        const scan = cubeOf(8, (_x, _y, z) => z - at);
        const series = await linear(scan, around(STIFF, SOFT), PULL, SMOOTH);
        expectNear(series.summary.stiffness, 1 / (at + (1 - at) / 10), 1e-3);
        const stresses = series.fields.stress.filter((_, i) => i % 6 === 2);
        expectNear(Math.min(...stresses), Math.max(...stresses), 3e-3);
        const { summary } = await linear(scan, around(STIFF), { ...PULL, axis: 'x' }, SMOOTH);
        expectNear(summary.stiffness, 10 * (1 - at), 1e-3);
        expectNear(summary.statistics.reaction.force[0], summary.force, 1e-3);
      }),
      { numRuns: 6 },
    ));

  test('conducts through slanted layers as their closed form has it, where voxels do not', async () => {
    const scan = greyScanOf([24, 24, 1], (x, y) => Math.sin(2 * Math.PI * (x + 2 * y) + 0.4));
    const across = async (mesh: object) => {
      const { conductivity: k } = await homogenise(
        scan,
        around(STIFF, SOFT),
        { find: ['conductivity'] },
        mesh,
      );
      return (k[0][0] + 4 * k[0][1] + 4 * k[1][1]) / 5 / (2 / (1 + 1 / 30)) - 1;
    };
    expect(Math.abs(await across(SMOOTH))).toBeLessThan(0.001);
    expect(await across({})).toBeGreaterThan(0.05);
  });

  test.for([
    ['a stiff sphere', 1, around(STIFF, SOFT)],
    ['a pore', -1, around(SOFT)],
  ] as const)('converges at second order round %s', async ([, sign, phases]) => {
    const found = [];
    for (const n of [10, 20, 40]) {
      const scan = cubeOf(n, (x, y, z) => sign * sphere(x, y, z));
      found.push(
        (await linear(scan, phases, PULL, { ...SMOOTH, analysis: { kind: 'linear' } })).summary.stiffness,
      );
    }
    expect(Math.log2((found[0] - found[1]) / (found[1] - found[2]))).toBeGreaterThan(1.7);
  });

  test('twists a round bar as beam theory does, on ten voxels across', async () => {
    const scan = greyScanOf([16, 16, 8], (x, y) => 0.3 - Math.hypot(x - 0.5, y - 0.5));
    const { summary } = await linear(scan, around(SOFT), { kind: 'torsion', ends: 'sliding' }, SMOOTH);
    expectNear(summary.angularStiffness, (0.5 * Math.PI * 0.3 ** 4) / 2 / 0.5, 0.005);
  });

  test("gives Schwen's three rods along each axis within 3%, on 32 voxels", async () => {
    const { C } = await homogenise(cubeOf(32, rods([0.4, 0.3, 0.2])), around({ E: 1, nu: 0.33 }), {}, SMOOTH);
    [0.132314, 0.081494, 0.039394].forEach((value, i) => expectNear(diagonal(C)[i], value, 0.03));
  });

  test('takes any labels, keeps their volume, and says that they are no greys', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(0, 1, 1, 1, 2, 2, 3), { minLength: 24, maxLength: 24 }),
        async (rest) => {
          const blocks = [1, 2, 3, ...rest].map((label, i) => (i % 9 === 0 ? 1 : label));
          const scan = scanOf(
            [9, 9, 9],
            1,
            (...at) => blocks[at.reduce((sum, part, i) => sum + Math.floor(part / 3) * 3 ** i, 0)],
          );
          const phases = phasesOf(SOFT, STIFF, { E: 300, nu: 0.3 });
          const [voxels, smooth] = [
            await linear(scan, phases, PULL),
            await linear(scan, phases, PULL, SMOOTH),
          ];
          expectNear(smooth.summary.stiffness, voxels.summary.stiffness, 0.35);
          expectNear(
            smooth.fields.solidShare.reduce((sum, share) => sum + share),
            voxels.summary.elements,
            0.04,
          );
          expect(smooth.summary.warnings.join()).toContain('holds labels and no grey values');
        },
      ),
      { numRuns: 8 },
    ));
});

describe('a coarse mesh', () => {
  const coarse = (factor: number) => ({ mesh: { kind: 'coarse', factor } });

  test('keeps the moduli of its voxels, where its cells cut through them too', async () => {
    const scan = scanOf([11, 7, 10], [1, 2, 0.5], (x, y) => (x + y) % 4);
    const phases = [{ name: 'graded', min: 1, material: SOFT, modulus: { kind: 'linear', slope: 5 } }];
    const keep = { prepare: { keep: 'all' } };
    const [fine, preview] = [
      await linear(scan, phases, PULL, keep),
      await linear(scan, phases, PULL, { ...keep, ...coarse(3) }),
    ];
    expect(preview.model.dims).toEqual([4, 2, 3]);
    expectNear(preview.summary.stiffness, fine.summary.stiffness, 1e-4);
    expectNear(preview.summary.statistics.reaction.force[2], fine.summary.force, 1e-4);
  });

  test('bounds the stiffness from above, the closer the finer it is', async () => {
    const stiffnesses = [];
    for (const mesh of [{}, coarse(2), coarse(4)])
      stiffnesses.push(
        (await homogenise(cubeOf(16, rods([0.5, 0.5, 0.4])), around({ E: 1, nu: 0.3 }), {}, mesh)).C[3][3],
      );
    expect(stiffnesses).toEqual(stiffnesses.toSorted((a, b) => a - b));
    expectNear(stiffnesses[1], stiffnesses[0], 0.25);
  });
});

describe('an orthotropic phase', () => {
  const orthotropic = { E2: 7, E3: 20, G23: 3, G13: 4, G12: 2, nu23: 0.1, nu13: 0.15 };
  const wood = phasesOf({ E: 5, nu: 0.3, orthotropic });

  test.for(['voxel', 'hybrid', 'smooth', 'coarse'])(
    'has its own modulus along each axis on a %s mesh',
    async (kind) => {
      for (const [axis, E] of Object.entries({ x: 5, y: 7, z: 20 })) {
        const { summary } = await linear(scanOf([8, 8, 8]), wood, { ...PULL, axis }, { mesh: { kind } });
        expectNear(summary.apparentModulus, E, 1e-4);
        expect(summary.pistoiaLoad).toBeUndefined();
      }
    },
  );

  test('stays elastic beside a phase that cracks', async () => {
    const phases = phasesOf(
      { E: 30000, nu: 0, ft: 3, Gf: 0.1 },
      {
        E: 5e4,
        nu: 0,
        orthotropic: { ...orthotropic, E2: 5e4, E3: 9e4, G23: 2e4, G13: 2e4, G12: 2e4, nu23: 0, nu13: 0 },
      },
    );
    const { summary } = await analyse(
      scanOf([2, 2, 4], 1, (_x, _y, z) => (z === 1 ? 1 : 2)),
      { phases, test: PULL, analysis: { kind: 'sla' } },
    );
    expectNear(summary.stiffness, 4 / (1 / 30000 + 3 / 9e4), 1e-4);
    expectNear(summary.dissipatedEnergy, 0.4, 0.01);
  });
});

test.for([
  [{ ...SMOOTH, analysis: { kind: 'sla' } }, /cannot crack/],
  [{ ...SMOOTH, test: { kind: 'cylinder-splitting' } }, /no force can act/],
  [
    {
      phases: phasesOf({
        E: 1,
        nu: 0.4,
        orthotropic: { E2: 9, E3: 1, G23: 1, G13: 1, G12: 1, nu23: 0, nu13: 0 },
      }),
    },
    /No stable material/,
  ],
])('%j is refused', async ([more, message]) => {
  await expect(linear(scanOf([2, 2, 2]), phasesOf(SOFT), PULL, more)).rejects.toThrow(message);
});
