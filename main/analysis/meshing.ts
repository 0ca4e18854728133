/** Turns a specimen into the mesh that a study asks for. */
import { compositeBytes, hybridBytes, solverBytes, takeCensus, type Census } from '../engine/cpu.ts';
import { image } from '../engine/image.ts';
import { hybridMesh } from '../engine/mesher.ts';
import { InputError } from '../study/errors.ts';
import { formatCount, formatNumber, formatPercent } from '../study/format.ts';
import { product } from '../study/geometry.ts';
import {
  ANGLE_STEP,
  isComposite,
  type HybridMesh,
  type HybridSettings,
  type MeshSummary,
} from '../study/mesh.ts';
import type { Summary } from '../study/result.ts';
import type { Study } from '../study/schema.ts';
import { compositeSpecimen } from './composite.ts';
import { phaseNamed } from './elements.ts';
import { cellSizes, cellsOf } from './hybrid/cells.ts';
import { phaseVolumes, placeOfLoss } from './hybrid/volumes.ts';
import { freeMemory } from './memory.ts';
import { solidLabels } from './prepare/phases.ts';
import { recounted, type Specimen } from './specimen.ts';

const VOLUME_TOLERANCE = 0.02;
/** Cells larger than a voxel can miss parts of a phase. Where it would have to regain this share, they have. */
const MOST_RESTORED = 0.25;
const MOST_CELLS = 2 ** 27;
const MOST_ELEMENTS = 1e8;
const MESHER_BYTES = 250;
const MOST_LEVELS = 4;
const FAIR_POISSON = 0.45;

type Meshing = Pick<Study, 'mesh' | 'prepare'>;

function matrixOf({ matrix }: HybridSettings, { phases }: Specimen): number {
  if (matrix !== undefined) return phaseNamed(phases, matrix, 'mesh.matrix');
  const counts = phases.map(({ elements }) => elements);
  return counts.indexOf(Math.max(...counts));
}

function topLevelOf({ coarseSize }: HybridSettings, size: number): number {
  if (coarseSize === undefined) return 2;
  const level = Math.floor(Math.log2(coarseSize / size) + 1e-6);
  if (level >= 0) return Math.min(level, MOST_LEVELS);
  throw new InputError(
    'mesh.coarseSize is less than mesh.size. Make it at least as large.',
    'mesh.coarseSize',
  );
}

function angleHistogram(angles: Float32Array): Pick<MeshSummary, 'leastAngle' | 'angles'> {
  const bars = new Array<number>(90 / ANGLE_STEP).fill(0);
  let leastAngle = 90;
  for (const angle of angles) {
    // Rounding must not scatter the lattice's own angles, such as 45 and 60 degrees, over two bars.
    const bar = Math.min(Math.floor(angle / ANGLE_STEP + 1e-4), bars.length - 1);
    bars[bar] = (bars[bar] ?? 0) + 1;
    leastAngle = Math.min(leastAngle, angle);
  }
  return { leastAngle, angles: bars };
}

