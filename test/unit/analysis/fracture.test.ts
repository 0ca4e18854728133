import { describe, expect, test } from 'vitest';
import { voxelPosition } from '../../../main/study/geometry.ts';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { expectNear } from './near.ts';

const MORTAR = { E: 30000, nu: 0.2, ft: 3, Gf: 0.1 };
const WEAK = { E: 30000, nu: 0.2, ft: 2, Gf: 0.05 };

/** A bar with a weak layer, and a hole that breaks its symmetry. */
const bar = scanOf([4, 3, 9], 5, (x, y, z) => (x + y === 0 && z === 4 ? 0 : z === 4 ? 2 : 1));
const pull = (analysis: object, test: object = {}, options = {}) =>
  analyse(
    bar,
    {
      phases: phasesOf(MORTAR, WEAK),
      test: { kind: 'tension', ...test },
      analysis: { kind: 'sla', ...analysis },
    },
    options,
  );

const BEAM = { kind: 'three-point-bending', span: 90, notch: { depth: 10, offset: 10 }, bearingWidth: 10 };
const bend = (analysis: object, test: object = {}, options = {}) =>
  analyse(
    scanOf([21, 1, 6], 5),
    {
      phases: phasesOf(MORTAR),
      test: { ...BEAM, ...test },
      analysis: { kind: 'sla', stopAtLoadFraction: 0.2, ...analysis },
    },
    options,
  );

/** Squeezes the beam along its axis. */
const squeeze = (force: number) => [
  { from: [0, 0, 0], to: [0, 5, 30], force: [force, 0, 0] },
  { from: [105, 0, 0], to: [105, 5, 30], force: [-force, 0, 0] },
];

describe('a bar with a weak layer', () => {
  test.each([{}, { band: 0.02 }, { cracks: 'orthotropic' }, { law: 'ripple', softening: 'hordijk' }])(
    'comes apart there and dissipates its Gf, with %j',
    async (settings) => {
      const { summary, steps, fields } = await pull(settings, { ends: 'sliding' });
      expect(summary.stoppedBy).toBe('separation');
      expect(steps.at(-1).force).toBeLessThan(summary.peakLoad / 1000);
      expect(summary.damageByPhase.map(({ broken }) => broken)).toEqual([0, 11]);
      expectNear(summary.damageByPhase[1].dissipatedEnergy, 11 * 25 * WEAK.Gf, 0.01);
      expectNear(summary.peakLoad, 11 * 25 * WEAK.ft, 0.15);
      expect(fields.softening.filter((value) => value === 1)).toHaveLength(11);
    },
  );

  test('takes one event a solve when exact, up to maxEvents', async () => {
    const { summary, steps } = await pull({ band: 0, maxEvents: 25 });
    expect(summary).toMatchObject({ events: 25, solves: 25, stoppedBy: 'maxEvents' });
    expect(steps.map(({ events }) => events.length)).toEqual(Array(25).fill(1));
  });

  test('stops at the first load under the chosen share of the peak', async () => {
    const { summary, steps } = await pull({ stopAtLoadFraction: 0.5 });
    const peak = steps.findIndex(({ force }) => force === summary.peakLoad);
    expect(steps.findIndex(({ force }, i) => i > peak && force < summary.peakLoad / 2)).toBe(
      steps.length - 1,
    );
  });

  test('cracks elsewhere when that layer is elastic, and as before when the zone may grow', async () => {
    const elastic = { phases: ['phase 2'] };
    const kept = await pull({ elastic, maxEvents: 50 });
    expect(kept.summary.damageByPhase.map(({ damaged }) => damaged > 0)).toEqual([true, false]);
    const boxed = await pull({
      elastic: { regions: [{ from: [0, 0, 20], to: [20, 15, 25] }] },
      maxEvents: 50,
    });
    expect(boxed.events).toEqual(kept.events);
    const grown = await pull({ elastic: { ...elastic, grow: true }, maxEvents: 50 });
    expect(grown.events).toEqual((await pull({ maxEvents: 50 })).events);
    expect(grown.summary.grownElements).toBeGreaterThan(0);
  });

  test('peaks and dissipates alike in steps and in SLA', async () => {
    // With nu = 0 the layer is in uniaxial stress, where the work done is just that of the law.
    const phases = phasesOf({ ...MORTAR, nu: 0 }, { ...WEAK, nu: 0 });
    const run = (analysis: object) =>
      analyse(bar, { phases, test: { kind: 'tension', strain: 0.006 }, analysis });
    const sla = await run({ kind: 'sla', law: 'ripple', softening: 'exponential', teeth: 150 });
    const stepped = await run({ kind: 'isotropic-damage', steps: 1500 });
    expectNear(sla.summary.externalWork, sla.summary.dissipatedEnergy + sla.summary.storedEnergy, 0.02);
    expectNear(stepped.summary.peakLoad, sla.summary.peakLoad, 0.04);
    expectNear(stepped.summary.dissipatedEnergy, sla.summary.dissipatedEnergy, 0.02);
    expectNear(
      stepped.summary.externalWork,
      stepped.summary.dissipatedEnergy + stepped.summary.storedEnergy,
      0.02,
    );
  });
});

