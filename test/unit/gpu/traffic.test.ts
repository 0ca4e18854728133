import { expect, test } from 'vitest';
import { setUp } from '../../../main/analysis/set-up.ts';
import { cpuBackend } from '../../../main/engine/cpu.ts';
import { findAdapter } from '../../../main/engine/gpu/adapter.ts';
import { deviceBytes, gpuBackend } from '../../../main/engine/gpu/backend.ts';
import { Gpu } from '../../../main/engine/gpu/gpu.ts';
import { parseStudy } from '../../../main/study/parse.ts';
import { prism, PULLED } from '../pairs.ts';
import './both.ts';

test('an iteration reads back a few scalars in one submission, and an event its own record', async () => {
  const study = parseStudy({ scan: { path: 'generated' }, ...PULLED });
  const { problem, demand, driver } = await setUp(study, prism([17, 16, 22]), () => undefined);
  using gpu = await Gpu.open(await findAdapter());
  const backend = gpuBackend(gpu, problem, demand);
  async function trafficOf(work) {
    const before = { ...gpu.traffic };
    const result = await work();
    return {
      result,
      ...Object.fromEntries(Object.entries(gpu.traffic).map(([key, count]) => [key, count - before[key]])),
    };
  }
  const solve = (tolerance: number) => backend.solve(0, { tolerance, maxIterations: 100 });
  await solve(0.1);
  await backend.watch(driver.replay.plan);

  const solving = await trafficOf(() => solve(1e-5));
  const iterations = solving.result.history.length;
  expect(iterations).toBeGreaterThan(3);
  expect(solving).toMatchObject({ submissions: iterations, bytesDown: 72 * iterations, bytesUp: 0 });

  const search = await trafficOf(() => backend.critical([1], { band: 1e-4, most: 2 }));
  expect(search).toMatchObject({ submissions: 1, bytesDown: 20, bytesUp: 0 });

  // Of a wide band only the wanted records come back, and they are the CPU's.
  const crowd = await trafficOf(() => backend.critical([1], { band: 0.9, most: 10 }));
  expect(crowd).toMatchObject({ submissions: 2, bytesDown: 20 + 4 + 8 * 10 });
  const cpu = cpuBackend(problem, demand);
  await cpu.solve(0, { tolerance: 1e-6, maxIterations: 100 });
  await cpu.watch(driver.replay.plan);
  const elementsOf = (sites) => sites.map(({ element }) => element);
  expect(elementsOf(crowd.result)).toEqual(elementsOf(await cpu.critical([1], { band: 0.9, most: 10 })));
  expect(await backend.critical([1], { band: 1 })).toHaveLength(
    (await cpu.critical([1], { band: 1 })).length,
  );
  cpu.close();

  const weakening = driver.replay.redo({ element: search.result[0].element, tooth: 0, softening: 0 });
  expect(await trafficOf(() => backend.weaken([weakening], [1]))).toMatchObject({
    bytesDown: 0,
    bytesUp: 68,
  });
  // What goes up does not grow with the model: eight rows of 28 entries, and the inverse on 48 coarsest nodes.
  const next = await trafficOf(() => solve(1e-4));
  expect(next.bytesUp).toBeLessThanOrEqual(8 * 28 * 80 + 4 * (3 * 48) ** 2);
  expect(next.bytesDown).toBe(72 * next.result.history.length);
  expect(await trafficOf(() => backend.releasedEnergy([1]))).toMatchObject({ submissions: 1, bytesDown: 16 });

  expect(4 * gpu.heap.peak).toBeLessThan(1.3 * deviceBytes(problem, demand));
  backend.close();
});
