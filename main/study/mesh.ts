import { z } from 'zod';
import type { Vec3 } from './geometry.ts';

const hybrid = z.strictObject({
  kind: z.literal('hybrid'),
  matrix: z.string().optional().describe('The phase that gets hexahedra, by name; left out, the largest'),
  size: z
    .number()
    .positive()
    .optional()
    .describe('The cells at interfaces, in mm; left out, two voxels, or less where the phases need it'),
  coarseSize: z
    .number()
    .positive()
    .optional()
    .describe('The largest cells, in mm; they double from the size up to this, or else to four times it'),
});

const smooth = z.strictObject({ kind: z.literal('smooth') });

const coarse = z.strictObject({
  kind: z.literal('coarse'),
  factor: z
    .int()
    .min(2)
    .max(64)
    .default(4)
    .describe('About how many voxels lie along the edge of an element'),
});

export const meshSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('voxel') }),
  hybrid,
  smooth,
  coarse,
]);

export type HybridSettings = z.infer<typeof hybrid>;
export type CompositeSettings = z.infer<typeof smooth | typeof coarse>;

/** Whether it is a grid whose elements may each hold several phases. */
export const isComposite = (mesh: z.infer<typeof meshSchema>): mesh is CompositeSettings =>
  mesh.kind === 'smooth' || mesh.kind === 'coarse';

export interface CompositeSummary {
  kind: CompositeSettings['kind'];
  /** The elements that are not one material throughout, and those of them in which two solids meet at a kink. */
  mixed: number;
  kinked: number;
  /** By phase: the mesh's volume over the voxels', less one. */
  volumeErrors: number[];
}

/** In the order in which a hybrid mesh numbers its elements, with the corners of each. */
export const CORNERS = { hexahedron: 8, pyramid: 5, tetrahedron: 4 } as const;
export type CellType = keyof typeof CORNERS;
export const CELL_TYPES = Object.keys(CORNERS) as CellType[];

/** A conforming mesh whose faces follow the smoothed surfaces of the phases. */
export interface HybridMesh {
  /** The edges of the finest cells, in mm. */
  cell: Vec3;
  counts: Record<CellType, number>;
  /** x, y and z of each node, in mm from the model's first corner. */
  points: Float64Array;
  /** The nodes of each element in turn, in VTK's order. */
  corners: Int32Array;
  /** One an element: its phase's index plus one, its volume in mm3, and its least dihedral angle in degrees. */
  labels: Uint8Array;
  volumes: Float32Array;
  angles: Float32Array;
}

/** The width of a bar of the quality histogram, in degrees. */
export const ANGLE_STEP = 5;

export interface MeshSummary {
  /** The finest and the largest cells that were allowed, in mm. */
  size: number;
  coarseSize: number;
  matrix: string;
  /** In degrees. */
  leastAngle: number;
  /** How many elements have their least dihedral angle in each ANGLE_STEP from 0 to 90 degrees. */
  angles: number[];
  /** By phase: the mesh's volume over the voxels', less one. */
  volumeErrors: number[];
}

export function cellOf(
  { counts, corners }: HybridMesh,
  element: number,
): { type: CellType; nodes: Int32Array } {
  let [rest, start] = [element, 0];
  for (const type of CELL_TYPES) {
    const size = CORNERS[type];
    if (rest < counts[type])
      return { type, nodes: corners.subarray(start + size * rest, start + size * (rest + 1)) };
    rest -= counts[type];
    start += size * counts[type];
  }
  throw new Error(`The mesh has no element ${element}.`);
}

/** The mean of an element's corners. */
export function centreOf(mesh: HybridMesh, element: number): Vec3 {
  const { nodes } = cellOf(mesh, element);
  const mean = (axis: number): number =>
    nodes.reduce((sum, node) => sum + (mesh.points[3 * node + axis] ?? NaN), 0) / nodes.length;
  return [mean(0), mean(1), mean(2)];
}
