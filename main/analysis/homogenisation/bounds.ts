/** What the phases' shares alone allow: the bounds of Voigt and Reuss, and those of Hashin and Shtrikman. */
import type { Matrix } from 'ml-matrix';
import { product } from '../../study/geometry.ts';
import type { Bounds, Homogenisation } from '../../study/homogenisation.ts';
import type { Phase } from '../../study/phase.ts';
import { stiffnessOf, toMandel } from '../tensors.ts';
import type { SolidCell } from './cell.ts';
import { isotropicMeans, type Isotropic } from './constants.ts';

/** The phases of a cell, whose values may be scaled voxel by voxel. */
class Mixture {
  readonly #cell: SolidCell;
  readonly #phases: Phase[];
  /** Of one voxel of each phase, so that they add up to the share that was solved. */
  readonly #shares: number[];
  readonly #hasPores: boolean;

  constructor(cell: SolidCell, phases: Phase[]) {
    [this.#cell, this.#phases] = [cell, phases];
    const voxels = product(cell.voxels.model.dims);
    this.#shares = phases.map((_, i) => (1 + (cell.meshed.composite?.volumeErrors[i] ?? 0)) / voxels);
    this.#hasPores = cell.voxels.model.labels.includes(0);
  }

  forEach(values: number[], scaled: boolean, visit: (value: number, share: number) => void): void {
    const { phases, moduli, model } = this.#cell.voxels;
    let solid = 0;
    const add = (phase: number, scale: number, voxels: number): void => {
      const share = voxels * (this.#shares[phase] ?? 0);
      solid += share;
      if (voxels > 0) visit(scale * (values[phase] ?? 0), share);
    };
    if (scaled && moduli) {
      let element = 0;
      for (const label of model.labels) {
        if (label > 0)
          add(label - 1, (moduli[element++] ?? 0) / (this.#phases[label - 1]?.material.E ?? 1), 1);
      }
    } else {
      phases.forEach(({ elements }, phase) => add(phase, 1, elements));
    }
    if (this.#hasPores) visit(0, Math.max(1 - solid, Number.MIN_VALUE));
  }

  extremes(values: number[], scaled: boolean): [number, number] {
    let [least, most] = [Infinity, 0];
    this.forEach(
      values,
      scaled,
      (value) => ([least, most] = [Math.min(least, value), Math.max(most, value)]),
    );
    return [least, most];
  }

  /** Every bound has this form. A reference of 0 gives Reuss's, and an infinite one Voigt's. */
  mean(values: number[], scaled: boolean, reference: number): number {
    let sum = 0;
    this.forEach(
      values,
      scaled,
      (value, share) => (sum += reference === Infinity ? share * value : share / (value + reference)),
    );
    return reference === Infinity ? sum : 1 / sum - reference;
  }
}

export const youngsModulusOf = ({ bulk, shear }: Isotropic): number =>
  shear > 0 ? (9 * bulk * shear) / (3 * bulk + shear) : 0;

/** Hill's mean of a stiffness in Mandel's form. */
export function hillMeans(stiffness: Matrix, isInvertible: boolean): Isotropic {
  const { voigt, reuss } = isotropicMeans(stiffness, isInvertible);
  return { bulk: (voigt.bulk + reuss.bulk) / 2, shear: (voigt.shear + reuss.shear) / 2 };
}

export function elasticBounds(cell: SolidCell, phases: Phase[], result: Isotropic): Homogenisation['bounds'] {
  const mixture = new Mixture(cell, phases);
  const own = phases.map(({ material }) => isotropicMeans(toMandel(stiffnessOf(material))));
  const valuesOf = (kind: 'voigt' | 'reuss', key: keyof Isotropic): number[] =>
    own.map((means) => means[kind][key]);
  const bound = (kind: 'voigt' | 'reuss', reference: Isotropic): Isotropic => ({
    bulk: mixture.mean(valuesOf(kind, 'bulk'), true, reference.bulk),
    shear: mixture.mean(valuesOf(kind, 'shear'), true, reference.shear),
  });
  const [bulks, shears] = [
    mixture.extremes(valuesOf('voigt', 'bulk'), true),
    mixture.extremes(valuesOf('voigt', 'shear'), true),
  ];
  const hashin = (K: number, G: number): Isotropic =>
    bound('voigt', { bulk: (4 * G) / 3, shear: G && (G * (9 * K + 8 * G)) / (6 * (K + 2 * G)) });
  const all = {
    reuss: bound('reuss', { bulk: 0, shear: 0 }),
    result,
    voigt: bound('voigt', { bulk: Infinity, shear: Infinity }),
    ...(phases.every(({ material }) => !material.orthotropic) && {
      lower: hashin(bulks[0], shears[0]),
      upper: hashin(bulks[1], shears[1]),
    }),
  };
  const of = (read: (moduli: Isotropic) => number): Bounds => ({
    reuss: read(all.reuss),
    result: read(result),
    voigt: read(all.voigt),
    ...(all.lower && all.upper && { lower: read(all.lower), upper: read(all.upper) }),
  });
  return {
    bulkModulus: of(({ bulk }) => bulk),
    shearModulus: of(({ shear }) => shear),
    youngsModulus: of(youngsModulusOf),
  };
}

export function conductivityBounds(cell: SolidCell, phases: Phase[], result: number): Bounds {
  const mixture = new Mixture(cell, phases);
  const values = phases.map(({ material }) => material.conductivity ?? 0);
  const [least, most] = mixture.extremes(values, false);
  const mean = (reference: number): number => mixture.mean(values, false, reference);
  return { reuss: mean(0), lower: mean(2 * least), result, upper: mean(2 * most), voigt: mean(Infinity) };
}
