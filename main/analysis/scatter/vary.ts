import { seeded, type Random } from '../../scan/generator/random.ts';
import { vec3 } from '../../study/geometry.ts';
import { centreOf } from '../../study/mesh.ts';
import type { Phase } from '../../study/phase.ts';
import type { Model } from '../../study/result.ts';
import type { ScatterSettings } from '../../study/scatter.ts';
import { moduliOf, phaseNamed } from '../elements.ts';
import type { Specimen } from '../specimen.ts';
import { gaussianField, type Slices } from './random-field.ts';

/** A Gaussian field is cut off here, as a share of its mean, since nothing can be negative. */
const LEAST_FACTOR = 0.05;

/** Each sample has numbers of its own, so it is the same whichever others are run. */
export function randomOf({ seed }: ScatterSettings, sample: number, use: 'field' | 'layout'): Random {
  const first = Math.floor(seeded(seed)() * 2 ** 30);
  return seeded(first + 2 * sample + Number(use === 'layout'));
}

/** Visits the elements in their order. Those of a hybrid mesh have the value at their centres. */
function forEachValue(
  { mesh, dims, spacing, labels }: Model,
  sliceAt: Slices,
  visit: (element: number, site: number, value: number) => void,
): void {
  if (mesh) {
    const slices = Array.from({ length: dims[2] }, (_, z) => sliceAt(z));
    mesh.labels.forEach((_label, element) => {
      const centre = centreOf(mesh, element);
      const [x, y, z] = vec3((i) => Math.min(Math.max(Math.floor(centre[i] / spacing[i]), 0), dims[i] - 1));
      visit(element, element, slices[z]?.[y * dims[0] + x] ?? 0);
    });
    return;
  }
  for (let z = 0, element = 0, site = 0; z < dims[2]; z++) {
    const slice = sliceAt(z, labels.subarray(site, site + dims[0] * dims[1]));
    for (let i = 0; i < slice.length; i++, site++) if (labels[site]) visit(element++, site, slice[i] ?? 0);
  }
}

/** The specimen with one sample of the field. */
export function varied(
  specimen: Specimen,
  phases: Phase[],
  settings: ScatterSettings,
  sample: number,
): Specimen {
  const { property, distribution, cov, correlationLength = 1 } = settings;
  if (property === 'none') return specimen;
  const { model } = specimen;
  const chosen = settings.phases?.map((name) => phaseNamed(phases, name, 'scatter.phases') + 1);
  const field = gaussianField(model, correlationLength, randomOf(settings, sample, 'field'));
  const [labels, spread] = [model.mesh?.labels ?? model.labels, Math.sqrt(Math.log1p(cov ** 2))];
  const factorAt = (site: number, value: number): number => {
    if (chosen && !chosen.includes(labels[site] ?? 0)) return 1;
    return distribution === 'gaussian'
      ? Math.max(1 + cov * value, LEAST_FACTOR)
      : Math.exp(spread * (value - spread / 2));
  };
  if (property === 'E') {
    const moduli = moduliOf(specimen, phases).slice();
    forEachValue(model, field, (element, site, value) => {
      moduli[element] = (moduli[element] ?? 0) * factorAt(site, value);
    });
    return { ...specimen, moduli };
  }
  const factors = new Float32Array(labels.length);
  forEachValue(model, field, (_element, site, value) => (factors[site] = factorAt(site, value)));
  return { ...specimen, scatter: { property, factors } };
}
