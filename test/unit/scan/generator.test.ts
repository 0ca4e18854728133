import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateScan } from '../../../main/scan/generate.ts';
import { containerOf } from '../../../main/scan/generator/container.ts';
import { formsOf } from '../../../main/scan/generator/mix.ts';
import { pack } from '../../../main/scan/generator/pack.ts';
import type { Particle } from '../../../main/scan/generator/particle.ts';
import { direction, inCube, seeded } from '../../../main/scan/generator/random.ts';
import { dot, minus, norm, plus, times } from '../../../main/scan/generator/vector.ts';
import { FORMS } from '../../../main/study/filling.ts';
import { voxelPosition, type Vec3 } from '../../../main/study/geometry.ts';
import { parseStudy } from '../../../main/study/parse.ts';
import { shownParticles } from '../../../main/study/solid.ts';
import { phasesAfterChange, startingPhases } from '../../../main/study/starting-phases.ts';
import { BAR_STUDY } from '../fixtures.ts';

const cube = (edge: number) => ({ kind: 'box', size: [edge, edge, edge] });
const cylinder = (diameter: number, length: number, axis = 'z') => ({
  kind: 'cylinder',
  diameter,
  length,
  axis,
});
const fuller = (min: number, max: number) => ({ kind: 'fuller', min, max });

function solidOf(shape: object, spacing: number | number[] = 1) {
  const { scan } = parseStudy({ ...BAR_STUDY, scan: { shape, spacing } });
  return { shape: scan.shape!, spacing: scan.spacing! };
}

function particlesOf(shape: object, spacing = 1) {
  const solid = solidOf(shape, spacing);
  return pack(solid, containerOf(solid), seeded(solid.shape.seed ?? 1)).particles;
}

async function voxelsOf(shape: object, spacing: number | number[] = 1) {
  const { header, slices } = generateScan(solidOf(shape, spacing));
  const values = Buffer.concat((await Array.fromAsync(slices(0, header.dims[2]))) as Uint8Array[]);
  const count = (value: number) => values.reduce((sum, own) => sum + Number(own === value), 0);
  return { header, values, count };
}

/** Frank and Wolfe's descent, which shares nothing with the packer's test: two points that are this far apart. */
function distanceAtMost(a: Particle, b: Particle) {
  const offset = minus(b.centre, a.centre);
  let span = offset;
  for (let step = 0; step < 200 && norm(span) > 1e-9; step++) {
    const move = minus(plus(offset, minus(b.support(span, -1), a.support(span))), span);
    span = plus(span, move, Math.min(Math.max(-dot(span, move) / dot(move, move), 0), 1) || 0);
  }
  return norm(span);
}

describe.each(FORMS)('the %s', (form) => {
  const forms = formsOf({ form, aspect: 3 } as never, seeded(5)).slice(0, 4);

  test('has the volume of its sphere', () => {
    const random = seeded(1);
    for (const { reach, distance } of forms) {
      const points = Array.from({ length: 40_000 }, () => times(inCube(random), reach));
      const volume =
        (points.filter((point) => distance(point, 0) <= 0).length / points.length) * (2 * reach) ** 3;
      expect(volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 1);
    }
  });

  test('knows the exact distance of a point', () => {
    const random = seeded(2);
    for (const { support, distance } of forms) {
      for (let trial = 0; trial < 200; trial++) {
        // Straight out from the farthest point in a direction, that point is the nearest.
        const [normal, height] = [direction(random), random()];
        expect(distance(plus(support(normal), normal, height), 2)).toBeCloseTo(height, 7);
      }
    }
  });

  test.each([
    ['cast cube', cube(60), 'cast'],
    ['cast cylinder', cylinder(60, 70), 'cast'],
    ['sawn beam', { kind: 'box', size: [120, 30, 50] }, 'sawn'],
    ['sawn core', cylinder(60, 60, 'x'), 'sawn'],
  ])('fills 0.46 of a %s', (_, outline, boundary) => {
    const aggregates = { form, fraction: 0.46, grading: fuller(6, 16) };
    const { header } = generateScan(solidOf({ ...outline, aggregates, packing: { boundary, gap: 0.2 } }, 2));
    expect(Math.abs(header.made!.fractions.aggregate - 0.46)).toBeLessThan(0.01);
    expect(header.warnings).toEqual([]);
  });
});

