import type { Problem } from '../engine/backend.ts';
import type { Cluster } from '../engine/cluster/open.ts';
import { hasScratch } from '../engine/scratch.ts';
import type { Scan } from '../scan/scan.ts';
import { isDamage, type Analysis } from '../study/analysis.ts';
import { InputError } from '../study/errors.ts';
import { formatCount, formatNumber } from '../study/format.ts';
import type { Device, RunOptions } from '../study/result.ts';
import type { Study, TestedStudy } from '../study/schema.ts';
import type { Driver } from './driver.ts';
import { continuumOf } from './evolving/continuum.ts';
import { phaseFieldDriver } from './evolving/phase-field.ts';
import { remodellingDriver } from './evolving/remodelling.ts';
import { yieldingDriver } from './evolving/yielding.ts';
import { isotropicDamageDriver } from './isotropic-damage.ts';
import { linearDriver } from './linear.ts';
import { freeMemory } from './memory.ts';
import { meshDemand, type Demand } from './meshing.ts';
import { prepareSpecimen } from './prepare/specimen.ts';
import type { OpenMask, Progress } from './prepare/work.ts';
import { mount, type Mounted } from './rigs/mount.ts';
import { slaDriver } from './sla.ts';
import type { Specimen } from './specimen.ts';
import { elasticOf } from './tensors.ts';

export function driverFor({ analysis, phases, test }: TestedStudy, specimen: Specimen): Driver {
  switch (analysis.kind) {
    case 'linear':
      return linearDriver(analysis, test, phases);
    case 'sla':
      return slaDriver(analysis, phases, specimen);
    case 'isotropic-damage':
      return isotropicDamageDriver(analysis, phases, specimen);
    case 'phase-field':
      return phaseFieldDriver(analysis, phases, specimen);
    case 'plasticity':
    case 'crushing':
      return yieldingDriver(analysis, phases, specimen);
    case 'remodelling':
      return remodellingDriver(analysis, phases);
    case 'homogenisation':
      throw new Error('A homogenisation has no test.');
  }
}

export const deviceFor = ({ solver }: Study, { device }: RunOptions): Device =>
  device ?? solver?.device ?? 'auto';

/** What an analysis takes for each element, beside the solver. */
const ELEMENT_BYTES: Partial<Record<Analysis['kind'], number>> = {
  'phase-field': 150,
  plasticity: 1600,
  crushing: 1800,
  remodelling: 40,
};

/** For a sample's moduli and its field, and the solution that it starts from. */
const SCATTER_BYTES = 60;

export function checkMemory({ bytes, dofs }: Demand, { mesh }: Study): void {
  const available = freeMemory();
  if (bytes <= available || hasScratch()) return;
  const gigabytes = (count: number): string => `${formatNumber(count / 1e9, 2)} GB`;
  const [remedy, key] =
    mesh.kind === 'hybrid'
      ? ['Give a larger mesh.size, or crop the scan', 'mesh.size']
      : [
          `Bin the scan by a further factor of ${Math.ceil(Math.cbrt(bytes / available))} (scan.bin), or crop it`,
          'scan.bin',
        ];
  throw new InputError(
    `The model is too large for memory: its ${formatCount(dofs)} degrees of freedom need about ${gigabytes(bytes)}, and ` +
      `${gigabytes(available)} is free. ${remedy} (scan.crop).`,
    key,
  );
}

export interface SetUp {
  mounted: Mounted;
  demand: Demand;
  driver: Driver;
  problem: Problem;
  /** The ranks that are to solve it, in place of a device. */
  cluster?: Cluster | undefined;
}

/** Takes a study as far as its back end, which checks what is left of its input: the supports and the loads. */
export async function setUp(
  study: TestedStudy,
  scan: Scan,
  progress: Progress,
  openMask?: OpenMask,
): Promise<SetUp> {
  const { analysis, phases } = study;
  const coarsened = (prepared: Specimen): Specimen =>
    analysis.kind === 'crushing' ? continuumOf(prepared, analysis, phases) : prepared;
  const mounted = mount(study, coarsened(await prepareSpecimen(scan, study, progress, openMask)), progress);
  const { specimen, census, rig, cases } = mounted;
  const { model, moduli, interior } = specimen;
  // The solver's memory is unseen by the collector, which would otherwise keep the scan's spent buffers.
  globalThis.gc?.();
  const demand = meshDemand(specimen, { cases: cases.length, damage: isDamage(analysis) }, census);
  const each = (ELEMENT_BYTES[analysis.kind] ?? 0) + (study.scatter ? SCATTER_BYTES : 0);
  checkMemory({ ...demand, bytes: demand.bytes + demand.elements * each }, study);
  const driver = driverFor(study, specimen);
  const problem = {
    model,
    interior,
    moduli,
    materials: phases.map(({ material }) => elasticOf(material)),
    cases,
    gauges: rig.gauges.map(({ terms }) => terms),
    method: study.solver?.method ?? 'multigrid',
  };
  return { mounted, demand, driver, problem };
}