test('a fragment that comes loose does not stall the solver', async () => {
  // Two weak layers that an elastic column beside them strains alike, so that both break.
  const twoLayers = scanOf([9, 6, 20], 2, (x, _y, z) =>
    x === 2 && z > 1 && z < 18 ? 0 : x < 2 ? 1 : z === 6 || z === 13 ? 2 : 1,
  );
  const { summary } = await analyse(twoLayers, {
    phases: phasesOf({ E: 30000, nu: 0.2 }, WEAK),
    test: { kind: 'tension', ends: 'sliding' },
    analysis: { kind: 'sla', band: 0.05 },
  });
  expect(summary.stoppedBy).toBe('nothingLeftToBreak');
  expect(summary.strength).toBeUndefined();
  expect(summary.damageByPhase[1].broken).toBe(72);
  expect(summary.solver.iterations / summary.solves).toBeLessThan(8);
});

test('a porous block can be crushed until it shatters into fragments that hinge on one another', async () => {
  const porous = scanOf([7, 4, 9], 1, (x, y, z) =>
    Number(x + y === 0 || Math.imul(x + 7 * y + 28 * z, 0x9e3779b1) >>> 24 > 80),
  );
  const { summary } = await analyse(porous, {
    phases: phasesOf(MORTAR),
    test: { kind: 'compression', ends: 'sliding' },
    analysis: { kind: 'sla', teeth: 8, band: 0.2 },
  });
  expect(summary.stoppedBy).toMatch(/separation|nothingLeftToBreak|strainLimit/);
  expect(summary.solver.iterations / summary.solves).toBeLessThan(40);
});

test('a block in even compression does not crack on rounding errors, and says that nothing can crush', async () => {
  const study = {
    phases: phasesOf(MORTAR),
    test: { kind: 'compression', ends: 'sliding' },
    analysis: { kind: 'sla' },
  };
  const { summary } = await analyse(scanOf([4, 4, 6]), study);
  expect(summary.events).toBe(0);
  expect(summary.strength).toBeUndefined();
  expect(summary.warnings).toEqual([
    expect.stringMatching(/Nothing can crush/),
    expect.stringMatching(/not yet fallen/),
  ]);
});