const mixes = fc.record({
  form: fc.constantFrom(...FORMS),
  outline: fc.constantFrom(
    cube(36),
    { kind: 'box', size: [60, 24, 30] },
    cylinder(36, 40),
    cylinder(40, 30, 'y'),
  ),
  fraction: fc.integer({ min: 15, max: 32 }).map((percent) => percent / 100),
  gap: fc.constantFrom(0.1, 0.4, 0.8),
  boundary: fc.constantFrom('cast', 'sawn'),
  seed: fc.nat(2 ** 32 - 1),
});
const shapeOf = ({ form, outline, fraction, gap, boundary, seed }) => ({
  ...outline,
  aggregates: { form, fraction, grading: fuller(6, 12) },
  voids: { fraction: 0.01, min: 3, max: 4 },
  packing: { gap, boundary, ...(boundary === 'cast' && { cover: 1 }) },
  seed,
});

test('keeps the gap between particles, and the cover', () => {
  fc.assert(
    fc.property(mixes, (mix) => {
      const particles = particlesOf(shapeOf(mix));
      const close = particles.flatMap((a, index) =>
        particles
          .slice(0, index)
          .filter((b) => norm(minus(a.centre, b.centre)) < a.reach + b.reach + mix.gap)
          .map((b) => distanceAtMost(a, b)),
      );
      expect(Math.min(...close)).toBeGreaterThan(mix.gap - 1e-9);

      const [{ depth }, random] = [containerOf(solidOf(mix.outline)), seeded(3)];
      const normals = Array.from({ length: 200 }, () => direction(random));
      const least = Math.min(
        ...particles.map((one) =>
          Math.min(...normals.map((normal) => depth(plus(one.centre, one.support(normal))))),
        ),
      );
      expect(mix.boundary === 'cast' ? least > 1 - 1e-9 : least < -1).toBe(true);
    }),
    { numRuns: 12 },
  );
});

test('makes the fractions asked for, the same for a seed and another for the next', async () => {
  await fc.assert(
    fc.asyncProperty(mixes, async (mix) => {
      const { values, count, header } = await voxelsOf(shapeOf(mix));
      const inside = (await voxelsOf(mix.outline)).count(1);
      expect(Math.abs(count(2) / inside - mix.fraction)).toBeLessThan(0.01);
      expect(Math.abs((inside - count(1) - count(2)) / inside - 0.01)).toBeLessThan(0.005);
      expect(header.made!.fractions.aggregate).toBe(count(2) / inside);
      expect((await voxelsOf(shapeOf(mix))).values.equals(values)).toBe(true);
      expect((await voxelsOf(shapeOf({ ...mix, seed: (mix.seed ^ 1) >>> 0 }))).values.equals(values)).toBe(
        false,
      );
    }),
    { numRuns: 5 },
  );
});

test.each([{ kind: 'box', size: [40, 10, 50] }, cylinder(30, 12)])(
  'foresees the particles that the faces of a sawn $kind cut',
  (outline) => {
    const aggregates = { fraction: 0.2, grading: fuller(6, 12) };
    const solids = [1, 2, 3, 4].map((seed) =>
      solidOf({ ...outline, aggregates, packing: { boundary: 'sawn' }, seed }),
    );
    const made =
      solids.reduce((sum, solid) => sum + generateScan(solid).header.made!.aggregates!.count, 0) / 4;
    expect(Math.abs(shownParticles(solids[0]) / made - 1)).toBeLessThan(0.15);
  },
);

test('places the same particles at any voxel size', () => {
  const shape = { ...cube(2.1), aggregates: { fraction: 0.3, grading: fuller(0.4, 0.8) } };
  const centres = (spacing: number) => particlesOf(shape, spacing).map(({ centre }) => centre);
  expect(centres(0.07)).toEqual(centres(0.1));
});

