/** What a mesh is made of, worded once for the window and the command line. */
import { formatCount, formatNumber, formatPercent, type Quantity } from './format.ts';
import { CELL_TYPES, type CellType } from './mesh.ts';
import type { Summary } from './result.ts';

export const CELL_NAMES: Record<CellType, string> = {
  hexahedron: 'Hexahedra',
  pyramid: 'Pyramids',
  tetrahedron: 'Tetrahedra',
};

const text = (label: string, text: string, unit = ''): Quantity => ({ label, text, unit });

export function meshQuantities({
  cells,
  mesh,
  composite,
  phases,
}: Pick<Summary, 'cells' | 'mesh' | 'composite' | 'phases'>): Quantity[] {
  const volumeErrors = (errors: number[]): Quantity[] =>
    phases.map(({ name }, index) => {
      const error = Number((errors[index] ?? 0).toFixed(4));
      return text(`Volume error of ${name}`, `${error > 0 ? '+' : ''}${formatPercent(error)}`);
    });
  if (composite) {
    return [
      text('Hexahedra', formatCount(cells.hexahedron)),
      text('Not of one material', formatCount(composite.mixed)),
      ...(composite.kinked > 0 ? [text('Between two solids', formatCount(composite.kinked))] : []),
      ...volumeErrors(composite.volumeErrors),
    ];
  }
  if (!mesh) return [text('Hexahedra, one a voxel', formatCount(cells.hexahedron))];
  return [
    ...CELL_TYPES.map((type) =>
      text(
        CELL_NAMES[type],
        type === 'hexahedron' && !cells[type] ? 'None fit in the matrix' : formatCount(cells[type]),
      ),
    ),
    text('Matrix', mesh.matrix),
    text('Cells at interfaces', formatNumber(mesh.size), 'mm'),
    text('Largest cells', formatNumber(mesh.coarseSize), 'mm'),
    text('Least dihedral angle', `${formatNumber(mesh.leastAngle, 3)}°`),
    ...volumeErrors(mesh.volumeErrors),
  ];
}

/** What `fissura mesh` and the Mesh step find. */
export interface MeshFindings extends Pick<
  Summary,
  'elements' | 'dofs' | 'cells' | 'phases' | 'mesh' | 'composite' | 'warnings'
> {
  /** Of a voxel mesh of the same specimen. */
  voxelDofs: number;
  /** A little over what each kind of analysis takes. */
  bytes: { linear: number; damage: number };
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${formatNumber(bytes / 1e6, 2)} MB` : `${formatNumber(bytes / 1e9, 2)} GB`;
}

export function demandQuantities({
  elements,
  dofs,
  voxelDofs,
  bytes,
  mesh,
  composite,
}: MeshFindings): Quantity[] {
  return [
    text('Elements', formatCount(elements)),
    text('Degrees of freedom', formatCount(dofs)),
    ...((mesh ?? composite)
      ? [text('Against voxels', `${formatPercent(dofs / voxelDofs)} of ${formatCount(voxelDofs)}`)]
      : []),
    text('Memory, linear', formatBytes(bytes.linear)),
    ...(composite ? [] : [text('Memory, fracture', formatBytes(bytes.damage))]),
  ];
}
