/** Trabecular bone as a continuum: coarse cells, each with the volume fraction and the fabric of its voxels. */
import { image } from '../../engine/image.ts';
import { InputError } from '../../study/errors.ts';
import type { CrushingSettings } from '../../study/evolving.ts';
import { product, vec3, voxelPosition, type Vec3 } from '../../study/geometry.ts';
import type { Phase } from '../../study/phase.ts';
import type { VoxelModel } from '../../study/result.ts';
import { forEachSite, phaseNamed } from '../elements.ts';
import { requireMemory } from '../prepare/work.ts';
import { recounted, type Specimen } from '../specimen.ts';

/** A cell with less bone than this is void. */
const LEAST_FRACTION = 0.02;
/** Of the longest intercept to the shortest. Parallel plates would have an endless one. */
const GREATEST_ANISOTROPY = 3;
const UPRIGHT: [Vec3, Vec3, Vec3] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

export interface Fabric {
  /** They sum to 3. */
  values: Vec3;
  directions: [Vec3, Vec3, Vec3];
}

/** By cell. */
export interface Continuum {
  fractions: Float32Array;
  fabricOf: (cell: number) => Fabric;
}

/** The first voxel of a cell along an axis. */
const edgeOf = ({ dims }: VoxelModel, cells: Vec3, axis: 0 | 1 | 2, cell: number): number =>
  Math.round((cell * dims[axis]) / cells[axis]);

function blockOf(voxels: VoxelModel, cells: Vec3, cell: number): VoxelModel {
  const at = voxelPosition(cell, cells);
  const edge = (i: 0 | 1 | 2, end: number): number => edgeOf(voxels, cells, i, at[i] + end);
  const [from, dims] = [vec3((i) => edge(i, 0)), vec3((i) => edge(i, 1) - edge(i, 0))];
  const labels = new Uint8Array(product(dims));
  for (let row = 0; row < dims[1] * dims[2]; row++) {
    const [y, z] = [from[1] + (row % dims[1]), from[2] + Math.floor(row / dims[1])];
    const start = (z * voxels.dims[1] + y) * voxels.dims[0] + from[0];
    labels.set(voxels.labels.subarray(start, start + dims[0]), row * dims[0]);
  }
  return { ...voxels, dims, labels };
}

/** By cell, the mean density of its bone voxels: that at which each would have the modulus that its law gave it. */
function densitiesOf(
  { model, moduli }: Specimen,
  cells: Vec3,
  bone: number,
  E: number,
  power: number,
): Float64Array | undefined {
  if (!moduli) return undefined;
  const cellsAlong = (i: 0 | 1 | 2): number[] =>
    Array.from({ length: cells[i] }, (_, cell) => cell).flatMap((cell) =>
      Array<number>(edgeOf(model, cells, i, cell + 1) - edgeOf(model, cells, i, cell)).fill(cell),
    );
  const [alongX, alongY, alongZ] = [cellsAlong(0), cellsAlong(1), cellsAlong(2)];
  const [sums, counts] = [new Float64Array(product(cells)), new Float64Array(product(cells))];
  forEachSite(model, (element, voxel) => {
    if (model.labels[voxel] !== bone) return;
    const [x, y, z] = voxelPosition(voxel, model.dims);
    const cell = ((alongZ[z] ?? 0) * cells[1] + (alongY[y] ?? 0)) * cells[0] + (alongX[x] ?? 0);
    sums[cell] = (sums[cell] ?? 0) + ((moduli[element] ?? E) / E) ** (1 / power);
    counts[cell] = (counts[cell] ?? 0) + 1;
  });
  return sums.map((sum, cell) => sum && sum / (counts[cell] ?? 1));
}

function scaled(lengths: Vec3, directions: Fabric['directions']): Fabric {
  return { values: vec3((i) => (3 * lengths[i]) / (lengths[0] + lengths[1] + lengths[2])), directions };
}

