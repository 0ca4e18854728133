import { assert, boolean, double, property, tuple } from 'fast-check';
import { expect, test } from 'vitest';
import { Camera, HOME, poseFrom, turned } from '../../../renderer/viewer/camera.ts';
import { pickFace } from '../../../renderer/viewer/pick.ts';
import { moved } from '../../../renderer/viewer/vectors.ts';

const SIZE = [30, 10, 20];
const unit = double({ min: -1, max: 1, noNaN: true });
const spots = tuple(unit, unit);

test('a ray goes through its spot, and zooming keeps the spot in place', () => {
  assert(
    property(spots, spots, boolean(), (turn, spot, parallel) => {
      const camera = new Camera({ ...turned(HOME, turn), parallel }, SIZE, 1.5, 0.25);
      const { from, along } = camera.rayThrough(spot);
      camera.spotOf(moved(from, along, 70)).forEach((part, i) => expect(part).toBeCloseTo(spot[i], 9));
      const closer = new Camera(camera.zoomed(3, spot), SIZE, 1.5, 0.25);
      if (parallel) closer.spotOf(from).forEach((part, i) => expect(part).toBeCloseTo(spot[i], 9));
    }),
  );
});

test('the fitted box stays inside the picture, and above its foot', () => {
  for (const pose of [HOME, poseFrom([0, -1, 0], true)]) {
    const camera = new Camera(pose, SIZE, 3, 0.25);
    const heights = Array.from(
      { length: 8 },
      (_, corner) => camera.spotOf(SIZE.map((length, axis) => length * ((corner >> axis) & 1)))[1],
    );
    expect(Math.min(...heights)).toBeGreaterThan(-0.52);
    expect(Math.max(...heights)).toBeLessThan(0.82);
  }
});

test('a click meets the nearer of two faces, where it was aimed', () => {
  const square = (z: number) => [0, 0, z, 30, 0, z, 30, 10, z, 0, 10, z];
  // The nearer is a triangle, which repeats a point.
  const faces = {
    points: Float32Array.from([...square(5), ...square(15)]),
    quads: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 6),
  };
  const camera = new Camera(poseFrom([0, 0, 1], true), SIZE, 1);
  const pick = (x: number, y: number) => pickFace(faces, camera.rayThrough(camera.spotOf([x, y, 0])));
  expect(pick(20, 2)!.face).toBe(1);
  pick(20, 2)!.at.forEach((part, i) => expect(part).toBeCloseTo([20, 2, 15][i], 9));
  expect(pick(5, 8)!.face).toBe(0);
  expect(pick(31, 5)).toBeUndefined();
});
