import type { Model } from '../../study/result.ts';
import { greatest } from './colours.ts';
import type { Frame } from './frame.ts';
import { projection } from './projection.ts';

/** The densest line of sight stops this many e-foldings of the beam. */
const DEPTH = 2;

/** The share of a parallel beam that the densities stop, over the most that is stopped anywhere. */
export function xray(model: Model, frame: Frame, density: Float32Array): Float32Array {
  const masses = projection(model, frame, density);
  const most = greatest(masses) || 1;
  return masses.map((mass) => Math.expm1((-DEPTH * (mass || 0)) / most) / Math.expm1(-DEPTH));
}
