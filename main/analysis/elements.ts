/** Arrays with a value for each element of a model. */
import { InputError } from '../study/errors.ts';
import type { Phase } from '../study/phase.ts';
import type { Model } from '../study/result.ts';
import type { Specimen } from './specimen.ts';

export const labelsOf = ({ mesh, labels }: Model): Uint8Array => mesh?.labels ?? labels.filter(Boolean);

/** A site is what events name an element by: its voxel, or its number in a hybrid mesh. */
export function forEachSite({ mesh, labels }: Model, visit: (element: number, site: number) => void): void {
  const bySite = mesh?.labels ?? labels;
  for (let site = 0, element = 0; site < bySite.length; site++) if (bySite[site]) visit(element++, site);
}

export function moduliOf({ model, moduli }: Specimen, phases: Phase[]): Float32Array {
  return moduli ?? new Float32Array(labelsOf(model)).map((label) => phases[label - 1]?.material.E ?? 0);
}

/** The place of the phase that a key names. Left out, it is the first. */
export function phaseNamed(phases: { name: string }[], name: string | undefined, key: string): number {
  const index = name === undefined ? 0 : phases.findIndex((phase) => phase.name === name);
  if (index >= 0) return index;
  const names = phases.map((phase) => `"${phase.name}"`).join(', ');
  throw new InputError(`${key} names "${name}", but the phases are ${names}. Use one of those.`, key);
}
