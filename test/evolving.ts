/** Specimens that the tests and the benchmarks of the evolving analyses share. */
import { gaussianField } from '../main/analysis/scatter/random-field.ts';
import type { Random } from '../main/scan/generator/random.ts';
import type { Grid } from '../main/study/geometry.ts';
import { phasesOf, scanOf } from './analyse.ts';

export const PULLED = { kind: 'tension', axis: 'z', ends: 'sliding' };

/** One voxel across, with a slightly different material in the middle. */
export function weakBar(voxels: number, size: number, material: object, weaker: object) {
  const middle = (voxels - 1) / 2;
  return {
    scan: scanOf([1, 1, voxels], size, (_x, _y, z) => (Math.abs(z - middle) < 1 ? 2 : 1)),
    phases: phasesOf(material, { ...material, ...weaker }),
  };
}

/** A steel square of 1 mm, cracked from its left edge to its middle, whose top moves. One layer is in plane strain. */
export function crackedPlate(voxels: number, move: number[], analysis: object, layers = 1) {
  const [h, thickness] = [1 / voxels, layers / voxels];
  const face = (z: number) => ({ from: [0, 0, z], to: [1, thickness, z] });
  const study = {
    phases: phasesOf({ E: 210_000, nu: 0.3, Gf: 2.7 }),
    test: {
      kind: 'custom',
      supports: [
        { ...face(0), hold: ['x', 'y', 'z'] },
        { ...face(1), hold: ['x', 'y', 'z'].filter((_, axis) => move[axis] === 0) },
        ...(layers === 1 ? [{ from: [0, 0, 0], to: [1, thickness, 1], hold: ['y'] }] : []),
      ],
      loads: [{ ...face(1), displacement: move }],
    },
    analysis: {
      kind: 'phase-field',
      precracks: [{ from: [0, 0, 0.5 - h], to: [0.5, thickness, 0.5 + h] }],
      ...analysis,
    },
  };
  return { scan: scanOf([voxels, layers, voxels], h), study, thickness };
}

/** Charlebois's Table 1, with the biopsy of his Figure 5. */
export const BIOPSY = {
  material: { E: 2080, nu: 0.18, fc: 8.15 },
  analysis: {
    ...{ kind: 'crushing', cell: 1e-3, radius: 0.25, volumeFraction: 0.34, fabric: [0.8, 0.8, 1.4] },
    constants: {
      ...{ densityPower: 1.45, stiffnessPower: 1.3, strengthPower: 1.16, interaction: 0.327 },
      ...{ hardening: 1.7, hardeningRate: 1100, greatestDamage: 0.925, damageRate: 200, overlap: 1.5 },
    },
  },
};

/** His confined bar of 1 mm, whose middle fifteenth is 2% weaker: through one pore in each 71 voxels. */
export function crushedBar(cells: number, radius: number) {
  const middle = (z: number) => Math.floor((15 * z) / cells) === 7;
  const constants = { ...BIOPSY.analysis.constants, hardeningRate: 10, damageRate: 110 };
  return {
    scan: scanOf([71, 1, cells], [0.01 / 71, 0.01, 1 / cells], (x, _y, z) => Number(!middle(z) || x !== 35)),
    study: {
      phases: phasesOf(BIOPSY.material),
      test: { kind: 'compression', ends: 'sliding', confined: true, strain: 0.03 },
      analysis: { ...BIOPSY.analysis, cell: 1 / cells, radius, constants, fabric: [1, 1, 1], steps: 150 },
    },
    area: 0.01 ** 2,
  };
}

/** Bittens's plate, clamped on the left and sheared at the middle of the right. No density reaches its limit. */
export function shearedPlate(voxels: number) {
  return {
    scan: scanOf([voxels, 1, voxels], [200 / voxels, 10, 200 / voxels]),
    study: {
      phases: phasesOf({ E: 6500, nu: 0.3 }),
      test: {
        kind: 'custom',
        supports: [{ from: [0, 0, 0], to: [0, 10, 200], hold: ['x', 'y', 'z'] }],
        loads: [{ from: [200, 0, 90], to: [200, 10, 110], force: [0, 0, -20_000] }],
      },
      analysis: { kind: 'remodelling', stimulus: 1e-3, greatestDensity: 10 },
    },
  };
}

/** The share of a plate's inner elements that lie above, or below, all four of their neighbours by 1%. */
export function chequeredShare(values: Float32Array, side: number) {
  const stands = values.filter((value, i) => {
    const near = [i - 1, i + 1, i - side, i + side].map((j) => values[j] / value);
    const isInner = i % side > 0 && i % side < side - 1;
    return isInner && (near.every((ratio) => ratio > 1.01) || near.every((ratio) => ratio < 0.99));
  });
  return stands.length / (side - 2) ** 2;
}

/** A random field by voxel. */
export function wholeField(grid: Grid, length: number, random: Random) {
  const sliceAt = gaussianField(grid, length, random);
  const [width, height, depth] = grid.dims;
  const field = new Float32Array(width * height * depth);
  for (let z = 0; z < depth; z++) field.set(sliceAt(z), z * width * height);
  return field;
}