test('meets a grading to half a particle at every sieve', () => {
  const shareUnder = (particles: Particle[], size: number) =>
    particles.reduce(
      (sum, { radius }) => sum + (2 * radius <= size ? (4 / 3) * Math.PI * radius ** 3 : 0),
      0,
    ) /
    (0.1 * 80 ** 3);
  const graded = (grading: object) => particlesOf({ ...cube(80), aggregates: { fraction: 0.1, grading } });
  const half = (size: number) => (0.501 * (Math.PI / 6) * (size ** 3 + 4 ** 3)) / (0.1 * 80 ** 3);
  fc.assert(
    fc.property(
      fc.double({ min: 0.3, max: 1, noNaN: true }),
      fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 3, maxLength: 3 }),
      (exponent, passing) => {
        const curve = graded({ ...fuller(4, 16), exponent });
        for (const size of [5, 8, 12]) {
          const wanted = (size ** exponent - 4 ** exponent) / (16 ** exponent - 4 ** exponent);
          expect(Math.abs(shareUnder(curve, size) - wanted)).toBeLessThan(half(1.1 * size));
        }
        const [fine, ...rest] = passing.toSorted((a, b) => a - b);
        const table = [
          [16, 100],
          [2, 0],
          [4, fine],
          [6, rest[0]],
          [10, rest[1]],
          [32, 100],
        ];
        const sieved = graded({ kind: 'sieves', table, min: 4 });
        for (const [size, share] of table.slice(3, 5))
          expect(Math.abs(shareUnder(sieved, size) - (share - fine) / (100 - fine))).toBeLessThan(half(16));
      },
    ),
    { numRuns: 10 },
  );
});

test("gives the ITZ its thickness from the particles' surfaces, with oblong voxels too", async () => {
  const shape = {
    ...cube(24),
    aggregates: { fraction: 0.2, grading: fuller(6, 10), itz: 1.3 },
    packing: { boundary: 'sawn' },
  };
  const spacing = [1, 0.75, 1.2];
  const { values, header, count } = await voxelsOf(shape, spacing);
  const spheres = particlesOf(shape);
  const wanted = values.map((_, index) => {
    const point = voxelPosition(index, header.dims).map(
      (voxel, i) => (voxel + 0.5) * spacing[i] - 12,
    ) as Vec3;
    const distance = Math.min(...spheres.map(({ centre, radius }) => norm(minus(point, centre)) - radius));
    return distance <= 0 ? 2 : distance <= 1.3 ? 3 : 1;
  });
  expect(count(3)).toBeGreaterThan(1000);
  expect(values.equals(wanted)).toBe(true);
});

test('refuses a fraction that jams, and names one that does not', () => {
  const make = (fraction: number) =>
    generateScan(solidOf({ ...cube(50), aggregates: { fraction, grading: fuller(10, 10) } }, 2));
  let message = '';
  try {
    make(0.75);
  } catch (error) {
    expect(error).toMatchObject({ name: 'InputError', key: 'scan.shape.aggregates.fraction' });
    message = (error as Error).message;
  }
  const most = Number(/jammed at .*short of 75%. Give a fraction of (\S+) or less/.exec(message)?.[1]);
  // Equal spheres jam at 64% with no walls near.
  expect(most).toBeGreaterThan(0.45);
  expect(most).toBeLessThan(0.64);
  expect(make(most).header.made!.fractions.aggregate).toBeCloseTo(most, 1);
});

test('saws notches where they are asked for', async () => {
  const notches = [
    { depth: 4, width: 2, offset: -3 },
    { face: '+x', axis: 'z', depth: 3 },
  ];
  const { values, header } = await voxelsOf({ kind: 'box', size: [20, 3, 11], notches });
  const wanted = values.map((_, index) => {
    const [x, , z] = voxelPosition(index, header.dims);
    return Number(!((z < 4 && (x === 6 || x === 7)) || (x >= 17 && z === 5)));
  });
  expect(values.equals(wanted)).toBe(true);
});

