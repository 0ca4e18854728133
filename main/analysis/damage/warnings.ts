import type { SlaSettings } from '../../study/analysis.ts';
import { formatNumber } from '../../study/format.ts';
import type { Grid } from '../../study/geometry.ts';
import type { Summary } from '../../study/result.ts';
import type { TestedStudy } from '../../study/schema.ts';

const FAIR_ASPECT = 1.5;
const FAIR_RELEASE = 1.5;

/** The crack band is the same in every direction, which oblong voxels are not. */
export function voxelWarnings({ spacing }: Grid): string[] {
  const aspect = Math.max(...spacing) / Math.min(...spacing);
  if (aspect <= FAIR_ASPECT) return [];
  return [
    `The voxels are ${formatNumber(aspect, 2)} times as long as they are wide, so a crack dissipates more or less than Gf ` +
      'by its direction. Resample the scan to cubes.',
  ];
}

export function crushingWarnings(
  { test, phases }: TestedStudy,
  criterion: SlaSettings['criterion'],
): string[] {
  const hasStrength = phases.some(({ material }) => material.fc !== undefined);
  const remedy = 'Give fc and Gc, and use SLA with the tension-compression criterion.';
  if (criterion === 'tension-compression' && hasStrength) return [];
  if (test.kind === 'compression' && criterion !== 'von-mises') {
    return [`Nothing can crush in this study, so its peak load is no compressive strength. ${remedy}`];
  }
  return criterion === 'tension-compression'
    ? ['No phase has fc and Gc, so nothing can crush. Give them to one.']
    : [];
}

/** Only in pure tension does an element release just what its law dissipates. */
export function energyWarnings({ releasedEnergy = 0, dissipatedEnergy = 0 }: Partial<Summary>): string[] {
  if (releasedEnergy <= FAIR_RELEASE * dissipatedEnergy) return [];
  return [
    `Cracked elements released ${formatNumber(releasedEnergy / dissipatedEnergy, 2)} times their fracture energy, because they ` +
      'also shed the compression or shear that they carried. Trust the curve after the peak accordingly; finer teeth, ' +
      'orthotropic cracks or the tension-compression criterion may suit this test better.',
  ];
}

export const NO_PEAK =
  'The load had not yet fallen when the run ended, so peakLoad is only the highest load so far and there is no strength.';
