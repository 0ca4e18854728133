/** Cuts a cell from a specimen, and meshes the solid that leads through it. */
import { pathsThrough } from '../../engine/cell.ts';
import { image } from '../../engine/image.ts';
import { product, vec3, type Grid, type Vec3 } from '../../study/geometry.ts';
import type { Boundary } from '../../study/homogenisation.ts';
import { isComposite } from '../../study/mesh.ts';
import type { VoxelModel } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { compositeSpecimen } from '../composite.ts';
import { solidLabels } from '../prepare/phases.ts';
import { recounted, withLabels, type Specimen } from '../specimen.ts';
import { carriedBy, type Carried } from './spans.ts';

export const sizeOf = ({ dims, spacing }: Grid): Vec3 => vec3((i) => dims[i] * spacing[i]);

/** Calls `visit(first, row)` for each row of a box about the grid's centre, with the index of its first voxel. */
function forEachRow(whole: Vec3, box: Vec3, visit: (first: number, row: number) => void): Vec3 {
  const from = vec3((i) => Math.floor((whole[i] - box[i]) / 2));
  for (let row = 0; row < box[1] * box[2]; row++)
    visit(
      ((from[2] + Math.floor(row / box[1])) * whole[1] + from[1] + (row % box[1])) * whole[0] + from[0],
      row,
    );
  return from;
}

/** The box about the centre whose edges are this share of the specimen's. */
export function middleOf(specimen: Specimen, share: number): Specimen {
  const { model, shades } = specimen;
  const dims = vec3((i) => Math.max(Math.round(share * model.dims[i]), 1));
  const [kept, labels] = [new Uint8Array(model.labels.length), new Uint8Array(product(dims))];
  const grey = shades?.grey && new Float32Array(labels.length);
  const from = forEachRow(model.dims, dims, (first, row) => {
    kept.set(model.labels.subarray(first, first + dims[0]), first);
    labels.set(model.labels.subarray(first, first + dims[0]), row * dims[0]);
    grey?.set(shades?.grey?.subarray(first, first + dims[0]) ?? [], row * dims[0]);
  });
  const origin = vec3((i) => model.origin[i] + from[i] * model.spacing[i]);
  return {
    ...withLabels(specimen, kept),
    model: { ...model, dims, origin, labels },
    ...(shades && { shades: { ...shades, grey } }),
  };
}

export interface SolidCell extends Carried {
  /** Without the pieces that lead nowhere. */
  voxels: Specimen;
  meshed: Specimen;
}

/** Undefined where no solid leads through it, or under tractions, where no one piece joins all its faces. */
export function solidCellOf(
  specimen: Specimen,
  { mesh, phases }: Study,
  boundary: Boundary,
): SolidCell | undefined {
  const [solid, periodic] = [solidLabels(phases), boundary === 'periodic'];
  const prune = (model: VoxelModel): Carried & Specimen['dropped'] => {
    const paths = pathsThrough(model, solid, periodic, true);
    // Tractions are in balance only on the solid as a whole.
    const loose = boundary === 'traction' ? image('keepLargest', model, solid) : { voxels: 0, pieces: 0 };
    const carried = carriedBy(
      loose.pieces > 0 ? pathsThrough(model, solid, false, false) : paths,
      sizeOf(model),
    );
    return { ...carried, voxels: paths.voxels + loose.voxels, pieces: paths.pieces + loose.pieces };
  };
  const labels = specimen.model.labels.slice();
  const { voxels: lost, pieces, ...carried } = prune({ ...specimen.model, labels });
  if (boundary === 'traction' ? !carried.stresses.isWhole : carried.flows.basis.length === 0)
    return undefined;
  const voxels = { ...withLabels(specimen, labels), dropped: { voxels: lost, pieces } };
  if (!isComposite(mesh)) return { ...carried, voxels, meshed: voxels };

  // Cells can join what the voxels keep apart, and smoothing can part what they join. Only a path in both counts.
  const meshed = compositeSpecimen(voxels, mesh, periodic);
  const { flows, stresses } = prune(meshed.model);
  const fewer = stresses.basis.length < carried.stresses.basis.length ? { flows, stresses } : carried;
  return flows.basis.length > 0 ? { ...fewer, voxels, meshed: recounted(meshed) } : undefined;
}

/** Of the solid on the faces of the grid, the share that has solid opposite, along the axis where that is least. */
export function faceMatch({ dims, labels }: VoxelModel): number {
  const strides = [1, dims[0], dims[0] * dims[1]] as const;
  const shares = ([0, 1, 2] as const).map((axis) => {
    const [across, up] = [((axis + 1) % 3) as 0 | 1 | 2, ((axis + 2) % 3) as 0 | 1 | 2];
    let [solid, matched] = [0, 0];
    for (let i = 0; i < dims[across] * dims[up]; i++) {
      const first = (i % dims[across]) * strides[across] + Math.floor(i / dims[across]) * strides[up];
      const ends =
        Number(labels[first] !== 0) + Number(labels[first + (dims[axis] - 1) * strides[axis]] !== 0);
      solid += ends;
      if (ends === 2) matched += ends;
    }
    return solid > 0 ? matched / solid : 1;
  });
  return Math.min(...shares);
}
