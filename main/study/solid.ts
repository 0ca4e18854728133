/** Specimens that are generated in place of a scan. */
import { z } from 'zod';
import { alongAxes, DEFAULT_PACKING, fillingKeys, voidCurve } from './filling.ts';
import { formatCount, formatNumber, formatSize } from './format.ts';
import { AXES, axisIndex, product, vec3, type Axis, type Vec3 } from './geometry.ts';
import { curveOf, expectedCount, sphereVolume, type Curve } from './grading.ts';
import type { Problem } from './parse.ts';

const length = z.number().positive();

export const solidSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({
      kind: z.literal('box'),
      size: z.tuple([length, length, length]).describe('Size in mm'),
      ...fillingKeys,
    })
    .describe('A cube, a prism or a beam'),
  z
    .strictObject({
      kind: z.literal('cylinder'),
      diameter: length.describe('In mm'),
      length: length.describe('In mm'),
      axis: z.enum(AXES).default('z').describe('The axis along which it lies'),
      ...fillingKeys,
    })
    .describe('A cylinder'),
]);

export type Solid = z.infer<typeof solidSchema>;

export interface VoxelledSolid {
  shape: Solid;
  spacing: number | Vec3;
}

/** Far more than a solve has memory for. */
const MAX_VOXELS = 2 ** 28;
const MAX_SIDE = 65_535;
export const MAX_PARTICLES = 200_000;

/** The shape's box as it was asked for, in mm, and the grid that comes nearest to it. */
export function solidGrid({ shape, spacing: given }: VoxelledSolid): {
  size: Vec3;
  dims: Vec3;
  spacing: Vec3;
} {
  const spacing = alongAxes(given);
  const size =
    shape.kind === 'box'
      ? shape.size
      : vec3((i) => (i === axisIndex(shape.axis) ? shape.length : shape.diameter));
  return { size, spacing, dims: vec3((i) => Math.round(size[i] / spacing[i])) };
}

/** Aggregates and voids alike, each with the keys of its smallest and its largest size. */
function populations({
  aggregates,
  voids,
}: Solid): { curve: Curve; fraction: number; min: string; max: string }[] {
  const all = [];
  if (aggregates) {
    const { grading, fraction } = aggregates;
    const max = `shape.aggregates.grading.${grading.kind === 'fuller' ? 'max' : 'table'}`;
    all.push({ curve: curveOf(grading), fraction, min: 'shape.aggregates.grading.min', max });
  }
  if (voids)
    all.push({
      curve: voidCurve(voids),
      fraction: voids.fraction,
      min: 'shape.voids.min',
      max: 'shape.voids.max',
    });
  return all;
}

/** The volume of all that lies within a distance of the shape, by Steiner's formula. */
function volumeWithin(shape: Solid, distance: number): number {
  const [a, b, c] = shape.kind === 'box' ? shape.size : [shape.diameter, shape.diameter, shape.length];
  const [section, girth] = shape.kind === 'box' ? [a * b, 2 * (a + b)] : [(Math.PI / 4) * a * b, Math.PI * a];
  const [faces, edges] = [2 * section + girth * c, Math.PI * (c + girth / 2)];
  return section * c + faces * distance + edges * distance ** 2 + sphereVolume(2 * distance);
}

function countOf(shape: Solid, volume: (size: number) => number): number {
  return populations(shape).reduce(
    (sum, { curve, fraction }) => sum + fraction * expectedCount(curve, volume),
    0,
  );
}

/** About how many aggregates and voids fill this volume; left out, the shape's own. */
export function expectedParticles({ shape }: VoxelledSolid, volume = volumeWithin(shape, 0)): number {
  return countOf(shape, () => volume);
}

/** About how many of them show in the specimen. Those that a sawn face cuts count too, if they reach a voxel's centre. */
export function shownParticles(solid: VoxelledSolid): number {
  const { shape } = solid;
  if (shape.packing?.boundary !== 'sawn') return expectedParticles(solid);
  const voxel = Math.max(...solidGrid(solid).spacing);
  return countOf(shape, (size) => volumeWithin(shape, (size - voxel) / 2));
}

export function tooManyParticles(count: number): string {
  return (
    `This takes about ${formatCount(Number(count.toPrecision(2)))} particles, past the limit of ${formatCount(MAX_PARTICLES)}. ` +
    'Raise the smallest size, or make the specimen smaller.'
  );
}

function* gridProblems(solid: VoxelledSolid): Generator<Problem> {
  const { size, dims } = solidGrid(solid);
  const subject = `A shape of ${formatSize(size)} mm`;
  if (Math.min(...dims) < 1)
    yield {
      key: 'spacing',
      message: `${subject} is thinner than a voxel. Give a smaller voxel size, and all sizes in mm.`,
    };
  if (Math.max(...dims) > MAX_SIDE || product(dims) > MAX_VOXELS) {
    yield {
      key: 'spacing',
      message:
        `${subject} would have ${formatSize(dims)} voxels, past the limits of ${MAX_SIDE} a side and 2^28 in all. ` +
        'Give a larger voxel size, and all sizes in mm.',
    };
  }
}

