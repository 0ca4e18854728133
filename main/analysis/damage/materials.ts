import type { DamagePlan, Mode } from '../../engine/backend.ts';
import type { DamageSettings } from '../../study/analysis.ts';
import { InputError } from '../../study/errors.ts';
import { formatNumber } from '../../study/format.ts';
import type { Phase } from '../../study/phase.ts';
import type { Model } from '../../study/result.ts';
import { phaseNamed } from '../elements.ts';
import { zoneOf } from '../rigs/custom.ts';
import type { Kind, Kinds } from './kinds.ts';
import type { Band } from './saw-tooth.ts';
import type { Softening } from './softening.ts';

/** The share of its stiffness that a broken element keeps, so that no piece is ever free to drift. */
export const RESIDUAL_STIFFNESS = 1e-7;

export const MODES = ['tension', 'compression'] as const;
const KEYS = { tension: ['ft', 'Gf'], compression: ['fc', 'Gc'] } as const;

/** How a phase fails in one mode. */
export interface Failure extends Band {
  strength: number;
  /** What a unit of volume dissipates in all, in MPa. */
  energy: number;
}

export type Failures = Partial<Record<Mode, Failure>>;

function failureOf(
  { name, material }: Phase,
  index: number,
  mode: Mode,
  softening: Softening,
  size: number,
  settings: string,
): Failure | undefined {
  const [strengthKey, energyKey] = KEYS[mode];
  const [strength, energy] = [material[strengthKey], material[energyKey]];
  if (strength === undefined && energy === undefined) return undefined;
  if (strength === undefined || energy === undefined) {
    const [given, missing] = strength === undefined ? [energyKey, strengthKey] : [strengthKey, energyKey];
    throw new InputError(
      `The phase "${name}" has ${given} but no ${missing}. Give both to let it fail, or neither to keep it elastic.`,
      `phases.${index}.material.${missing}`,
    );
  }
  const ductility = (material.E * energy) / (strength ** 2 * size);
  if (ductility <= softening.slope) {
    throw new InputError(
      `The elements of the phase "${name}" are too large for its fracture energy: at ${formatNumber(size)} mm they ` +
        `store more than ${energyKey} before they fail. Use ${settings} under ${formatNumber((size * ductility) / softening.slope)} mm, ` +
        `or check ${strengthKey} (MPa) and ${energyKey} (N/mm).`,
      `phases.${index}.material.${energyKey}`,
    );
  }
  return { strength, energy: energy / size, softening, ductility };
}

/** Where a sample leaves an element too brittle for its size, its strength gives way and its energy stays. */
function scattered(failure: Failure, { ft = 1, Gf = 1 }: NonNullable<Kind['factors']>): Failure {
  const { strength, energy, ductility, softening } = failure;
  const stronger = Math.min(ft, Math.sqrt((Gf * ductility) / Math.min(1.1 * softening.slope, ductility)));
  return {
    softening,
    strength: strength * stronger,
    energy: energy * Gf,
    ductility: (ductility * Gf) / stronger ** 2,
  };
}

/** Each kind of element's failures in the modes that have a softening law, smeared over its crack band. */
export function failuresOf(
  phases: Phase[],
  { table, isHybrid }: Kinds,
  laws: Partial<Record<Mode, Softening>>,
  { elastic }: DamageSettings,
): Failures[] {
  const settings = isHybrid ? 'a mesh.size and a mesh.coarseSize' : 'voxels';
  const failures = table.map(({ phase: index, size, factors }) => {
    const found: Failures = {};
    const phase = phases[index];
    if (!phase || (elastic?.phases?.includes(phase.name) && !elastic.grow)) return found;
    for (const mode of MODES) {
      const failure = laws[mode] && failureOf(phase, index, mode, laws[mode], size, settings);
      if (failure) found[mode] = factors && mode === 'tension' ? scattered(failure, factors) : failure;
    }
    return found;
  });
  if (failures.every((found) => Object.keys(found).length === 0)) {
    throw new InputError(
      'No phase can crack. Give ft and Gf to one that is not marked elastic.',
      'phases.0.material.ft',
    );
  }
  return failures;
}

/** Unless the study says otherwise, a hybrid mesh's grid is elastic until it reaches its strength. */
export function growsInelastic({ elastic }: DamageSettings, { mesh }: Model): boolean {
  return elastic?.grow ?? mesh !== undefined;
}

export function elasticZone(
  phases: Phase[],
  { elastic }: DamageSettings,
  { mesh }: Model,
): Pick<DamagePlan, 'elasticPhases' | 'elasticZones' | 'elasticFirst'> {
  return {
    elasticPhases: (elastic?.phases ?? []).map((name) => phaseNamed(phases, name, 'analysis.elastic.phases')),
    elasticZones: (elastic?.regions ?? []).map(zoneOf),
    elasticFirst: mesh && !elastic ? mesh.counts.hexahedron + mesh.counts.pyramid : 0,
  };
}
