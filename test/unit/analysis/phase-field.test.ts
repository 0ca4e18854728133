import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { rebuildStates } from '../../../main/analysis/states.ts';
import { parseStudy } from '../../../main/study/parse.ts';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { crackedPlate, PULLED, weakBar } from '../../evolving.ts';
import { expectNear } from './near.ts';

const CONCRETE = { E: 30_000, nu: 0, ft: 3, Gf: 0.1 };
const field = (settings: object) => ({ kind: 'phase-field', ...settings });
const pull = (scan, phases, settings: object, options = {}) =>
  analyse(scan, { phases, test: PULLED, analysis: field(settings) }, options);

test.for([
  ['AT2', 'spectral', (9 / 16) * Math.sqrt((30_000 * 0.1) / (3 * 2))],
  ['AT1', 'volumetric', Math.sqrt((3 * 30_000 * 0.1) / (8 * 2))],
  ['cohesive', 'rankine', 3],
] as const)('a bar has the strength of %s, with the %s split', async ([model, split, strength]) => {
  const settings = { model, split, length: 2, increment: 0.04, stopAtLoadFraction: 0.9 };
  const { summary } = await pull(scanOf([2, 2, 4], 0.5), phasesOf(CONCRETE), settings);
  expectNear(summary.strength, strength, 0.02);
  expect(summary.warnings.some((text) => text.includes('does not use ft'))).toBe(model !== 'cohesive');
});

test.for([5, 10])(
  'a cohesive crack of length %d costs Gf, and opens along a straight line',
  async (length) => {
    const { scan, phases } = weakBar(101, 1, CONCRETE, { ft: 2.9 });
    const { summary, steps } = await pull(scan, phases, { model: 'cohesive', length, increment: 0.04 });
    expect(summary.stoppedBy).toBe('separation');
    expectNear(summary.fractureEnergy, 0.1, 0.05);
    expectNear(summary.externalWork - summary.storedEnergy, summary.dissipatedEnergy, 0.04);
    const { force, displacement } = steps.find((step, i) => i > 3 && step.force < 1.5);
    expectNear(displacement - (force * 101) / 30_000, ((2 * 0.1) / 3) * (1 - force / 3), 0.06);
  },
);

test('a long brittle bar snaps back, and its crack costs Gf', async () => {
  const { scan, phases } = weakBar(121, 0.25, CONCRETE, { Gf: 0.09 });
  const { summary, steps } = await pull(scan, phases, { model: 'AT1', length: 1, increment: 0.02 });
  const displacements = steps.map(({ displacement }) => displacement);
  expect(Math.min(...displacements)).toBeLessThan(0.6 * displacements[0]);
  expectNear(summary.fractureEnergy, 0.1, 0.05);
});

test('a crack along a platen is warned of, and one in the middle is not', async () => {
  for (const weak of [0, 15]) {
    const scan = scanOf([1, 1, 31], 1, (_x, _y, z) => (z === weak ? 2 : 1));
    const { summary } = await pull(scan, phasesOf(CONCRETE, { ...CONCRETE, ft: 2.5 }), { model: 'cohesive' });
    expect(summary.warnings.join().includes('along an end')).toBe(weak === 0);
  }
});

test('compression cracks a bar by the volumetric split, and not by the spectral', async () => {
  const press = async (split: string) => {
    const analysis = field({ model: 'AT1', split, length: 2, maxSteps: 1, increment: 0.01 });
    const study = { phases: phasesOf(CONCRETE), test: { ...PULLED, kind: 'compression' }, analysis };
    return (await analyse(scanOf([2, 2, 2]), study)).summary;
  };
  expect(await press('spectral')).toMatchObject({ stoppedBy: 'strainLimit', steps: 0 });
  // Two thirds of the energy are distortion.
  expectNear((await press('volumetric')).peakLoad / 4, Math.sqrt((1.5 * 3 * 30_000 * 0.1) / 16), 0.01);
});

test('in shear a crack turns towards the held edge', async () => {
  const { scan, study } = crackedPlate(32, [0.01, 0, 0], { model: 'AT1', maxSteps: 70, increment: 0.2 });
  const { fields } = await analyse(scan, study);
  const ahead = [...fields.softening.keys()].filter(
    (i) => fields.softening[i] > 0.9 && i % 32 > 17 && i % 32 < 28,
  );
  expect(ahead.length).toBeGreaterThan(3);
  expect(Math.max(...ahead.map((i) => Math.floor(i / 32)))).toBeLessThan(15);
});

test('in any porous block the damage never falls, and a checkpoint gives the same state and the same end', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 96, maxLength: 96 }),
      fc.constantFrom('AT2', 'AT1', 'cohesive'),
      async (values, model) => {
        const scan = scanOf([4, 4, 6], 1, (x, y, z) =>
          x + y === 0 ? 1 : Math.min(values[x + 4 * y + 16 * z], 2),
        );
        const phases = phasesOf({ ...CONCRETE, nu: 0.2 }, { ...CONCRETE, E: 50_000, Gf: 0.2 });
        const first = await pull(scan, phases, { model, maxSteps: 8 });
        const whole = await pull(scan, phases, { model, maxSteps: 14 });
        const rest = await pull(
          scan,
          phases,
          { model, maxSteps: 14 },
          { history: first.steps, checkpoints: first.checkpoints.slice(-1) },
        );
        expect(rest.steps).toHaveLength(6);
        expectNear(rest.steps[5].force, whole.steps[13].force, 0.02);

        const study = parseStudy({ scan: { path: '-' }, phases, test: PULLED, analysis: field({ model }) });
        const states = await Array.fromAsync(
          rebuildStates({ study, scan, history: whole.steps }, [-1, 3, 7, 13]),
        );
        const damage = states.map(({ fields }) => fields.find(({ name }) => name === 'softening').values);
        for (const [i, later] of damage.slice(1).entries())
          expect(later.every((value, element) => value >= damage[i][element] && value <= 1)).toBe(true);
        expect(
          Math.max(...damage[2].map((value, i) => Math.abs(value - first.fields.softening[i]))),
        ).toBeLessThan(0.01);
      },
    ),
    { numRuns: 6 },
  ));

test('an elastic region takes no damage, and too small a length is warned of', async () => {
  const elastic = { regions: [{ from: [0, 0, 0], to: [1, 1, 3] }] };
  const { fields, summary } = await pull(scanOf([1, 1, 12]), phasesOf(CONCRETE), { length: 1, elastic });
  expect([...fields.softening].map((value) => value > 0).indexOf(true)).toBe(3);
  expect(summary.warnings.join()).toContain('Give at least 2 mm');
});

test.for([
  [{ model: 'cohesive', length: 400 }, CONCRETE, /too large for the phase/],
  [{ model: 'cohesive' }, { E: 1, nu: 0, Gf: 1 }, /needs both ft and Gf/],
  [{}, { E: 1, nu: 0 }, /No phase can crack/],
  [{ precracks: [{ from: [5, 5, 5], to: [6, 6, 6] }] }, CONCRETE, /precracks.0 holds no solid/],
] as const)('%j is refused', async ([settings, material, message]) => {
  await expect(pull(scanOf([2, 2, 2]), phasesOf(material), settings)).rejects.toThrow(message);
});
