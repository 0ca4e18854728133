/** The forces that stay constant while the load rises. */
import type { Action } from '../../engine/backend.ts';
import { image } from '../../engine/image.ts';
import { InputError } from '../../study/errors.ts';
import { AXES, product, vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { TestedStudy } from '../../study/schema.ts';
import { totalForceOf, zoneOf } from './custom.ts';
import { actionsAlong } from './rig.ts';

/** In N for each mm3 of a density of 1 kg/m3. */
const WEIGHT = 9.80665e-9;

function selfWeight(
  { test: { gravity }, phases }: Pick<TestedStudy, 'test' | 'phases'>,
  model: VoxelModel,
): Action[] {
  if (!gravity) return [];
  const counts = image('countLabels', model, [0, 0, 0]);
  const zone = { from: vec3(() => 0), to: vec3((i) => model.dims[i] * model.spacing[i]) };
  return phases.flatMap(({ name, material: { density } }, phase) => {
    if (density === undefined) {
      const message = `test.gravity needs the density of every phase, and "${name}" has none. Give it in kg/m3.`;
      throw new InputError(message, `phases.${phase}.material.density`);
    }
    const weight = WEIGHT * density * (counts[phase + 1] ?? 0) * product(model.spacing);
    const force = vec3((i) => (gravity.endsWith(AXES[i]) ? (gravity.startsWith('+') ? weight : -weight) : 0));
    return actionsAlong('test.gravity', zone, force).map((action) => ({ ...action, phase }));
  });
}

export function preloadOf(study: Pick<TestedStudy, 'test' | 'phases'>, model: VoxelModel): Action[] {
  const placed = (study.test.preload ?? []).flatMap((load, i) => {
    const name = `test.preload.${i}`;
    const force = totalForceOf(name, load, model);
    if (!force) throw new InputError(`${name}: Give a force or a pressure.`, `${name}.force`);
    return actionsAlong(name, zoneOf(load), force);
  });
  return [...placed, ...selfWeight(study, model)];
}
