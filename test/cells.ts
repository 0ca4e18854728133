/** Unit cells of the papers, as scans whose grey value is the depth within the solid or the inclusion. */
import { analyse, greyScanOf } from './analyse.ts';

const fromMiddle = (at: number) => at - Math.floor(at) - 0.5;

/** Round rods along the three axes, so many cells along an edge. Diameters are shares of a cell. */
export const rods =
  (diameters: number[], cells = 1) =>
  (...at: number[]) => {
    const [x, y, z] = at.map((part) => fromMiddle(part * cells));
    const [a, b, c] = diameters;
    return Math.max(a / 2 - Math.hypot(y, z), b / 2 - Math.hypot(x, z), c / 2 - Math.hypot(x, y));
  };

/** Schwen's lattice turned by arctan(1/5) about x. It repeats after the root of 26 cells along y and z. */
export const turnedRods = (cellsAlongX: number) => (x: number, y: number, z: number) =>
  rods([0.4, 0.4, 0.4])(x * cellsAlongX, 5 * y - z, y + 5 * z);

/** Andreassen's two discs. */
export const discs = (x: number, y: number) =>
  0.125 - Math.min(Math.hypot(x - 0.25, y - 0.25), Math.hypot(x - 0.75, y - 0.75));

export const sphere = (x: number, y: number, z: number) => 0.3 - Math.hypot(x - 0.5, y - 0.5, z - 0.5);

export const ofLame = (lambda: number, mu: number) => ({
  E: (mu * (3 * lambda + 2 * mu)) / (lambda + mu),
  nu: lambda / (2 * (lambda + mu)),
});

/** The material where the grey value is positive, and around it another or the void. */
export const around = (inner: object, outer?: object) => [
  { name: 'inner', min: 0, material: inner },
  ...(outer ? [{ name: 'outer', max: -1e-9, material: outer }] : []),
];

export async function homogenise(
  scan,
  phases: object[],
  analysis: object = {},
  more: object = {},
  threads = 1,
) {
  const study = { phases, analysis: { kind: 'homogenisation', ...analysis }, ...more };
  const { summary } = await analyse(scan, study, { fields: false, threads });
  return { ...summary, ...summary.homogenisation, C: summary.stiffnessTensor };
}

export const cubeOf = (n: number, valueAt) => greyScanOf([n, n, n], valueAt);
export const diagonal = (tensor: number[][]) => tensor.map((row, i) => row[i]);
export const SMOOTH = { mesh: { kind: 'smooth' } };