test('the adaptive band takes far fewer solves than the exact run, to the same peak and energy', async () => {
  const slab = scanOf([22, 22, 9], 2, (x, y, z) => (z === 4 ? 2 + ((x * 7 + y * y * 3) % 5 < 2 ? 1 : 0) : 1));
  const study = (analysis: object) => ({
    phases: phasesOf({ E: 30000, nu: 0.2 }, { ...WEAK, Gf: 0.004 }, { ...WEAK, ft: 1.4, Gf: 0.003 }),
    test: { kind: 'tension' },
    analysis: { kind: 'sla', stopAtLoadFraction: 0.1, ...analysis },
  });
  // On busy cores, threads would spend these many small solves waiting for each other.
  const run = (analysis: object) => analyse(slab, study(analysis), { threads: 1 });
  const [fast, exact] = [await run({}), await run({ band: 0 })];
  expect(fast.summary.solves).toBeLessThan(exact.summary.solves / 3);
  expectNear(fast.summary.firstDamageLoad, exact.summary.firstDamageLoad, 1e-4);
  expectNear(fast.summary.peakLoad, exact.summary.peakLoad, 0.02);
  expectNear(fast.summary.dissipatedEnergy, exact.summary.dissipatedEnergy, 0.1);
});

describe('a notched beam', () => {
  test.each([
    [{}, {}],
    [{ cracks: 'orthotropic', maxEvents: 150 }, {}],
    [{ band: 0.03 }, {}],
    [{ maxEvents: 150 }, { preload: squeeze(100) }],
  ])('balances the work of its loads with %j %j', async (settings, test) => {
    const { summary } = await bend(settings, test);
    expectNear(summary.externalWork, summary.releasedEnergy + summary.storedEnergy, 1e-3);
  });

  test('is cracked later under a squeezing preload, by just its stress at the notch', async () => {
    const first = async (force: number) =>
      (await bend({ maxEvents: 1 }, { notch: undefined, preload: squeeze(force) })).summary;
    const [bare, squeezed] = [await first(1e-6), await first(150)];
    const strength = bare.sawTeeth[0].strengthFactor * MORTAR.ft;
    expectNear(squeezed.firstDamageLoad / bare.firstDamageLoad, (strength + 150 / 150) / strength, 0.005);
  });

  test('fails under a preload that it cannot bear, saying so', async () => {
    const { summary, steps } = await bend({}, { preload: squeeze(-2000) });
    expect(summary.stoppedBy).toBe('preload');
    expect(steps.every(({ factors }) => factors[0] === 0 && factors[1] < 1)).toBe(true);
  });

  test('ends when the crack reaches the last layer, before the load can rise again', async () => {
    const { summary, steps } = await bend({ stopAtLoadFraction: 0 });
    expect(summary.stoppedBy).toBe('hinge');
    const peak = steps.findIndex(({ force }) => force === summary.peakLoad);
    expect(steps[peak].displacement).toBeLessThan(steps.at(-1).displacement / 2);
  });

  test('cracks first at the notch', async () => {
    const { events, model } = await bend({});
    expect(voxelPosition(events[0].element, model.dims)).toEqual([12, 0, 2]);
  });

  test.each([
    [{ maxEvents: 120 }, {}],
    [{ maxEvents: 120, cracks: 'orthotropic' }, { preload: squeeze(100) }],
    [{ kind: 'isotropic-damage', steps: 60 }, { displacement: 0.15 }],
  ])('carries on from its log as if it had never stopped, with %j', async (settings, test) => {
    const whole = await bend(settings, test);
    const rest = await bend(settings, test, { history: whole.steps.slice(0, 30) });
    const sites = (steps: typeof whole.steps) =>
      steps.map(({ events }) => events.map(({ element, tooth }) => [element, tooth]));
    expect(rest.steps).toHaveLength(whole.steps.length - 30);
    // In steps, whether an element counts as still loading can hang on the solver's last digits.
    if (!('steps' in settings)) expect(sites(rest.steps)).toEqual(sites(whole.steps.slice(30)));
    for (const key of ['peakLoad', 'dissipatedEnergy', 'externalWork', 'crackWidth'] as const) {
      expectNear(rest.summary[key], whole.summary[key], 1e-3);
    }
  });
});
