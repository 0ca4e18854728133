/** The mean fields that the paths through a cell can carry. */
import { Matrix } from 'ml-matrix';
import type { Paths } from '../../engine/cell.ts';
import { vec3, type Vec3 } from '../../study/geometry.ts';
import { componentsOf } from '../tensors.ts';

const NEGLIGIBLE = 1e-9;

function orthonormal(vectors: Matrix[]): Matrix[] {
  const basis: Matrix[] = [];
  for (const vector of vectors) {
    const rest = basis.reduce((left, unit) => left.sub(Matrix.mul(unit, unit.dot(left))), vector.clone());
    if (rest.norm() > NEGLIGIBLE) basis.push(rest.div(rest.norm()));
  }
  return basis;
}

/** A linear space, with a basis that is as near to the coordinate axes as it can be. */
export class Span {
  readonly basis: number[][];
  readonly projector: Matrix;

  constructor(size: number, vectors: number[][]) {
    const projectorOf = (units: Matrix[]): Matrix =>
      units.reduce((sum, unit) => sum.add(unit.mmul(unit.transpose())), Matrix.zeros(size, size));
    const rough = projectorOf(
      orthonormal(vectors.map((vector) => Matrix.columnVector(vector).div(Math.hypot(...vector)))),
    );
    const columns = rough
      .to2DArray()
      .map((row) => row.map((entry) => (Math.abs(entry) < NEGLIGIBLE ? 0 : entry)));
    const basis = orthonormal(columns.map((column) => Matrix.columnVector(column)));
    this.basis = basis.map((unit) => unit.to1DArray());
    this.projector = projectorOf(basis);
  }

  get isWhole(): boolean {
    return this.basis.length === this.projector.rows;
  }

  /** Whether a coordinate axis lies in it. */
  has(axis: number): boolean {
    return this.projector.get(axis, axis) > 1 - NEGLIGIBLE;
  }

  /** A tensor's part that acts within it. */
  confine(tensor: Matrix): Matrix {
    return this.projector.mmul(tensor).mmul(this.projector);
  }
}

export interface Carried {
  flows: Span;
  /** In Mandel's form. A piece bears only the stresses between the directions in which it leads on. */
  stresses: Span;
}

export function carriedBy({ directions }: Paths, size: Vec3): Carried {
  const pieces = directions.map((ofPiece) => ofPiece.map((direction) => vec3((i) => direction[i] * size[i])));
  const between = (a: Vec3, b: Vec3): number[] =>
    componentsOf(Matrix.columnVector(a).mmul(Matrix.rowVector(b)));
  return {
    flows: new Span(3, pieces.flat()),
    stresses: new Span(
      6,
      pieces.flatMap((ofPiece) => ofPiece.flatMap((a) => ofPiece.map((b) => between(a, b)))),
    ),
  };
}
