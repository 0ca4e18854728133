import { expect, test } from 'vitest';
import { CONCRETE, expectSameFields, expectSameFigures, prism, PULLED, sitesOf } from '../pairs.ts';
import { onBoth } from './both.ts';

const FIGURES = ['peakLoad', 'dissipatedEnergy', 'releasedEnergy', 'externalWork', 'crackWidth'];

test('exact SLA has the events of the CPU, all the way to separation', async () => {
  const pair = await onBoth(prism([3, 2, 5], 8), { ...PULLED, analysis: { kind: 'sla', band: 0, teeth: 4 } });
  expect(pair.gpu.summary.stoppedBy).toBe('separation');
  expect(sitesOf(pair.gpu)).toEqual(sitesOf(pair.cpu));
  expectSameFigures(pair, FIGURES, 1e-3);
  expect(pair.gpu.summary.damageByPhase).toEqual(pair.cpu.summary.damageByPhase);
});

test('fixed cracks and crushing under a preload, with an inelastic zone that grows', async () => {
  const pair = await onBoth(prism(), {
    phases: CONCRETE,
    test: {
      kind: 'compression',
      preload: [{ from: [10, 0, 4], to: [10, 8, 14], force: [-40, 5, 0] }],
    },
    analysis: {
      ...PULLED.analysis,
      criterion: 'tension-compression',
      cracks: 'orthotropic',
      elastic: { phases: ['phase 1'], grow: true },
    },
    solver: { tolerance: 1e-5 },
  });
  expect(sitesOf(pair.gpu)).toEqual(sitesOf(pair.cpu));
  expectSameFigures(pair, [...FIGURES, 'grownElements'], 1e-3);
  expectSameFields(pair, 1e-3);
});

test('a phase field has the curve of the CPU', async () => {
  const analysis = { kind: 'phase-field', model: 'AT1', increment: 0.3, maxSteps: 6 };
  const pair = await onBoth(prism([3, 2, 5], 8), { ...PULLED, analysis });
  expect(pair.gpu.summary.steps).toBe(6);
  expectSameFigures(pair, ['peakLoad', 'dissipatedEnergy', 'externalWork'], 1e-2);
});

test('a band of events on a hybrid mesh', async () => {
  const analysis = { kind: 'sla', criterion: 'von-mises', band: 0.05, maxEvents: 40 };
  const pair = await onBoth(prism([10, 8, 20], 1), {
    ...PULLED,
    mesh: { kind: 'hybrid' },
    analysis,
    solver: { tolerance: 1e-5 },
  });
  expect(sitesOf(pair.gpu)).toEqual(sitesOf(pair.cpu));
  expectSameFigures(pair, FIGURES, 1e-3);
  expectSameFields(pair, 1e-3);
});

test('stepped damage', async () => {
  const study = {
    ...PULLED,
    test: { kind: 'tension', strain: 1.2e-4 },
    analysis: { kind: 'isotropic-damage', steps: 3 },
  };
  const pair = await onBoth(prism(), study, false);
  expect(pair.cpu.summary.dissipatedEnergy).toBeGreaterThan(0);
  expectSameFigures(pair, ['peakLoad', 'dissipatedEnergy'], 2e-3);
});
