/** Holds another back end against the CPU. A pair has the CPU's run first. */
import { expect } from 'vitest';
import { phasesOf, scanOf, type analyse } from '../analyse.ts';

type Pair = Record<string, Awaited<ReturnType<typeof analyse>>>;

export function expectSameFigures(pair: Pair, keys: string[], tolerance: number) {
  const [cpu, other] = Object.values(pair);
  for (const key of keys)
    expect(Math.abs(other.summary[key] / cpu.summary[key] - 1), key).toBeLessThan(tolerance);
}

export function expectSameFields(pair: Pair, tolerance: number) {
  const [cpu, other] = Object.values(pair);
  expect(Object.keys(other.fields).filter((name) => name !== 'partition')).toEqual(Object.keys(cpu.fields));
  for (const [name, expected] of Object.entries(cpu.fields)) {
    const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const miss = expected.reduce(
      (most, value, i) => Math.max(most, Math.abs(value - other.fields[name][i])),
      0,
    );
    expect(other.fields[name].length, name).toBe(expected.length);
    expect(miss, name).toBeLessThanOrEqual(tolerance * size);
  }
}

/** Mortar with a grain and a pore off its axis, so that no two elements tie. */
export const prism = (dims = [5, 4, 9], spacing: number | number[] = 2) =>
  scanOf(dims, spacing, (x, y, z) => {
    const [u, v, w] = [x, y, z].map((at, i) => (at + 0.5) / dims[i]);
    if (Math.hypot(u - 0.05, v - 0.2, (w - 0.45) * 3) < 0.3) return 0;
    return Math.hypot(u - 0.7, v - 0.6, (w - 0.3) * 2) < 0.3 ? 2 : 1;
  });

export const CONCRETE = phasesOf(
  { E: 30000, nu: 0.2, ft: 3, Gf: 0.05, fc: 12, Gc: 1 },
  { E: 70000, nu: 0.3, ft: 8, Gf: 0.1, fc: 60, Gc: 5 },
);

export const PULLED = {
  phases: CONCRETE,
  test: { kind: 'tension' },
  analysis: { kind: 'sla', band: 0, maxEvents: 12 },
};

export const sitesOf = ({ events }) =>
  events.map(({ element, axis, tooth, mode }) => [element, axis, tooth, mode]);
