/// <reference types="@webgpu/types" />

/** The GPU cannot do the work, or cannot go on with it. The CPU still can. */
export class GpuFault extends Error {
  override readonly name = 'GpuFault';
}

/** These guard a browser against a stranger's shaders, at the cost of a third of the time. */
const TOGGLES = ['disable_workgroup_init', 'disable_robustness'];

/** Dawn lives only as long as this is held. */
let dawn: GPU | undefined;

/** The system's fastest adapter. Each call gives a new one, since an adapter makes only one device. */
export async function findAdapter(): Promise<GPUAdapter> {
  try {
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    dawn ??= create([`enable-dawn-features=${TOGGLES.join()}`]);
  } catch (error) {
    throw new GpuFault('WebGPU does not load on this system', { cause: error });
  }
  const adapter = await dawn.requestAdapter({ powerPreference: 'high-performance' });
  if (adapter) return adapter;
  // Dawn looks for drivers only once, so a later try needs another.
  dawn = undefined;
  const driver = { win32: 'Direct3D 12', darwin: 'Metal' }[process.platform as string] ?? 'Vulkan';
  throw new GpuFault(`no graphics driver for ${driver} was found`);
}

/** Not every software renderer owns up to being a fallback. */
export function isSoftware({
  isFallbackAdapter,
  architecture,
  device,
  description,
}: GPUAdapterInfo): boolean {
  const names = `${architecture} ${device} ${description}`;
  return isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|software|\bwarp\b|basic.render/i.test(names);
}

export function nameOf(info: GPUAdapterInfo): string {
  const details = [info.description, ...(isSoftware(info) ? ['software'] : [])].filter(Boolean).join(', ');
  const name = info.device.replaceAll('-', ' ').trim() || info.vendor || 'GPU';
  return details ? `${name} (${details})` : name;
}

/** A wait is polled at full speed for this many milliseconds, and then with naps of this share of its length so far. */
const [EAGER_MS, NAP_SHARE] = [0.5, 0.05];
const NEVER_WOKEN = new Int32Array(new SharedArrayBuffer(4));

/** Dawn polls for its promises on every turn of the event loop, which would keep a core busy all the while. */
export async function patiently<T>(work: Promise<T>): Promise<T> {
  const started = performance.now();
  const nap = (): void => {
    const waited = performance.now() - started;
    if (waited > EAGER_MS) Atomics.wait(NEVER_WOKEN, 0, 0, Math.min(NAP_SHARE * waited, 10));
    next = setImmediate(nap);
  };
  let next = setImmediate(nap);
  try {
    return await work;
  } finally {
    clearImmediate(next);
  }
}