describe('a lattice', () => {
  test('has the volume of three crossing cylinders', async () => {
    const { header } = await voxelsOf({ ...cube(1), lattice: { cell: 1, diameter: 0.4 } }, 1 / 80);
    // Three cylinders, less three of Steinmetz's bicylinders, plus his tricylinder.
    const volume = 3 * Math.PI * 0.2 ** 2 - 8 * Math.SQRT2 * 0.2 ** 3;
    expect(Math.abs(header.made!.fractions.matrix / volume - 1)).toBeLessThan(0.015);
  });

  test('has its own diameter and its own share of rods along each axis', async () => {
    const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
    await fc.assert(
      fc.asyncProperty(fc.tuple(share, share, share), fc.nat(), async (removed, seed) => {
        const lattice = { cell: 9, diameter: [3, 4.5, 5], removed };
        const { values, header } = await voxelsOf({ ...cube(36), lattice, seed });
        // Voxel centres in discs of those diameters.
        const sections = [9, 21, 21];
        const left = removed.map((part) => 64 - Math.round(64 * part));
        for (const axis of [0, 1, 2]) {
          const between = (offset: number) =>
            values.filter(
              (value, index) => value === 1 && voxelPosition(index, header.dims)[axis] % 9 === offset,
            ).length;
          expect([between(0), between(8)]).toEqual([
            left[axis] * sections[axis],
            left[axis] * sections[axis],
          ]);
        }
        expect(header.made!.rods!.count).toBe(left[0] + left[1] + left[2]);
      }),
      { numRuns: 5 },
    );
  });
});

const stones = (more: object = {}) => ({ fraction: 0.3, grading: fuller(4, 8), ...more });
const sieves = (...table: number[][]) => stones({ grading: { kind: 'sieves', table } });
test.each([
  [{ aggregates: stones({ fraction: 40 }) }, /fraction: Must be at most 0.8. Give a share/],
  [{ aggregates: stones({ grading: fuller(8, 4) }) }, /grading.min: Must be at most the largest/],
  [{ aggregates: stones({ grading: fuller(0.5, 4) }) }, /grading.min: .* smaller than a voxel/],
  [{ aggregates: stones({ grading: fuller(4, 50) }) }, /grading.max: .* do not fit/],
  [{ aggregates: stones({ itz: 50 }) }, /itz: Must be at most the smallest size/],
  [{ aggregates: stones({ aspect: 2 }) }, /Only ellipsoids/],
  [{ ...cube(600), aggregates: stones() }, /about 770\s000 particles, past the limit/],
  [{ aggregates: sieves([4, 60], [8, 40], [16, 100]) }, /not what it retains/],
  [{ aggregates: sieves([4, 0.2], [8, 1]) }, /Give percentages/],
  [{ aggregates: sieves([4, 20], [8, 95]) }, /Add the sieve that 100% passes/],
  [{ aggregates: stones(), packing: { gap: 1e5, boundary: 'sawn' } }, /past the limit/],
  [{ aggregates: stones(), packing: { gap: 30, cover: 0 } }, /jammed at .* a smaller gap/],
  [{ aggregates: stones(), lattice: { cell: 10, diameter: 4 } }, /A lattice has no matrix/],
  [{ lattice: { cell: 10, diameter: 0.4 } }, /fall between voxels/],
  [{ notches: [{ depth: 40 }] }, /notches.0.depth: Must be at least a voxel, and leave/],
  [{ notches: [{ depth: 4, axis: 'z' }] }, /opens along its face/],
])('refuses %j', (keys, message) => {
  expect(() => generateScan(solidOf({ ...cube(40), ...keys }))).toThrow(message);
});

test("a changed specimen keeps the user's phases for the values that it still has", () => {
  const [plain, bare, coated] = [{}, { aggregates: stones() }, { aggregates: stones({ itz: 1 }) }].map(
    (keys) => solidOf({ ...cube(40), ...keys }).shape,
  );
  const mine = startingPhases(bare).map((phase) => ({ ...phase, name: `my ${phase.name}` }));
  const after = phasesAfterChange(mine, bare, coated);
  expect(after.map(({ name, min }) => [name, min])).toEqual([
    ['my mortar', 1],
    ['my aggregate', 2],
    ['ITZ', 3],
  ]);
  expect(phasesAfterChange(after, coated, bare)).toEqual(mine);
  expect(phasesAfterChange(startingPhases(plain), plain, bare)).toEqual(startingPhases(bare));
});
