/** What a phase field needs to know of each element. */
import { ROLES, voxelsIn, type PhaseFieldPlan } from '../../engine/phase-field.ts';
import type { Box } from '../../study/box.ts';
import { InputError } from '../../study/errors.ts';
import { splitOf, type PhaseFieldSettings } from '../../study/evolving.ts';
import { formatNumber } from '../../study/format.ts';
import { vec3, voxelPosition, type Grid, type Vec3 } from '../../study/geometry.ts';
import type { Phase } from '../../study/phase.ts';
import type { VoxelModel } from '../../study/result.ts';
import { forEachSite, moduliOf, phaseNamed } from '../elements.ts';
import type { Specimen } from '../specimen.ts';
import { BROKEN } from './course.ts';

/** Wu's (2017) fits. */
const SOFTENING: Record<PhaseFieldSettings['softening'], [number, number]> = {
  linear: [-0.5, 0],
  hordijk: [1.3868, 1.3868 * 0.6567],
};
/** Under this the cohesive form loses its convexity, and its strength. */
const LEAST_STEEPNESS = 1.5;
const FAIR_VOXELS = 2;

const voxelOf = ({ dims, spacing }: Grid): number =>
  Math.max(...spacing.filter((_, i) => dims[i] !== 1), Math.min(...spacing));

export const lengthOf = ({ length }: PhaseFieldSettings, grid: Grid): number =>
  length ?? FAIR_VOXELS * voxelOf(grid);

function steepnessOf({ name, material: { E, ft, Gf } }: Phase, index: number, length: number): number {
  if (Gf === undefined && ft === undefined) return 1;
  if (Gf === undefined || ft === undefined) {
    throw new InputError(
      `The cohesive model needs both ft and Gf of the phase "${name}". Give both, or neither to keep it elastic.`,
      `phases.${index}.material.${ft === undefined ? 'ft' : 'Gf'}`,
    );
  }
  const steepness = (4 * E * Gf) / (Math.PI * length * ft ** 2);
  if (steepness >= LEAST_STEEPNESS) return steepness;
  throw new InputError(
    `At ${formatNumber(length)} mm the crack's length is too large for the phase "${name}" to have its strength. ` +
      `Give one under ${formatNumber((length * steepness) / LEAST_STEEPNESS)} mm, with voxels of half that.`,
    'analysis.length',
  );
}

/** Whether a voxel is in a box. One that is too thin to hold a centre takes a layer of voxels. */
function holderOf(grid: Grid, { from, to }: Box): (voxel: number) => boolean {
  const corner = (pick: typeof Math.min): Vec3 => vec3((i) => pick(from[i], to[i]));
  const { first, last } = voxelsIn(grid, { from: corner(Math.min), to: corner(Math.max) });
  return (voxel) =>
    voxelPosition(voxel, grid.dims).every(
      (at, i) => at === first[i] || (at > (first[i] ?? 0) && at <= (last[i] ?? 0)),
    );
}

export function planOf(settings: PhaseFieldSettings, phases: Phase[], specimen: Specimen): PhaseFieldPlan {
  const { model, scatter } = specimen;
  const length = lengthOf(settings, model);
  const elastic = settings.elastic?.phases?.map((name) =>
    phaseNamed(phases, name, 'analysis.elastic.phases'),
  );
  if (!phases.some(({ material }, i) => material.Gf && !elastic?.includes(i)))
    throw new InputError(
      'No phase can crack. Give Gf to one that is not marked elastic.',
      'phases.0.material.Gf',
    );
  const steepnesses = phases.map((phase, i) =>
    settings.model === 'cohesive' && !elastic?.includes(i) ? steepnessOf(phase, i, length) : 1,
  );
  const [regions = [], precracks = []] = [settings.elastic?.regions, settings.precracks].map((boxes) =>
    boxes?.map((box) => holderOf(model, box)),
  );

  const moduli = moduliOf(specimen, phases);
  const [toughness, steepness] = [new Float32Array(moduli.length), new Float32Array(moduli.length)];
  const roles = new Uint8Array(moduli.length);
  const missed = new Set(precracks.keys());
  forEachSite(model, (element, voxel) => {
    const phase = (model.labels[voxel] ?? 0) - 1;
    const { E = 1, Gf = 0 } = phases[phase]?.material ?? {};
    const factor = scatter?.factors[voxel] ?? 1;
    const tougher = scatter?.property === 'Gf' ? factor : 1;
    toughness[element] = (Gf * tougher * (moduli[element] ?? E)) / E;
    const steeper = scatter?.property === 'ft' ? factor ** -2 : tougher;
    steepness[element] = Math.max((steepnesses[phase] ?? 1) * steeper, LEAST_STEEPNESS);
    if (elastic?.includes(phase) || regions.some((holds) => holds(voxel))) roles[element] = ROLES.intact;
    precracks.forEach((holds, i) => {
      if (Gf === 0 || !holds(voxel)) return;
      roles[element] = ROLES.cracked;
      missed.delete(i);
    });
  });
  for (const i of missed) {
    const key = `analysis.precracks.${i}`;
    throw new InputError(`${key} holds no solid that can crack. Move it onto a phase that has Gf.`, key);
  }
  return {
    ...{ model: settings.model, length, split: splitOf(settings), softening: SOFTENING[settings.softening] },
    ...{ poissons: phases.map(({ material }) => material.nu), moduli, toughness, steepness, roles },
  };
}

/** How far the strength that a length implies may be from ft before users are told. */
const FAIR_STRENGTH = 1.25;

export function lengthWarnings(settings: PhaseFieldSettings, phases: Phase[], grid: Grid): string[] {
  const [length, voxel] = [lengthOf(settings, grid), voxelOf(grid)];
  const strengths = phases.flatMap(({ name, material: { E, ft, Gf } }) => {
    if (settings.model === 'cohesive' || !ft || !Gf) return [];
    const implied = Math.sqrt(((settings.model === 'AT1' ? 3 / 8 : 27 / 256) * E * Gf) / length);
    return Math.max(implied / ft, ft / implied) > FAIR_STRENGTH
      ? `${settings.model} does not use ft. With this length the phase "${name}" has a strength of ${formatNumber(implied, 3)} MPa, and not ${formatNumber(ft)}. The cohesive model honours ft.`
      : [];
  });
  return [
    ...(length < 0.99 * FAIR_VOXELS * voxel
      ? [
          `A length of ${formatNumber(length)} mm is too small for voxels of ${formatNumber(voxel)} mm, so cracks cost more than Gf and follow the grid. Give at least ${formatNumber(FAIR_VOXELS * voxel)} mm.`,
        ]
      : []),
    ...strengths,
  ];
}

/** Half of the smeared crack is missing where it lies in a face of the grid. */
export function faceWarnings(model: VoxelModel, damage: Float32Array): string[] {
  const broken: Vec3[] = [];
  forEachSite(model, (element, voxel) => {
    if ((damage[element] ?? 0) >= BROKEN) broken.push(voxelPosition(voxel, model.dims));
  });
  const liesIn = (axis: number, layer: number): boolean =>
    broken.filter((at) => at[axis] === layer).length > 0.75 * broken.length;
  return model.dims.some((layers, axis) => layers > 2 && (liesIn(axis, 0) || liesIn(axis, layers - 1)))
    ? [
        'The crack runs along an end of the specimen, where it costs as little as half of Gf. Keep the ends elastic (analysis.elastic.regions), or notch it.',
      ]
    : [];
}