function* particleProblems(solid: VoxelledSolid): Generator<Problem> {
  const { size, spacing } = solidGrid(solid);
  const { aggregates, packing: { boundary, gap, cover } = DEFAULT_PACKING } = solid.shape;
  const [voxel, room] = [Math.max(...spacing), Math.min(...size) - 2 * (cover ?? gap)];
  if (aggregates?.aspect !== undefined && aggregates.form !== 'ellipsoid')
    yield {
      key: 'shape.aggregates.aspect',
      message: 'Only ellipsoids have an aspect. Remove it, or choose that form.',
    };
  if (aggregates?.itz && aggregates.itz > curveOf(aggregates.grading).min)
    yield {
      key: 'shape.aggregates.itz',
      message: 'Must be at most the smallest size of the particles. Give it in mm.',
    };
  if (boundary === 'sawn' && cover !== undefined)
    yield {
      key: 'shape.packing.cover',
      message: 'The faces of a sawn specimen cut its particles. Remove the cover.',
    };
  for (const { curve, min, max } of populations(solid.shape)) {
    if (curve.min < voxel) {
      yield {
        key: min,
        message: `Particles of ${formatNumber(curve.min)} mm are smaller than a voxel of ${formatNumber(voxel)} mm. Give a smallest size of about three voxels, or smaller voxels.`,
      };
    }
    if (boundary === 'cast' && curve.max >= room) {
      yield {
        key: max,
        message: `Particles of ${formatNumber(curve.max)} mm do not fit in the ${formatNumber(Math.max(room, 0))} mm that the faces and the cover leave. Give smaller ones, or a sawn boundary.`,
      };
    }
  }
  const count = expectedParticles(solid);
  if (count > MAX_PARTICLES)
    yield { key: populations(solid.shape)[0]?.min ?? 'shape', message: tooManyParticles(count) };
}

function* latticeProblems(solid: VoxelledSolid): Generator<Problem> {
  const { lattice, aggregates, voids } = solid.shape;
  if (!lattice) return;
  if (aggregates ?? voids)
    yield {
      key: 'shape.lattice',
      message: 'A lattice has no matrix to hold aggregates or voids. Remove one or the other.',
    };
  const voxel = Math.max(...solidGrid(solid).spacing);
  const thinnest = Math.min(...alongAxes(lattice.diameter).filter((diameter) => diameter > 0));
  const [key, cell] = ['shape.lattice.diameter', Math.min(...alongAxes(lattice.cell))];
  if (thinnest === Infinity)
    yield { key, message: 'Give the rods along at least one axis a diameter above 0.' };
  else if (thinnest < 1.5 * voxel) {
    yield {
      key,
      message: `Rods of ${formatNumber(thinnest)} mm fall between voxels of ${formatNumber(voxel)} mm. Give voxels of a third of their diameter or less.`,
    };
  } else if (Math.max(...alongAxes(lattice.diameter)) > cell)
    yield {
      key,
      message: `Must be at most the cell, ${formatNumber(cell)} mm. Give it in mm, not as a ratio.`,
    };
}

function* notchProblems(solid: VoxelledSolid): Generator<Problem> {
  const { size, spacing } = solidGrid(solid);
  for (const [index, { face, axis, depth, width = 0, offset }] of (solid.shape.notches ?? []).entries()) {
    const [key, into] = [`shape.notches.${index}`, axisIndex(face.slice(1) as Axis)];
    const voxels = Math.round(depth / spacing[into]);
    if (voxels < 1 || voxels >= Math.round(size[into] / spacing[into])) {
      yield {
        key: `${key}.depth`,
        message: `Must be at least a voxel, and leave one of the specimen's ${formatNumber(size[into])} mm.`,
      };
    }
    const half = size[axisIndex(axis)] / 2;
    if (Math.abs(offset) + width / 2 >= half) {
      yield {
        key: `${key}.${width / 2 >= half ? 'width' : 'offset'}`,
        message: `The notch must lie inside the specimen, which ends ${formatNumber(half)} mm from its middle.`,
      };
    }
  }
}

/** The first reason why the specimen cannot be made of these voxels, with its key under `scan`. */
export function solidProblem(solid: VoxelledSolid): Problem | undefined {
  for (const problems of [gridProblems, latticeProblems, particleProblems, notchProblems])
    for (const problem of problems(solid)) return problem;
  return undefined;
}

export function solidWarnings(solid: VoxelledSolid): string[] {
  const { size, dims, spacing } = solidGrid(solid);
  const { aggregates, lattice } = solid.shape;
  const made = vec3((i) => dims[i] * spacing[i]);
  const voxel = Math.max(...spacing);
  const warnings = [];
  if (vec3((i) => Math.abs(made[i] - size[i]) / spacing[i]).some((miss) => miss > 1e-4))
    warnings.push(
      `The shape measures ${formatSize(made)} mm and not ${formatSize(size)} mm, as it is made of whole voxels.`,
    );
  if (aggregates?.itz && aggregates.itz < voxel) {
    warnings.push(
      `The ITZ of ${formatNumber(aggregates.itz)} mm is thinner than a voxel, so it has holes. Give a thickness of ${formatNumber(voxel)} mm or more, or smaller voxels.`,
    );
  }
  if (lattice && alongAxes(lattice.diameter).some((diameter) => diameter > 0 && diameter < 2.999 * voxel))
    warnings.push('Rods under three voxels across have far from their true section. Give smaller voxels.');
  return warnings;
}

/** Such as "box of 100 × 20 × 20 mm". */
export function solidName(shape: Solid): string {
  const body =
    shape.kind === 'box'
      ? `box of ${formatSize(shape.size)} mm`
      : `cylinder of Ø ${formatNumber(shape.diameter, 6)} × ${formatNumber(shape.length, 6)} mm`;
  const filling = shape.lattice
    ? 'rod lattice in a '
    : shape.aggregates
      ? 'concrete '
      : shape.voids
        ? 'porous '
        : '';
  return `${shape.notches?.length ? 'notched ' : ''}${filling}${body}`;
}
