import { z } from 'zod';
import { boxShape, SIDES, triple } from './box.ts';
import { AXES, type Axis } from './geometry.ts';

const axis = z.enum(AXES);
const length = z.number().positive();

const zone = {
  ...boxShape,
  side: z.enum(SIDES).optional().describe('Only the surface that is seen from this side of the box'),
};

const force = triple.describe('The total force in N, spread evenly');
const pressure = z
  .number()
  .describe('In MPa, on the surface that is seen from `side` and away from that side');

const anyTest = {
  gauges: z
    .array(
      z.strictObject({
        name: z.string().min(1).describe('It heads the readings in tables and curves'),
        from: triple.describe("A point of the solid, in mm from the model's corner"),
        to: triple.describe('Another point; the gauge reads how far the two move apart'),
      }),
    )
    .optional()
    .describe('Extensometers, each between two points'),
  preload: z
    .array(z.strictObject({ ...zone, force: force.optional(), pressure: pressure.optional() }))
    .optional()
    .describe('Forces that stay constant while the load rises'),
  gravity: z
    .enum(SIDES)
    .optional()
    .describe('Adds the self-weight as a preload, towards this side; every phase needs a density'),
};

const displacement = length
  .optional()
  .describe('In mm at the load: that of a linear analysis and the limit of a stepped one; not used by SLA');

const bearing = {
  bearingWidth: length
    .optional()
    .describe('The width of the load and support strips in mm; left out, a tenth of the depth'),
  displacement,
};

const cut = {
  depth: length.describe('In mm'),
  width: length.optional().describe('In mm; left out, one voxel'),
};

const platens = {
  axis: axis.default('z').describe('The platens act on the two ends along this axis'),
  endDepth: length
    .optional()
    .describe('For uneven ends: a platen holds the surface that it sees within this depth, in mm'),
};

const ends = z
  .enum(['bonded', 'sliding'])
  .default('bonded')
  .describe('bonded holds the ends along every axis; sliding leaves free those that the test does not move');

const moving = {
  strain: z.number().positive().default(0.01).describe('A magnitude; not used by SLA'),
  force: length.optional().describe('In N: the force on the platen, in place of the strain'),
};

const turning = {
  ends,
  angle: length.default(1).describe('Of one end against the other, in degrees; not used by SLA'),
  moment: length.optional().describe('In N mm: the moment on the platen, in place of the angle'),
};

const axialTest = z.strictObject({
  kind: z.enum(['compression', 'tension']),
  axis: platens.axis,
  ends,
  confined: z.boolean().optional().describe("Frictionless walls on the grid's four sides"),
  ...moving,
  endDepth: platens.endDepth,
  ...anyTest,
});

const shearTest = z.strictObject({
  kind: z.literal('shear'),
  ...platens,
  along: axis
    .optional()
    .describe('The upper end moves along this axis; left out, x, or y if the ends lie along x'),
  ...moving,
  ...anyTest,
});

const pureBendingTest = z.strictObject({
  kind: z.literal('bending'),
  ...platens,
  about: axis.optional().describe('The ends turn about this axis; left out, x, or y if the ends lie along x'),
  ...turning,
  ...anyTest,
});

const torsionTest = z.strictObject({ kind: z.literal('torsion'), ...platens, ...turning, ...anyTest });

const bendingTest = z.strictObject({
  kind: z.literal('three-point-bending'),
  axis: axis.default('x').describe('The axis of the beam'),
  loadAxis: axis.default('z').describe('The load presses from the upper side of this axis'),
  span: length.describe('The distance between the supports in mm'),
  notch: z
    .strictObject({ ...cut, offset: z.number().default(0).describe('From midspan, in mm') })
    .optional()
    .describe('Cut into the lower side'),
  ...bearing,
  ...anyTest,
});

const splittingTest = z.strictObject({
  kind: z.literal('cylinder-splitting'),
  axis: axis.default('z').describe('The axis of the cylinder'),
  loadAxis: axis.default('y').describe('The diameter along which it is pressed'),
  ...bearing,
  ...anyTest,
});

const wedgeTest = z.strictObject({
  kind: z.literal('wedge-splitting'),
  axis: axis.default('x').describe('The notch opens along this axis'),
  loadAxis: axis.default('z').describe('The wedge comes from the upper side of this axis'),
  notch: z.strictObject(cut).describe('Its depth counts from the upper face'),
  groove: z
    .strictObject({ depth: cut.depth, width: length.describe('In mm') })
    .optional()
    .describe('Takes the wedge'),
  wedgeAngle: z
    .number()
    .min(0)
    .max(45)
    .default(15)
    .describe('Between a face of the wedge and its axis, in degrees'),
  ...bearing,
  ...anyTest,
});

const customTest = z.strictObject({
  kind: z.literal('custom'),
  supports: z
    .array(
      z.strictObject({
        ...zone,
        hold: z
          .array(axis)
          .min(1)
          .default([...AXES])
          .describe('The axes along which it is held'),
      }),
    )
    .default([])
    .describe('The boxes in which the specimen is held'),
  loads: z
    .array(
      z.strictObject({
        ...zone,
        force: force.optional(),
        pressure: pressure.optional(),
        displacement: triple.optional().describe('In mm; an axis with 0 stays free'),
      }),
    )
    .min(1)
    .describe('All forces and pressures, or all displacements; they rise together'),
  displacement,
  ...anyTest,
});

export const testSchema = z.discriminatedUnion('kind', [
  axialTest,
  shearTest,
  pureBendingTest,
  torsionTest,
  bendingTest,
  splittingTest,
  wedgeTest,
  customTest,
]);

export type Test = z.infer<typeof testSchema>;
export type TestOf<Kind extends Test['kind']> = Test & { kind: Kind };

const PLATEN_KINDS = ['compression', 'tension', 'shear', 'bending', 'torsion'] as const;
export type PlatenTest = Extract<Test, { kind: (typeof PLATEN_KINDS)[number] }>;

export const isPlatenKind = (kind: unknown): kind is PlatenTest['kind'] =>
  PLATEN_KINDS.some((one) => one === kind);
export const hasPlatens = (test: Test): test is PlatenTest => isPlatenKind(test.kind);

/** The axis along which a test shears, or about which it bends or twists. */
export function crossAxisOf(test: { kind: string; axis: Axis; along?: Axis; about?: Axis }): Axis {
  if (test.kind === 'torsion') return test.axis;
  return test.along ?? test.about ?? (test.axis === 'x' ? 'y' : 'x');
}

/** Such as "tension along z". */
export function testTitle(test: Test): string {
  switch (test.kind) {
    case 'custom':
      return 'custom supports and loads';
    case 'compression':
    case 'tension':
      return `${test.confined ? 'confined ' : ''}${test.kind} along ${test.axis}`;
    case 'shear':
      return `shear along ${crossAxisOf(test)}, between the ends along ${test.axis}`;
    case 'bending':
      return `bending about ${crossAxisOf(test)}, between the ends along ${test.axis}`;
    case 'torsion':
      return `torsion about ${test.axis}`;
    default:
      return test.kind.replace(/-(?=\w+$)/, ' ');
  }
}

export const hasPreload = ({ preload, gravity }: Test): boolean =>
  Boolean(preload?.length ?? 0) || Boolean(gravity);

/** In the order of their readings. A notch brings a gauge across its mouth. */
export function gaugeNames(test: Test | undefined): string[] {
  if (!test) return [];
  return [...('notch' in test && test.notch ? ['CMOD'] : []), ...(test.gauges ?? []).map(({ name }) => name)];
}
