import { afterEach, describe, expect, test, vi } from 'vitest';
import * as cpu from '../../../main/engine/cpu.ts';
import * as adapters from '../../../main/engine/gpu/adapter.ts';
import { Gpu } from '../../../main/engine/gpu/gpu.ts';
import { analyse } from '../../analyse.ts';
import { prism, PULLED } from '../pairs.ts';
import './both.ts';

// A machine with a graphics card has its device files.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, existsSync: (path) => path === '/dev/dri' || fs.existsSync(path) };
});
afterEach(() => vi.restoreAllMocks());

describe('auto', () => {
  const deviceFor = async () =>
    (
      await analyse(
        prism([25, 25, 27]),
        { ...PULLED, analysis: { kind: 'sla', maxEvents: 1 }, solver: { tolerance: 0.01 } },
        { fields: false },
      )
    ).summary.device.kind;
  const asHardware = () => vi.spyOn(adapters, 'isSoftware').mockReturnValue(false);
  /** Makes each of the CPU's iterations seem to take a minute. */
  function slowCpu() {
    const [make, now] = [cpu.cpuBackend, performance.now.bind(performance)];
    let late = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now() + late);
    vi.spyOn(cpu, 'cpuBackend').mockImplementation((...given) => {
      const backend = make(...given);
      const solve = (loadCase, options) =>
        backend.solve(loadCase, {
          ...options,
          onIteration: (error) => ((late += 60_000), options.onIteration?.(error)),
        });
      return { ...backend, solve };
    });
  }

  test('never takes a software adapter, however slow the CPU', async () => {
    slowCpu();
    expect(adapters.isSoftware((await adapters.findAdapter()).info)).toBe(true);
    expect(await deviceFor()).toBe('cpu');
  });

  test('takes hardware that wins the trial', async () => {
    asHardware();
    slowCpu();
    expect(await deviceFor()).toBe('gpu');
  });

  test('leaves hardware that loses it', async () => {
    asHardware();
    const open = vi.spyOn(Gpu, 'open');
    expect(await deviceFor()).toBe('cpu');
    expect((await open.mock.results[0].value).traffic.dispatches).toBeGreaterThan(50);
  });

  test('leaves hardware that the model does not fit', async () => {
    asHardware();
    slowCpu();
    const open = Gpu.open.bind(Gpu);
    vi.spyOn(Gpu, 'open').mockImplementation((adapter) => open(adapter, 100_000));
    expect(await deviceFor()).toBe('cpu');
  });
});

describe('the CPU carries on', () => {
  const run = (device) => analyse(prism(), PULLED, { device, threads: 1 });

  test('from the last step when the device is lost', async () => {
    const expected = await run('cpu');
    const read = Gpu.prototype.read;
    let reads = 0;
    vi.spyOn(Gpu.prototype, 'read').mockImplementation(function (region) {
      if (++reads === 50) this.device.destroy();
      return read.call(this, region);
    });
    const { summary, events, fields } = await run('gpu');
    expect(summary.warnings[0]).toMatch(/^The CPU carried on from step [1-9]\d*, because the GPU was lost/);
    expect(summary.device.kind).toBe('cpu');
    expect(events).toEqual(expected.events);
    expect(summary.releasedEnergy / expected.summary.releasedEnergy).toBeCloseTo(1, 3);
    expect(Object.keys(fields)).toEqual(Object.keys(expected.fields));
  });

  test('when the driver has no more memory', async () => {
    const open = Gpu.open.bind(Gpu);
    vi.spyOn(Gpu, 'open').mockImplementation(async (adapter) => {
      const gpu = await open(adapter);
      const pop = gpu.device.popErrorScope.bind(gpu.device);
      gpu.device.popErrorScope = () => pop().then(() => ({ message: 'Out of memory' }));
      return gpu;
    });
    const { summary } = await run('gpu');
    expect(summary).toMatchObject({ events: 12, device: { kind: 'cpu' } });
    expect(summary.warnings[0]).toBe('The CPU took over, because the GPU ran out of memory.');
  });

  test('when the model is past what the device can address', async () => {
    const open = Gpu.open.bind(Gpu);
    vi.spyOn(Gpu, 'open').mockImplementation((adapter) => open(adapter, 4096));
    expect((await run('gpu')).summary.warnings[0]).toMatch(
      /CPU took over.*more memory than the GPU can address/,
    );
  });
});
