/** Smooth and coarse meshes: grids whose elements are integrated over what lies within them. */
import { surveyCells, type Interior } from '../engine/composite.ts';
import { formatPercent } from '../study/format.ts';
import { product, vec3 } from '../study/geometry.ts';
import type { CompositeSettings } from '../study/mesh.ts';
import { requireMemory } from './prepare/work.ts';
import { recounted, type Specimen } from './specimen.ts';

const FAIR_VOLUME_ERROR = 0.05;
const COARSE_IS_STIFF =
  'A coarse mesh is a preview. It is too stiff, the more so where struts or gaps are thinner than its elements. Use a voxel mesh for the result.';

/** The specimen on a new grid. Its pieces are as the cells join them, and none has been dropped. */
export function compositeSpecimen(
  specimen: Specimen,
  settings: CompositeSettings,
  periodic: boolean,
): Specimen {
  const { model: voxels, moduli, shades = { ranges: [] }, ...rest } = specimen;
  const factor = settings.kind === 'coarse' ? settings.factor : 1;
  const dims = vec3((i) => Math.max(Math.round(voxels.dims[i] / factor), 1));
  if (settings.kind === 'smooth') requireMemory(dims, 18 + 4 * specimen.phases.length, 'scan.bin');
  const interior: Interior =
    settings.kind === 'smooth'
      ? { kind: 'smooth', voxels, periodic, ...shades }
      : { kind: 'coarse', voxels, moduli };
  const spacing = vec3((i) => voxels.spacing[i] * (voxels.dims[i] / dims[i]));
  const model = { dims, spacing, origin: voxels.origin, labels: new Uint8Array(product(dims)) };
  const { volumes, ...counts } = surveyCells(interior, model, specimen.phases.length);

  const voxelsInCell = product(voxels.dims) / product(dims);
  const volumeErrors = specimen.phases.map(({ elements }, i) =>
    elements > 0 ? ((volumes[i] ?? 0) * voxelsInCell) / elements - 1 : 0,
  );
  const distorted = specimen.phases.flatMap(({ name }, i) => {
    const error = volumeErrors[i] ?? 0;
    return Math.abs(error) > FAIR_VOLUME_ERROR
      ? `The smooth surfaces give "${name}" ${formatPercent(Math.abs(error))} ${error > 0 ? 'more' : 'less'} volume than its voxels have. ` +
          'It may be too thin for them, or its threshold far from midway between the greys on its two sides.'
      : [];
  });
  return recounted({
    ...rest,
    model,
    interior,
    composite: { kind: settings.kind, ...counts, volumeErrors },
    warnings: [...specimen.warnings, ...(settings.kind === 'coarse' ? [COARSE_IS_STIFF] : distorted)],
  });
}