/** From the mean intercept lengths in a cell and those around it, since one cell has too few trabeculae. */
function measuredFabric(surfaces: Float64Array, dims: Vec3, cell: number): Fabric {
  const [at, sum] = [voxelPosition(cell, dims), [0, 0, 0, 0, 0, 0]];
  for (let near = 0; near < 27; near++) {
    const [x, y, z] = vec3((i) => at[i] + voxelPosition(near, [3, 3, 3])[i] - 1);
    if (Math.min(x, y, z) < 0 || x >= dims[0] || y >= dims[1] || z >= dims[2]) continue;
    const start = 6 * ((z * dims[1] + y) * dims[0] + x);
    sum.forEach((part, i) => (sum[i] = part + (surfaces[start + i] ?? 0)));
  }
  const { values, directions } = image('principalAxes', sum);
  if (!(values[2] > 0)) return scaled([1, 1, 1], UPRIGHT);
  return scaled(
    vec3((i) => Math.max(values[i], values[2] / GREATEST_ANISOTROPY ** 2) ** -0.5),
    directions,
  );
}

export function continuumOf(specimen: Specimen, settings: CrushingSettings, phases: Phase[]): Specimen {
  const { model: voxels } = specimen;
  const bone = phaseNamed(phases, settings.bone, 'analysis.bone') + 1;
  const dims = vec3((i) =>
    Math.min(Math.max(Math.round((voxels.dims[i] * voxels.spacing[i]) / settings.cell), 1), voxels.dims[i]),
  );
  const spacing = vec3((i) => (voxels.spacing[i] * voxels.dims[i]) / dims[i]);
  requireMemory(dims, 80, 'scan.bin');
  const [labels, fractions] = [new Uint8Array(product(dims)), new Float32Array(product(dims))];
  const surfaces = new Float64Array(settings.fabric ? 0 : 6 * labels.length);
  const { densityPower } = settings.constants;
  const densities = densitiesOf(specimen, dims, bone, phases[bone - 1]?.material.E ?? 1, densityPower);
  for (let cell = 0; cell < labels.length; cell++) {
    const block = blockOf(voxels, dims, cell);
    const counts = image('countLabels', block, [0, 0, 0]);
    const [voids = 0, own = 0] = [counts[0], counts[bone]];
    // The pores count for the bone, against the other solids such as end plates.
    const others = phases.map((_, i) => (i + 1 === bone ? 0 : (counts[i + 1] ?? 0)));
    const fraction = (own / (own + voids || 1)) * (densities?.[cell] ?? 1);
    if (Math.max(...others) >= own + voids) labels[cell] = others.indexOf(Math.max(...others)) + 1;
    else if (fraction >= LEAST_FRACTION)
      [labels[cell], fractions[cell]] = [bone, fraction * (settings.volumeFraction ?? 1)];
    if (settings.fabric || own === 0 || voids === 0) continue;
    const { area, crossings } = image('measureSurface', block, [bone]);
    if (area > 0)
      surfaces.set(
        crossings.map((part) => part / area),
        6 * cell,
      );
  }

  const model = { dims, spacing, origin: voxels.origin, labels };
  image(
    'keepLargest',
    model,
    phases.map((_, i) => i + 1),
  );
  if (!labels.includes(bone))
    throw new InputError(
      'No cell holds enough bone to crush. Check its threshold, or give a smaller analysis.cell.',
      'analysis.cell',
    );
  const moduli: number[] = [];
  forEachSite(model, (_element, cell) => {
    const label = labels[cell] ?? 0;
    const share = label === bone ? (fractions[cell] ?? 0) ** densityPower : 1;
    moduli.push(share * (phases[label - 1]?.material.E ?? 0));
  });
  const fabricOf = (cell: number): Fabric => {
    if (labels[cell] !== bone) return scaled([1, 1, 1], UPRIGHT);
    return settings.fabric ? scaled(settings.fabric, UPRIGHT) : measuredFabric(surfaces, dims, cell);
  };
  return recounted({
    ...specimen,
    model,
    moduli: new Float32Array(moduli),
    continuum: { fractions, fabricOf },
  });
}
