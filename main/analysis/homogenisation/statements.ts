/** What a cell cannot do, in plain words. */
import { InputError } from '../../study/errors.ts';
import { formatCount, formatNumber, formatPercent } from '../../study/format.ts';
import { AXES } from '../../study/geometry.ts';
import { TENSOR, type Boundary, type Homogenisation } from '../../study/homogenisation.ts';
import { faceMatch, type SolidCell } from './cell.ts';
import type { Span } from './spans.ts';

const FAIR_MATCH = 0.7;
const listed = (words: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

/** Such as "along x or z", for a span of directions that is not whole. */
function whereNoPath({ basis, projector }: Span): string {
  const closed = AXES.filter((_, axis) => projector.get(axis, axis) === 0);
  if (closed.length + basis.length === AXES.length) return `along ${listed(closed)}`;
  const open = basis.map((direction) => `(${direction.map((part) => formatNumber(part, 3)).join(', ')})`);
  return `but along ${open.join(' and ')}`;
}

export const uncarriedBy = ({ stresses }: SolidCell): Homogenisation['uncarried'] =>
  TENSOR.filter((_, i) => !stresses.has(i));

export function noSolidPath(boundary: Boundary): InputError {
  const [cause, remedy] = {
    periodic: [
      'leads through the periodic cell in any direction',
      'Use displacement boundaries for a scan that does not repeat',
    ],
    displacement: ['joins two opposite faces of the cell', 'Crop the scan to the material'],
    traction: [
      'joins all three pairs of faces in one piece, as tractions need',
      'Use displacement boundaries',
    ],
  }[boundary];
  return new InputError(
    `No connected path of solid ${cause}. ${remedy}, or widen the thresholds.`,
    'analysis.boundary',
  );
}

export function solidWarnings(cell: SolidCell, boundary: Boundary): string[] {
  const { flows, stresses, voxels } = cell;
  const warnings: string[] = [];
  if (!stresses.isWhole) {
    const cause = flows.isWhole
      ? 'The paths through the solid along different directions are not joined to each other'
      : `The solid has no connected path ${whereNoPath(flows)}`;
    warnings.push(
      `${cause}, so the cell carries no stress ${listed(uncarriedBy(cell))} by itself. The tensors hold just what it does carry.`,
    );
  }
  if (voxels.dropped.pieces > 0) {
    const { voxels: lost, pieces } = voxels.dropped;
    warnings.push(
      `Solid that leads nowhere was left out (voxels: ${formatCount(lost)}, pieces: ${formatCount(pieces)}).`,
    );
  }
  const match = boundary === 'periodic' ? faceMatch(voxels.model) : 1;
  if (match < FAIR_MATCH) {
    warnings.push(
      `Only ${formatPercent(match)} of the solid on a pair of faces meets solid on the opposite one, so a periodic cell comes ` +
        'out too soft. For a scan that does not repeat, use displacement boundaries with a margin.',
    );
  }
  return warnings;
}

export function poreWarnings(pores: Span): string[] {
  return pores.isWhole
    ? []
    : [`The pores have no connected path ${whereNoPath(pores)}, so nothing flows that way.`];
}
