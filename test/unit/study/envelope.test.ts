import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { envelopeOf, machineAt } from '../../../main/study/envelope.ts';
import { frameSteps } from '../../../main/study/states.ts';

function envelope(points: number[][], preloaded = false) {
  const column = (index: number) => [0, ...points.map((point) => point[index] ?? 0)];
  const { displacement, force, gauges } = envelopeOf(
    { displacement: column(0), force: column(1), gauges: [column(2)] },
    preloaded,
  );
  return displacement.map((at, point) => [at, force[point], gauges[0][point]]).slice(1);
}

const SNAP = [
  [2, 10, 1],
  [1, 3, 2],
  [1.5, 3, 3],
  [4, 2, 8],
];

test('a snap-back becomes a drop to the secant that next passes its displacement', () => {
  expect(envelope(SNAP)).toEqual([
    [2, 10, 1],
    [2, 1, 4],
    [4, 2, 8],
  ]);
});

test('during a snap-back the machine is on the drop, at the secant of the step', () => {
  const column = (index: number) => [0, ...SNAP.map((point) => point[index])];
  const raw = { displacement: column(0), force: column(1), gauges: [] };
  const places = [0, 1, 2, 3, 4].map((point) => machineAt(raw, point, envelopeOf(raw, false)));
  expect(places.flatMap(({ displacement }) => displacement)).toEqual([0, 2, 2, 2, 4]);
  expect(places.flatMap(({ force }) => force)).toEqual(
    [0, 10, 6, 4, 2].map((load) => expect.closeTo(load, 9)),
  );
});

test('a curve that ends in a snap-back drops to its last secant', () => {
  expect(envelope(SNAP.slice(0, 2))).toEqual([
    [2, 10, 1],
    [2, 6, 4],
  ]);
});

test('under a preload the drop is to the raw curve', () => {
  expect(
    envelope(
      [
        [2, 10, 1],
        [1, 4, 2],
        [3, 2, 8],
      ],
      true,
    ),
  ).toEqual([
    [2, 10, 1],
    [2, 3, 5],
    [3, 2, 8],
  ]);
});

test('a curve that only goes forward is its own envelope', () => {
  const points = [
    [1, 5, 1],
    [2, 4, 2],
    [2, 0, 3],
  ];
  expect(envelope(points)).toEqual(points);
  expect(envelope([])).toEqual([]);
});

test('as the stiffness falls, the envelope never runs back and drops only downwards', () => {
  const displacements = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(displacements, (reached) => {
      const found = envelope(reached.map((at, step) => [at, at * 0.9 ** step]));
      expect(found.at(-1)![0]).toBe(Math.max(...reached));
      found.slice(1).forEach(([at, force], before) => {
        expect(at).toBeGreaterThanOrEqual(found[before][0]);
        expect(force / at).toBeLessThanOrEqual((found[before][1] / found[before][0]) * (1 + 1e-12));
      });
    }),
  );
});

test('frames are spread evenly, end at the last step and never repeat', () => {
  expect(frameSteps(3, 101)).toEqual([0, 50, 100]);
  expect(frameSteps(1, 101)).toEqual([100]);
  expect(frameSteps(10, 3)).toEqual([0, 1, 2]);
});
