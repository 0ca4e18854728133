import { expect, test } from 'vitest';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { chequeredShare, PULLED, shearedPlate } from '../../evolving.ts';
import { expectNear } from './near.ts';

const adapt = (stress: number, analysis = {}, more = {}) =>
  analyse(scanOf([4, 4, 4], 0.25), {
    phases: phasesOf({ E: 6500, nu: 0.3 }),
    test: { ...PULLED, force: stress },
    analysis: { kind: 'remodelling', stimulus: 1e-3, ...analysis },
    ...more,
  });

test.for([
  [1, 0.5987, 'voxel'],
  [2, 0.78999, 'hybrid'],
  [5, 1.13972, 'voxel'],
  [50, 2, 'voxel'],
] as const)('under %d MPa a bar settles at the density %d', async ([stress, density, kind]) => {
  const { summary, fields } = await adapt(stress, {}, { mesh: { kind } });
  expect(summary.stoppedBy).toBe('settled');
  for (const value of [summary.meanDensity, fields.density[0]]) expectNear(value, density, 1e-3);
  expectNear(summary.adaptedStiffness, 6500 * density ** 2, 3e-3);
});

test('the sheared plate is dense at its root, and has no checkerboard', async () => {
  const { scan, study } = shearedPlate(40);
  const { density } = (await analyse(scan, study)).fields;
  expect(density[0]).toBeGreaterThan(2.5);
  expect(density[39]).toBeLessThan(1);
  expect(chequeredShare(density, 40)).toBeLessThan(0.005);
});

test('a density that has not settled is an error, and an unstable law is refused', async () => {
  await expect(adapt(1, { maxSteps: 2 })).rejects.toThrow(/had not settled after 2 steps/);
  await expect(adapt(1, { stimulusPower: 2 })).rejects.toThrow(/patterns of the mesh/);
});
