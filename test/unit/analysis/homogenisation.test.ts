import * as fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { orthotropyOf } from '../../../main/analysis/homogenisation/constants.ts';
import { toMandel } from '../../../main/analysis/tensors.ts';
import { modulusAlong } from '../../../main/study/homogenised.ts';
import { analyse, greyScanOf, phasesOf, scanOf } from '../../analyse.ts';
import { around, cubeOf, diagonal, discs, homogenise, rods, SMOOTH, sphere } from '../../cells.ts';
import { expectNear } from './near.ts';

const SOFT = { E: 1, nu: 0.3, conductivity: 1, expansion: 3e-5 };
const STIFF = { E: 10, nu: 0.1, conductivity: 20, expansion: 1e-5 };
const ALL = { find: ['stiffness', 'conductivity', 'expansion'] };
const BOUNDARIES = ['periodic', 'displacement', 'traction'];
const shearOf = ({ E, nu }) => E / (2 * (1 + nu));
const bulkOf = ({ E, nu }) => E / (3 * (1 - 2 * nu));
const constrainedOf = (material) => bulkOf(material) + (4 * shearOf(material)) / 3;
const expectAll = (values: number[], expected: number[], relative: number) =>
  expected.forEach((value, i) => expectNear(values[i], value, relative));

describe('closed forms', () => {
  test.for(BOUNDARIES)('one material gives its own constants with %s boundaries', async (boundary) => {
    const found = await homogenise(scanOf([5, 3, 6], [1, 2, 0.5]), phasesOf(SOFT), { ...ALL, boundary });
    const { E, G, nu } = found.constants;
    expectAll([...E, ...G, ...nu], [1, 1, 1, ...Array(3).fill(shearOf(SOFT)), 0.3, 0.3, 0.3], 1e-4);
    expectAll(
      [...diagonal(found.conductivity), ...diagonal(found.expansion)],
      [1, 1, 1, 3e-5, 3e-5, 3e-5],
      1e-4,
    );
    expect(found.orthotropy.angles).toEqual([0, 0, 0]);
    expect(found.warnings).toEqual([]);
  });

  test('a laminate of any size has the means of its layers, across and along any axis', () =>
    fc.assert(
      fc.asyncProperty(
        fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 })),
        fc.integer({ min: 2, max: 17 }),
        fc.integer({ min: 0, max: 2 }),
        async (across, layers, axis) => {
          const scan = scanOf(across.toSpliced(axis, 0, layers), [1, 0.7, 1.2], (...at) =>
            at[axis] % 3 ? 1 : 2,
          );
          const stiff = Math.ceil(layers / 3) / layers;
          const mean = (of) => (1 - stiff) * of(SOFT) + stiff * of(STIFF);
          const harmonic = (of) => 1 / mean((material) => 1 / of(material));
          const { C, conductivity } = await homogenise(scan, phasesOf(SOFT, STIFF), ALL);
          const other = (axis + 1) % 3;
          expectAll(
            [
              C[axis][axis],
              C[3 + axis][3 + axis],
              C[3 + other][3 + other],
              conductivity[axis][axis],
              conductivity[other][other],
            ],
            [
              harmonic(constrainedOf),
              mean(shearOf),
              harmonic(shearOf),
              harmonic((m) => m.conductivity),
              mean((m) => m.conductivity),
            ],
            1e-4,
          );
        },
      ),
      { numRuns: 12 },
    ));

  test('a cell of a few voxels, which one step all but solves, lies between its bounds', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 }),
        fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 27, maxLength: 27 }),
        fc.constantFrom(0, 0.3),
        fc.constantFrom(...BOUNDARIES),
        async (dims, labels, nu, boundary) => {
          const scan = scanOf(dims, [1, 1, 1], (x, y, z) => labels[x + dims[0] * (y + dims[1] * z)]);
          const used = new Set(labels.slice(0, dims[0] * dims[1] * dims[2]));
          const phases = phasesOf({ ...SOFT, nu }, { ...STIFF, nu }).filter(({ min }) => used.has(min));
          const { constants } = await homogenise(scan, phases, { ...ALL, boundary });
          for (const E of constants.E) expect(E).toSatisfy((E) => E > 0.999 * SOFT.E && E < 1.001 * STIFF.E);
        },
      ),
      { numRuns: 40 },
    ));

  test("the expansion of two phases follows from their bulk modulus, by Levin's formula", async () => {
    const { expansion, bulkModulus } = await homogenise(cubeOf(10, sphere), around(STIFF, SOFT), ALL);
    const share = (1 / bulkModulus - 1 / bulkOf(SOFT)) / (1 / bulkOf(STIFF) - 1 / bulkOf(SOFT));
    expectNear(expansion[1][1], SOFT.expansion + share * (STIFF.expansion - SOFT.expansion), 1e-4);
  });

  test('an orthotropic phase comes back with its constants and its axes', async () => {
    const orthotropic = {
      E2: 14,
      E3: 22,
      G23: 6.2,
      G13: 5.6,
      G12: 4.5,
      nu23: 0.24,
      nu13: 0.22,
      angles: [20, -10, 30],
    };
    const scan = scanOf([3, 4, 5], [1, 1.5, 0.8]);
    const found = await homogenise(scan, phasesOf({ E: 12, nu: 0.38, orthotropic }), {
      boundary: 'traction',
    });
    const { angles, constants, defect, unturnedDefect } = found.orthotropy;
    expectAll(angles, orthotropic.angles, 1e-3);
    expectAll(
      [...constants.E, ...constants.G, ...constants.nu],
      [12, 14, 22, 6.2, 5.6, 4.5, 0.24, 0.22, 0.38],
      1e-3,
    );
    expect(defect).toBeLessThan(1e-6 * unturnedDefect);
    const [turn, tilt] = [30, -10].map((degrees) => (degrees * Math.PI) / 180);
    const first = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), -Math.sin(tilt)];
    expectNear(modulusAlong(found.compliance, first), 12, 1e-3);
  });

  test.for(['periodic', 'displacement'])(
    "a slit has Poiseuille's permeability, with %s boundaries",
    async (boundary) => {
      const scan = scanOf([3, 24, 2], [0.2, 0.1, 0.3], (_x, y) => Number(y < 2 || y > 21));
      const { permeability, warnings, C } = await homogenise(scan, phasesOf(SOFT), {
        boundary,
        find: ['permeability'],
      });
      expectAll([permeability[0][0], permeability[2][2]], Array(2).fill((2 ** 2 / 12) * (20 / 24)), 0.006);
      expect([permeability[1], C]).toEqual([[0, 0, 0], undefined]);
      expect(warnings).toEqual(['The pores have no connected path along y, so nothing flows that way.']);
    },
  );
});

