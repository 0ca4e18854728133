import { seeded, type Random } from '../../scan/generator/random.ts';
import { vec3 } from '../../study/geometry.ts';
import { centreOf } from '../../study/mesh.ts';
import type { Phase } from '../../study/phase.ts';
import type { Model } from '../../study/result.ts';
import type { ScatterSettings } from '../../study/scatter.ts';
import { forEachSite, moduliOf, phaseNamed } from '../elements.ts';
import type { Specimen } from '../specimen.ts';
import { gaussianField } from './random-field.ts';

/** A Gaussian field is cut off here, as a share of its mean, since nothing can be negative. */
const LEAST_FACTOR = 0.05;

/** Each sample has numbers of its own, so it is the same whichever others are run. */
export function randomOf({ seed }: ScatterSettings, sample: number, use: 'field' | 'layout'): Random {
  const first = Math.floor(seeded(seed)() * 2 ** 30);
  return seeded(first + 2 * sample + Number(use === 'layout'));
}

function voxelOf({ mesh, dims, spacing }: Model, site: number): number {
  if (!mesh) return site;
  const centre = centreOf(mesh, site);
  const [x, y, z] = vec3((i) => Math.min(Math.max(Math.floor(centre[i] / spacing[i]), 0), dims[i] - 1));
  return (z * dims[1] + y) * dims[0] + x;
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
  const factorAt = (site: number): number => {
    if (chosen && !chosen.includes(labels[site] ?? 0)) return 1;
    const value = field[voxelOf(model, site)] ?? 0;
    return distribution === 'gaussian'
      ? Math.max(1 + cov * value, LEAST_FACTOR)
      : Math.exp(spread * (value - spread / 2));
  };
  if (property === 'E') {
    const moduli = moduliOf(specimen, phases).slice();
    forEachSite(model, (element, site) => (moduli[element] = (moduli[element] ?? 0) * factorAt(site)));
    return { ...specimen, moduli };
  }
  const factors = new Float32Array(labels.length);
  forEachSite(model, (_element, site) => (factors[site] = factorAt(site)));
  return { ...specimen, scatter: { property, factors } };
}
