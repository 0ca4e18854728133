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

test.for([
  { model: 'cohesive', softening: 'hordijk' },
  { model: 'AT2', precracks: [{ from: [0, 0, 20], to: [6, 16, 20] }] },
])('the phase field %j has the curve of the CPU through its peak', async (settings) => {
  const analysis = { kind: 'phase-field', increment: 0.3, stopAtLoadFraction: 0.9, ...settings };
  const pair = await onBoth(prism([3, 2, 5], 8), { ...PULLED, analysis }, false);
  expect(pair.gpu.summary.stoppedBy).toBe('stopAtLoadFraction');
  expectSameFigures(pair, ['peakLoad', 'dissipatedEnergy', 'externalWork'], 3e-3);
});

test('remodelling settles at the density of the CPU', async () => {
  const analysis = { kind: 'remodelling', rate: 1, settledAt: 0.05 };
  const pair = await onBoth(prism([3, 2, 5], 8), {
    ...PULLED,
    test: { kind: 'tension', strain: 3e-4 },
    analysis,
  });
  expect(pair.gpu.summary.steps).toBeGreaterThan(2);
  expectSameFields(pair, 2e-3);
});

test('linear samples on a hybrid mesh are those of the CPU', async () => {
  const scatter = { cov: 0.3, correlationLength: 6, samples: 5 };
  const study = { ...PULLED, mesh: { kind: 'hybrid' }, analysis: { kind: 'linear' }, scatter };
  const { cpu, gpu } = await onBoth(prism(), study, false);
  gpu.summary.scatter.stiffness.values.forEach((value, i) =>
    expect(value / cpu.summary.scatter.stiffness.values[i]).toBeCloseTo(1, 5),
  );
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