describe('published values', () => {
  test("Schwen's turned lattice gives back its angle and its tensor", () => {
    const C = Matrix.diag([0.152681, 0.14077, 0.141225, 0.022457, 0.015305, 0.014825]);
    const upper = [
      [0, 1, 0.019893],
      [0, 2, 0.020356],
      [1, 2, 0.027302],
      [1, 3, -0.017407],
      [2, 3, 0.017398],
    ];
    for (const [i, j, value] of upper) C.set(i, j, value).set(j, i, value);
    const { angles, stiffnessTensor } = orthotropyOf(toMandel(C));
    expect(Math.hypot(angles[0] + 11.33, angles[1], angles[2])).toBeLessThan(0.1);
    expectAll(diagonal(stiffnessTensor), [0.152681, 0.148068, 0.148455, 0.015193, 0.015371, 0.014759], 0.01);
  });

  test("Andreassen's discs have his conductivity and permeability", async () => {
    const scan = greyScanOf([64, 64, 1], discs);
    const phases = around({ ...STIFF, conductivity: 10 }, SOFT);
    expectNear((await homogenise(scan, phases, { find: ['conductivity'] })).conductivity[0][0], 1.175, 0.01);
    expectNear(
      (await homogenise(scan, around(STIFF), { find: ['permeability'] })).permeability[1][1],
      0.0207,
      0.05,
    );
  });
});