/** Undefined where the mesh would be too large, and else the specimen or why these cells are too coarse for it. */
function meshAt(
  specimen: Specimen,
  settings: HybridSettings,
  size: number,
  keepsAllPieces: boolean,
): Specimen | string | undefined {
  const { model, phases } = specimen;
  const [matrix, topLevel] = [matrixOf(settings, specimen), topLevelOf(settings, size)];
  const { cells, cell } = cellsOf(model, size, topLevel);
  const mostElements = Math.min(MOST_ELEMENTS, freeMemory() / MESHER_BYTES);
  if (product(cells) > Math.min(MOST_CELLS, 4 * mostElements)) return undefined;
  const made = hybridMesh(
    model,
    { cells, topLevel, matrix: matrix + 1, keepsAllPieces, mostElements },
    specimen.moduli,
  );
  if (!made) return undefined;

  const { alignedVolumes, moduli, ...arrays } = made;
  const mesh: HybridMesh = { cell, ...arrays };
  const errorsOf = (volumes: number[]): number[] =>
    phases.map(({ elements }, i) =>
      elements > 0 ? (volumes[i] ?? 0) / (elements * product(model.spacing)) - 1 : 0,
    );
  const volumeErrors = errorsOf(phaseVolumes(mesh, phases.length));
  const alignedErrors = errorsOf(alignedVolumes.slice(1));
  const restorable = size > 1.01 * Math.cbrt(product(model.spacing)) ? MOST_RESTORED : Infinity;
  const lost = alignedErrors.findIndex(
    (error, i) => Math.abs(error) > restorable || Math.abs(volumeErrors[i] ?? 0) > VOLUME_TOLERANCE,
  );
  if (lost >= 0) {
    const place = placeOfLoss(model, mesh, lost + 1).map((at) => formatNumber(at));
    return (
      `Cells of ${formatNumber(size)} mm are too coarse for the phase "${phases[lost]?.name}": they miss its volume by ` +
      `${formatPercent(Math.abs(alignedErrors[lost] ?? 0))}, most of all around (${place.join(', ')}) mm.`
    );
  }

  const elements = new Array<number>(phases.length).fill(0);
  for (const label of mesh.labels) elements[label - 1] = (elements[label - 1] ?? 0) + 1;
  return {
    ...specimen,
    model: { ...model, mesh },
    ...(moduli && { moduli }),
    phases: phases.map((phase, i) => ({ ...phase, elements: elements[i] ?? 0 })),
    mesh: {
      size,
      coarseSize: size * 2 ** topLevel,
      matrix: phases[matrix]?.name ?? '',
      ...angleHistogram(mesh.angles),
      volumeErrors,
    },
  };
}

/** Gives the specimen the mesh that the study asks for. */
export function meshSpecimen(specimen: Specimen, { mesh: settings, prepare }: Meshing): Specimen {
  if (settings.kind === 'voxel') return specimen;
  if (isComposite(settings)) {
    const meshed = compositeSpecimen(specimen, settings, false);
    // Smoothing can set specks loose.
    if (prepare?.keep !== 'all') image('keepLargest', meshed.model, solidLabels(meshed.phases));
    return recounted(meshed);
  }
  let fault: string | undefined;
  for (const size of cellSizes(settings, specimen.model)) {
    const result = meshAt(specimen, settings, size, prepare?.keep === 'all');
    if (typeof result === 'object') return result;
    if (result === undefined) {
      const remedy = fault
        ? 'Crop the scan, or use a voxel mesh.'
        : 'Give a larger mesh.size, or crop the scan.';
      const cause = `A mesh with cells of ${formatNumber(size)} mm would not fit into memory or ${formatCount(MOST_ELEMENTS)} elements.`;
      throw new InputError([fault, cause, remedy].join(' ').trim(), 'mesh.size');
    }
    fault = result;
  }
  throw new InputError(
    `${fault} Give a smaller mesh.size, remove the phase's specks (prepare.edits), or use a voxel mesh.`,
    'mesh.size',
  );
}

/** Linear tetrahedra cannot deform without changing their volume. */
export function lockingWarnings({ mesh, phases }: Study): string[] {
  if (mesh.kind !== 'hybrid') return [];
  return phases
    .filter(({ material }) => material.nu > FAIR_POISSON)
    .map(
      ({ name }) =>
        `The phase "${name}" has a Poisson's ratio over ${FAIR_POISSON}, at which tetrahedra lock and come out too stiff. Compare with a voxel mesh.`,
    );
}

export interface Demand extends Pick<Summary, 'elements' | 'dofs' | 'cells'> {
  /** A little over what solving takes. */
  bytes: number;
}

export function meshDemand(
  { model, composite }: Specimen,
  needs: { cases: number; damage: boolean },
  ofVoxels?: Census,
): Demand {
  const { mesh } = model;
  if (mesh)
    return {
      elements: mesh.labels.length,
      dofs: mesh.points.length,
      cells: mesh.counts,
      bytes: hybridBytes(mesh, needs),
    };
  const census = (composite ? undefined : ofVoxels) ?? takeCensus(model);
  const { elements, nodes } = census;
  return {
    elements,
    dofs: 3 * nodes,
    cells: { hexahedron: elements, tetrahedron: 0, pyramid: 0 },
    bytes: solverBytes(census, needs) + (composite ? compositeBytes(census, composite) : 0),
  };
}
