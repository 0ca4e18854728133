/** Chooses what solves a problem. */
import { existsSync } from 'node:fs';
import { InputError } from '../study/errors.ts';
import type { Device } from '../study/result.ts';
import type { Backend, Problem, Size } from './backend.ts';
import { cpuBackend } from './cpu.ts';
import { findAdapter, GpuFault, isSoftware } from './gpu/adapter.ts';
import { deviceBytes, gpuBackend } from './gpu/backend.ts';
import { Gpu } from './gpu/gpu.ts';

/**
 * For one solve and for many: the unknowns under which the CPU is done before a GPU has been tried, the iterations
 * that share one set-up, and how much faster a GPU must be. Between events it lacks the CPU's local relaxation.
 */
const DEMANDS = {
  once: { leastDofs: 3e6, iterations: 20, gain: 1.1 },
  repeated: { leastDofs: 5e4, iterations: 5000, gain: 1.5 },
};
/** The trial is a solid cube of the model's size, but of no more voxels along an edge than this. */
const TRIAL_EDGE = 80;
/** A first cube of this size gets the shaders compiled, which takes as long for a model of any size. */
const WARM_UP_EDGE = 20;
/** Linux has one of these wherever it has a GPU. */
const DEVICE_FILES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

function cubeOf(edge: number): [Problem, Size] {
  const end = (z: number, axis: number, value: number): Problem['gauges'][0][0] => ({
    name: 'an end',
    zone: { from: [0, 0, z], to: [edge, edge, z] },
    axis,
    value,
  });
  const problem: Problem = {
    model: {
      dims: [edge, edge, edge],
      spacing: [1, 1, 1],
      origin: [0, 0, 0],
      labels: new Uint8Array(edge ** 3).fill(1),
    },
    materials: [{ E: 1, nu: 0.3 }],
    cases: [{ displacements: [end(0, 0, 0), end(0, 1, 0), end(0, 2, 0), end(edge, 2, 1)], forces: [] }],
    gauges: [],
    method: 'multigrid',
  };
  return [problem, { dofs: 3 * (edge + 1) ** 3, elements: edge ** 3 }];
}

/** What the set-up and so many iterations would take. The back end is left open, for `opened` to close. */
async function timeOf(open: () => Backend, iterations: number, opened: DisposableStack): Promise<number> {
  const moments = [performance.now()];
  const backend = opened.adopt(open(), (backend) => backend.close());
  await backend.solve(0, {
    tolerance: 1e-3,
    maxIterations: 50,
    onIteration: () => moments.push(performance.now()),
  });
  const [setUp = 0, ...rest] = moments.slice(1).map((moment, i) => moment - (moments[i] ?? 0));
  return setUp + iterations * Math.min(...rest);
}

async function gpuPays(problem: Problem, size: Size, repeated: boolean): Promise<boolean> {
  const { leastDofs, iterations, gain } = DEMANDS[repeated ? 'repeated' : 'once'];
  if (size.dofs < leastDofs) return false;
  if (process.platform === 'linux' && !DEVICE_FILES.some((file) => existsSync(file))) return false;
  try {
    const adapter = await findAdapter();
    if (isSoftware(adapter.info)) return false;
    using gpu = await Gpu.open(adapter);
    if (!(await gpu.holds(deviceBytes(problem, size)))) return false;
    using opened = new DisposableStack();
    await timeOf(() => gpuBackend(gpu, ...cubeOf(WARM_UP_EDGE)), 0, opened);
    const trial = cubeOf(Math.min(Math.round(Math.cbrt(size.dofs / 3)), TRIAL_EDGE));
    const onGpu = await timeOf(() => gpuBackend(gpu, ...trial), iterations, opened);
    return gain * onGpu < (await timeOf(() => cpuBackend(...trial), iterations, opened));
  } catch (error) {
    if (error instanceof GpuFault) return false;
    throw error;
  }
}

/** `repeated` says that there will be many solves. A GPU that cannot hold the model throws a GpuFault. */
export async function openBackend(
  device: Device,
  problem: Problem,
  size: Size,
  repeated: boolean,
): Promise<Backend> {
  const lacking = problem.interior
    ? 'smooth or coarse meshes'
    : problem.materials.some(({ law }) => law) && 'orthotropic phases';
  if (device === 'cpu' || (device === 'auto' && (lacking || !(await gpuPays(problem, size, repeated)))))
    return cpuBackend(problem, size);
  if (lacking) throw new GpuFault(`the GPU has no shaders for ${lacking}`);
  const gpu = await findAdapter()
    .then((adapter) => Gpu.open(adapter))
    .catch((error: unknown) => {
      if (device === 'auto' || !(error instanceof GpuFault)) throw error;
      throw new InputError(
        `No GPU can be used: ${error.message}. Install or update the graphics driver, or choose the device cpu or auto.`,
        'solver.device',
      );
    });
  try {
    return gpuBackend(gpu, problem, size);
  } catch (error) {
    gpu.close();
    throw error;
  }
}