describe('boundaries and bounds', () => {
  test('tractions give less than a periodic cell, and displacements more, all within the bounds', async () => {
    const [periodic, held, pulled] = await Promise.all(
      BOUNDARIES.map((boundary) => homogenise(cubeOf(12, sphere), around(STIFF, SOFT), { ...ALL, boundary })),
    );
    const rising = (values: number[]) => expect(values).toEqual([...new Set(values)].sort((a, b) => a - b));
    for (const key of ['shearModulus', 'youngsModulus', 'conductivity']) {
      rising([pulled, periodic, held].map(({ bounds }) => bounds[key].result));
      const { reuss, lower, result, upper, voigt } = periodic.bounds[key];
      rising([reuss, lower, result, upper, voigt]);
    }
  });

  test("spheres that lie far apart reach Hashin and Shtrikman's lower bounds", async () => {
    const { bounds } = await homogenise(cubeOf(16, sphere), around(STIFF, SOFT), ALL, SMOOTH);
    for (const { result, lower } of [bounds.conductivity, bounds.bulkModulus])
      expectNear(result, lower, 0.005);
  });

  test('a margin takes most of the excess of held faces away, and larger cells settle', async () => {
    const lattice = rods([0.5, 0.5, 0.5], 4);
    const shear = async (analysis: object) =>
      (await homogenise(cubeOf(32, lattice), around(STIFF, SOFT), analysis)).C[3][3];
    const { C, sizes } = await homogenise(cubeOf(32, lattice), around(STIFF, SOFT), {
      boundary: 'displacement',
      sizes: 2,
    });
    const [periodic, inner] = [await shear({}), await shear({ boundary: 'displacement', margin: 0.25 })];
    expect(Math.abs(inner - periodic)).toBeLessThan(0.5 * (C[3][3] - periodic));
    expect(sizes.map(({ size }) => size[0])).toEqual([0.5, 1]);
    expectNear(sizes[0].stiffnessTensor[3][3] - periodic, 2 * (C[3][3] - periodic), 0.25);
  });

  test('moving a periodic cell changes nothing, and its iterations stay few', async () => {
    const [first, moved] = await Promise.all(
      [0, 1 / 19].map((voxel) =>
        homogenise(
          cubeOf(19, (x, y, z) => rods([0.5, 0.4, 0.3])(x + 9 * voxel, y + 8 * voxel, z + 10 * voxel)),
          around(SOFT),
        ),
      ),
    );
    expectAll(diagonal(moved.C), diagonal(first.C), 1e-4);
    expect(moved.dropped.voxels).toBe(0);
    expect(moved.solver.iterations).toBeLessThan(6 * 15);
  });

  test('the fields are those of the chosen mean strain, whatever the boundary', async () => {
    const study = {
      phases: phasesOf(SOFT),
      analysis: { kind: 'homogenisation', boundary: 'traction', fields: 'xz' },
    };
    const { fields } = await analyse(scanOf([3, 3, 3]), study);
    [0, 0, 0, 0, 0.01, 0].forEach((part, i) => expect(fields.strain[i]).toBeCloseTo(part, 5));
  });
});

describe('cells without a path', () => {
  test.for(['periodic', 'displacement'])(
    'rods along x carry only xx, with %s boundaries',
    async (boundary) => {
      const scan = scanOf([6, 8, 8], 1, (x, y, z) =>
        Number((y % 4 === 1 && z > 2 && z < 5) || (x === 2 && y === 3 && z === 6)),
      );
      const { C, constants, uncarried, warnings, compliance, conductivity, dropped } = await homogenise(
        scan,
        phasesOf({ ...SOFT, nu: 0 }),
        { ...ALL, boundary },
      );
      expectNear(C[0][0], 4 / 64, 1e-4);
      expect([...C.flat().slice(1), ...conductivity.flat().slice(1)].map(Math.abs)).toEqual(
        Array(43).fill(0),
      );
      expect([constants.E[1], compliance, uncarried, dropped]).toEqual([
        null,
        undefined,
        ['yy', 'zz', 'yz', 'xz', 'xy'],
        { voxels: 1, pieces: 1 },
      ]);
      expect(warnings[0]).toContain('no connected path along y or z');
    },
  );

  test('slanted plates carry nothing across themselves', async () => {
    const { C, warnings } = await homogenise(
      scanOf([12, 12, 2], 1, (x, y) => Number((x + y) % 12 < 4)),
      phasesOf(SOFT),
    );
    const across = new Matrix(C).mmul(Matrix.columnVector([1, 1, 0, 0, 0, 2]));
    expect(across.norm()).toBeLessThan(1e-12);
    expect(C[2][2]).toBeGreaterThan(1 / 3);
    expect(warnings[0]).toContain('no connected path but along (0.707, -0.707, 0) and (0, 0, 1)');
  });

  test('a cell that nothing crosses is refused, and one whose faces do not match is warned of', async () => {
    await expect(homogenise(cubeOf(8, sphere), around(SOFT))).rejects.toThrow(
      /No connected path of solid leads/,
    );
    const plates = scanOf([4, 4, 4], 1, (x) => Number(x > 1));
    await expect(homogenise(plates, phasesOf(SOFT), { boundary: 'traction' })).rejects.toThrow(
      /all three pairs/,
    );
    const wedge = scanOf([8, 4, 4], 1, (x, y) => Number(y <= x / 2));
    expect((await homogenise(wedge, phasesOf(SOFT))).warnings.join()).toContain(
      'a periodic cell comes out too soft',
    );
  });
});

test.for([
  [{ mesh: { kind: 'hybrid' } }, {}, /mesh.kind: Homogenisation needs a regular grid/],
  [{ mesh: { kind: 'smooth' } }, { boundary: 'traction' }, /analysis.boundary: .* no force can act/],
  [{ prepare: { region: { kind: 'cylinder' } } }, {}, /is a box/],
  [{}, { margin: 0.1 }, /for displacement boundaries only/],
  [{ phases: phasesOf({ E: 1, nu: 0 }) }, ALL, /phases.0.material.conductivity: Missing/],
])('%j with %j is refused', async ([more, analysis, message]) => {
  await expect(homogenise(scanOf([2, 2, 2]), phasesOf(SOFT), analysis, more)).rejects.toThrow(message);
});
