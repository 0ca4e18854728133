import { expect } from 'vitest';
import type { Scan } from '../../../main/scan/scan.ts';
import { analyse } from '../../analyse.ts';
import { useSwiftShader } from '../../swiftshader.ts';

useSwiftShader();

/** The CPU's answers are held against closed forms and other solvers elsewhere. */
export async function onBoth(scan: Scan, study: object, fields = true) {
  const cpu = await analyse(scan, study, { device: 'cpu', threads: 1, fields });
  const gpu = await analyse(scan, study, { device: 'gpu', threads: 1, fields });
  expect(gpu.summary.warnings).toEqual(cpu.summary.warnings);
  expect(gpu.summary.device.kind).toBe('gpu');
  return { cpu, gpu };
}
