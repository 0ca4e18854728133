/**
 * Symmetric tensors as six numbers. Voigt's form is what users and the engine see. Mandel's has the root of two on
 * each shear, which makes stresses and strains alike, rotations orthogonal, and norms those of the tensors.
 */
import { inverse, Matrix } from 'ml-matrix';
import type { Problem } from '../engine/backend.ts';
import type { Vec3 } from '../study/geometry.ts';
import type { Material } from '../study/material.ts';

/** The two axes of each of the six components. */
export const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
] as const;
const componentOf = (i: number, j: number): number => (i === j ? i : 6 - i - j);

/** Turns Voigt's stress into Mandel's, and Mandel's strain into Voigt's. */
export const ROOTS = Matrix.diag([1, 1, 1, Math.SQRT2, Math.SQRT2, Math.SQRT2]);
export const INVERSE_ROOTS = inverse(ROOTS);

/** Of a stiffness. */
export const toMandel = (voigt: Matrix): Matrix => ROOTS.mmul(voigt).mmul(ROOTS);
export const toVoigt = (mandel: Matrix): Matrix => INVERSE_ROOTS.mmul(mandel).mmul(INVERSE_ROOTS);

export const symmetric = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).div(2);

/** Mandel's form of the symmetric part of a 3 x 3 tensor. */
export function componentsOf(tensor: Matrix): number[] {
  return PAIRS.map(([i, j]) => (tensor.get(i, j) + tensor.get(j, i)) * (i === j ? 0.5 : Math.SQRT1_2));
}

export function tensorOf(mandel: number[]): Matrix {
  const entry = (i: number, j: number): number =>
    (mandel[componentOf(i, j)] ?? 0) * (i === j ? 1 : Math.SQRT1_2);
  return new Matrix([0, 1, 2].map((i) => [0, 1, 2].map((j) => entry(i, j))));
}

/** The axes, as columns, after turning by so many degrees about x, then y, then z. */
export function axesOf(angles: Vec3): Matrix {
  return angles.reduce((axes, degrees, about) => {
    const [i, j, angle] = [(about + 1) % 3, (about + 2) % 3, (degrees * Math.PI) / 180];
    const turn = Matrix.eye(3).set(i, i, Math.cos(angle)).set(j, j, Math.cos(angle));
    return turn.set(j, i, Math.sin(angle)).set(i, j, -Math.sin(angle)).mmul(axes);
  }, Matrix.eye(3));
}

/** Mandel's stiffness, as it is seen in other axes. */
export function inAxes(stiffness: Matrix, axes: Matrix): Matrix {
  const rotation = new Matrix(
    PAIRS.map(([i, j]) =>
      PAIRS.map(([k, l]) => {
        const sum = axes.get(k, i) * axes.get(l, j) + axes.get(l, i) * axes.get(k, j);
        return sum * (i === j ? Math.SQRT1_2 : 1) * (k === l ? Math.SQRT1_2 : 1);
      }),
    ),
  );
  return rotation.mmul(stiffness).mmul(rotation.transpose());
}

/** Voigt's stiffness of a material, in the model's axes. */
export function stiffnessOf({ E, nu, orthotropic }: Material): Matrix {
  const G = E / (2 * (1 + nu));
  const { E2 = E, E3 = E, G23 = G, G13 = G, G12 = G, nu23 = nu, nu13 = nu, angles } = orthotropic ?? {};
  const compliance = Matrix.diag([1 / E, 1 / E2, 1 / E3, 1 / G23, 1 / G13, 1 / G12]);
  compliance
    .set(0, 1, (-2 * nu) / E)
    .set(0, 2, (-2 * nu13) / E)
    .set(1, 2, (-2 * nu23) / E2);
  return toVoigt(inAxes(toMandel(inverse(symmetric(compliance))), axesOf(angles ?? [0, 0, 0]).transpose()));
}

export function elasticOf(material: Material): Problem['materials'][0] {
  const { E, nu, orthotropic } = material;
  if (!orthotropic) return { E, nu };
  const stiffness = stiffnessOf(material);
  const slopes = Array.from({ length: 9 }, (_, slope) => componentOf(Math.floor(slope / 3), slope % 3));
  return { E, nu, law: slopes.flatMap((row) => slopes.map((column) => stiffness.get(row, column) / E)) };
}

/** The engine's three fields are then three temperatures. */
export function conductorOf({ conductivity = 0 }: Material): Problem['materials'][0] {
  return { E: conductivity, nu: 0, law: Matrix.eye(9).to1DArray() };
}
