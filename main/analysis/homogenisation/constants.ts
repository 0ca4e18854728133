/** What engineers read from a stiffness, which is in Mandel's form here. */
import { inverse, Matrix } from 'ml-matrix';
import { vec3, type Vec3 } from '../../study/geometry.ts';
import type { Constants, Orthotropy } from '../../study/homogenisation.ts';
import { axesOf, inAxes, PAIRS, ROOTS, toVoigt } from '../tensors.ts';
import type { Span } from './spans.ts';

/** Voigt's compliance under the stresses that a cell carries; left out, under all. */
export function complianceOf(stiffness: Matrix, carried?: Span): Matrix {
  const basis = carried ? new Matrix(carried.basis) : Matrix.eye(6);
  const within = inverse(basis.mmul(stiffness).mmul(basis.transpose()));
  return ROOTS.mmul(basis.transpose()).mmul(within).mmul(basis).mmul(ROOTS);
}

export function constantsOf(stiffness: Matrix, carried?: Span): Constants {
  const compliance = complianceOf(stiffness, carried);
  const has = (component: number): boolean => carried?.has(component) ?? true;
  const moduli = PAIRS.map((_, i) => (has(i) ? 1 / compliance.get(i, i) : null));
  const nu = PAIRS.slice(3).map(([i, j]) =>
    has(i) && has(j) ? -compliance.get(j, i) / compliance.get(i, i) : null,
  );
  return { E: moduli.slice(0, 3), G: moduli.slice(3), nu };
}

export interface Isotropic {
  bulk: number;
  shear: number;
}

/** The means over all directions: at one strain, which is Voigt's, and at one stress, which is Reuss's. */
export function isotropicMeans(stiffness: Matrix, isInvertible = true): Record<'voigt' | 'reuss', Isotropic> {
  const parts = (matrix: Matrix): [number, number] => {
    const volumetric = matrix.subMatrix(0, 2, 0, 2).sum() / 3;
    return [volumetric, (matrix.trace() - volumetric) / 5];
  };
  const stiff = parts(stiffness);
  const soft = isInvertible ? parts(inverse(stiffness)) : ([Infinity, Infinity] as const);
  return {
    voigt: { bulk: stiff[0] / 3, shear: stiff[1] / 2 },
    reuss: { bulk: 1 / (3 * soft[0]), shear: 1 / (2 * soft[1]) },
  };
}

/** After Schwen's thesis, equation 4.61. */
function defectOf(stiffness: Matrix): number {
  let [lacking, rest] = [0, 0];
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6; j++) {
      if (i === j || (i < 3 && j < 3)) rest += stiffness.get(i, j) ** 2;
      else lacking += stiffness.get(i, j) ** 2;
    }
  }
  return lacking / rest;
}

/** In degrees: the search starts from a grid of this step within 45 of the model's axes, and ends at the finest. */
const [FIRST_STEP, FINEST_STEP] = [15, 1e-3];
const STARTS = 12;
/** Axes whose defects have roots this close are equally good, and the least turn is taken. */
const EQUALLY_GOOD = 1e-3;

export function orthotropyOf(stiffness: Matrix): Orthotropy {
  const trial = (angles: Vec3): { angles: Vec3; defect: number } => ({
    angles,
    defect: defectOf(inAxes(stiffness, axesOf(angles))),
  });
  const refine = (start: ReturnType<typeof trial>): ReturnType<typeof trial> => {
    let best = start;
    for (let step = FIRST_STEP / 2; step > FINEST_STEP;) {
      const before = best;
      for (let move = 0; move < 6; move++) {
        const { angles } = best;
        const next = trial(vec3((i) => angles[i] + (i === move % 3 ? (move < 3 ? step : -step) : 0)));
        if (next.defect < best.defect * (1 - 1e-9) - 1e-14) best = next;
      }
      if (best === before) step /= 2;
    }
    return best;
  };
  const grid = Array.from({ length: 7 ** 3 }, (_, n) =>
    trial(vec3((i) => FIRST_STEP * ((Math.floor(n / 7 ** i) % 7) - 3))),
  ).sort((a, b) => a.defect - b.defect);
  const unturned = trial([0, 0, 0]);
  const found = [unturned, ...[unturned, ...grid.slice(0, STARTS)].map(refine)];
  const least = Math.sqrt(Math.min(...found.map(({ defect }) => defect)));
  const [{ angles, defect } = unturned] = found
    .filter((one) => Math.sqrt(one.defect) <= least + EQUALLY_GOOD)
    .sort((a, b) => axesOf(b.angles).trace() - axesOf(a.angles).trace());
  const turned = inAxes(stiffness, axesOf(angles));
  return {
    angles,
    defect,
    unturnedDefect: unturned.defect,
    stiffnessTensor: toVoigt(turned).to2DArray(),
    constants: constantsOf(turned),
  };
}
