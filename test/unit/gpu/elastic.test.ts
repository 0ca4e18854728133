import { expect, test, vi } from 'vitest';
import { Gpu } from '../../../main/engine/gpu/gpu.ts';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { CONCRETE, expectSameFields, expectSameFigures, prism } from '../pairs.ts';
import { onBoth } from './both.ts';

const SQUEEZED = { phases: CONCRETE, test: { kind: 'compression' }, solver: { tolerance: 1e-6 } };

test('oblong voxels, on three levels: the fields and the Pistoia load of the CPU, in as many iterations', async () => {
  const pair = await onBoth(prism([17, 16, 22], [1, 1.2, 0.8]), SQUEEZED);
  expectSameFigures(pair, ['stiffness'], 1e-6);
  expectSameFigures(pair, ['pistoiaLoad'], 1e-5);
  expectSameFields(pair, 2e-5);
  expect(Math.abs(pair.gpu.summary.solver.iterations / pair.cpu.summary.solver.iterations - 1)).toBeLessThan(
    0.2,
  );
});

test('a hybrid mesh of one material has the stiffness E A / L', async () => {
  const material = { E: 30000, nu: 0.2 };
  const grain = scanOf([16, 16, 24], 1, (x, y, z) => (Math.hypot(x - 4, y - 5, z - 5) < 3.5 ? 2 : 1));
  const study = { phases: phasesOf(material, material), mesh: { kind: 'hybrid' } };
  const { summary } = await analyse(
    grain,
    { ...study, test: { kind: 'tension', ends: 'sliding' } },
    { device: 'gpu', fields: false },
  );
  expect(Math.min(...Object.values(summary.cells))).toBeGreaterThan(0);
  expect(summary.device.kind).toBe('gpu');
  expect(Math.abs(summary.stiffness / ((30000 * 16 * 16) / 24) - 1)).toBeLessThan(1e-6);
});

test('a cantilever 150 times as long as it is deep loses no digits to single precision', async () => {
  const bent = {
    kind: 'custom',
    supports: [{ from: [0, 0, 0], to: [2, 2, 0] }],
    loads: [{ from: [0, 0, 300], to: [2, 2, 300], force: [1, 0.3, 0] }],
    gauges: [{ name: 'fibre', from: [0, 0, 100], to: [0, 0, 110] }],
  };
  const pair = await onBoth(
    scanOf([2, 2, 300]),
    { ...SQUEEZED, phases: CONCRETE.slice(0, 1), test: bent },
    false,
  );
  expectSameFigures(pair, ['stiffness'], 2e-6);
  expect(pair.gpu.summary.gauges[0].reading / pair.cpu.summary.gauges[0].reading).toBeCloseTo(1, 4);
});

test('nor does a block that hangs on layers of 1e-7 of its modulus', async () => {
  const layered = scanOf([7, 6, 20], 1, (x, y, z) => (z === 4 + (x >> 2) || z === 15 - (y >> 1) ? 2 : 1));
  const pair = await onBoth(
    layered,
    { ...SQUEEZED, phases: phasesOf({ E: 1e4, nu: 0.3 }, { E: 1e-3, nu: 0.3 }) },
    false,
  );
  expectSameFigures(pair, ['stiffness'], 2e-6);
});

test("Jacobi's method runs there too", async () => {
  expectSameFigures(
    await onBoth(prism(), { ...SQUEEZED, solver: { method: 'jacobi' } }, false),
    ['stiffness'],
    1e-6,
  );
});

test('arrays that are split across bindings give the very same numbers', async () => {
  const run = () => analyse(prism([9, 8, 12]), { ...SQUEEZED, solver: {} }, { device: 'gpu', fields: false });
  const whole = await run();
  const open = Gpu.open.bind(Gpu);
  let gpu;
  const small = vi
    .spyOn(Gpu, 'open')
    .mockImplementation(async (adapter) => (gpu = await open(adapter, 150_000)));
  const { summary } = await run();
  small.mockRestore();
  expect(gpu.heap.pages.length).toBeGreaterThan(2);
  expect(summary).toEqual({ ...whole.summary, seconds: summary.seconds });
});
