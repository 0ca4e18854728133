import {
  formatCount,
  formatNumber,
  formatPercent,
  formatSize,
  summaryQuantities,
} from '../../../study/format.ts';
import { AXES, vec3 } from '../../../study/geometry.ts';
import { CELL_NAMES, meshQuantities } from '../../../study/mesh-facts.ts';
import { ANGLE_STEP, CELL_TYPES, type CellType, type MeshSummary } from '../../../study/mesh.ts';
import { histogram } from '../../pictures/chart.ts';
import { mix, WHITE, type Colour } from '../../pictures/colours.ts';
import { panelRow, SHARPNESS, type Legend, type Panel } from '../../pictures/drawing.ts';
import { extentAlong, frameOf, middle, PICTURE_AXES, type AxisIndex } from '../../pictures/frame.ts';
import { flatPanel, sliceName, type PlacedFrame } from '../../pictures/panels.ts';
import { elementsInSlice, isOnEdge, VOID } from '../../pictures/slice.ts';
import type { Colouring } from '../../pictures/views.ts';
import {
  factOf,
  facts,
  figure,
  section,
  table,
  type Block,
  type Fact,
  type Figure,
  type Section,
} from '../document.ts';
import type { RunSubject } from '../subject.ts';
import { phaseColouring, phaseLegend } from './phases.ts';

const TYPES: Record<CellType, { name: string; colour: Colour }> = {
  hexahedron: { name: CELL_NAMES.hexahedron, colour: 0xdde3ec },
  pyramid: { name: CELL_NAMES.pyramid, colour: 0xf08c7d },
  tetrahedron: { name: CELL_NAMES.tetrahedron, colour: 0xb5a6e6 },
};

const KINDS = {
  voxel: 'a hexahedron for each voxel',
  hybrid: 'hybrid',
  smooth: 'voxels with smooth surfaces',
  coarse: 'coarse, with the moduli of its voxels',
};

/** The room for a cut on the page, and the least that a cell needs there for its edges to be told apart. */
const CUT = { width: 410, height: 310, cell: 8 };
const EDGE = 0x1c2330;
const FADED = 0.3;

/** As much of the middle of the largest section as shows every element. */
function cutFrame({ model }: RunSubject): { frame: PlacedFrame; whole: boolean } {
  const area = (axis: AxisIndex): number => extentAlong(model, axis).reduce((a, b) => a * b);
  const along = ([1, 0, 2] as const).reduce((best, axis) => (area(axis) > 1.01 * area(best) ? axis : best));
  const [width, height] = extentAlong(model, along);
  const cell = Math.min(...PICTURE_AXES[along].map((axis) => (model.mesh?.cell ?? model.spacing)[axis]));
  const fitting = Math.min(CUT.width / width, CUT.height / height);
  const legible = ((model.mesh ? 1.2 : 1) * CUT.cell) / cell;
  const scale = fitting > 0.75 * legible ? fitting : legible;
  const size: [number, number] = [Math.min(width, CUT.width / scale), Math.min(height, CUT.height / scale)];
  const frame = frameOf(along, [(width - size[0]) / 2, (height - size[1]) / 2], size, SHARPNESS * scale);
  return { frame: { ...frame, scale }, whole: scale === fitting };
}

/**
 * For a hybrid mesh, the centre of its largest cells near the middle, which is on the faces of all smaller ones.
 * A cut anywhere else would show sound elements as slivers.
 */
function cutPlace({ model, summary }: RunSubject, frame: PlacedFrame): { layer: number; name: string } {
  const { along } = frame;
  if (!model.mesh || !summary.mesh)
    return { layer: middle(model, along), name: sliceName(frame, middle(model, along)) };
  const length = model.dims[along] * model.spacing[along];
  const cell = Math.min((model.mesh.cell[along] * summary.mesh.coarseSize) / summary.mesh.size, length);
  const mm = (Math.floor(length / cell / 2) + 0.5) * cell;
  return { layer: mm / model.spacing[along] - 0.4999, name: `${AXES[along]} = ${formatNumber(mm)} mm` };
}

function cut(run: RunSubject): Figure | undefined {
  const { model, study } = run;
  const { frame, whole } = cutFrame(run);
  const { layer, name } = cutPlace(run, frame);
  const elements = elementsInSlice(model, frame, layer);
  if (elements.every((element) => element === VOID)) return undefined;
  const panel = (title: string, colourOf: Colouring): Panel =>
    flatPanel(frame, `${name}${title}`, (pixel) => {
      const element = elements[pixel] ?? VOID;
      const fill = element === VOID ? WHITE : colourOf(element);
      return isOnEdge(frame, elements, pixel) ? mix(fill, EDGE, 0.7) : fill;
    });

  const panels = [panel(model.mesh ? ', by phase' : '', phaseColouring(run, FADED))];
  const legend: Legend = phaseLegend(study, FADED);
  if (model.mesh) {
    const { hexahedron, pyramid } = model.mesh.counts;
    const typeOf = (element: number): CellType =>
      element < hexahedron ? 'hexahedron' : element < hexahedron + pyramid ? 'pyramid' : 'tetrahedron';
    panels.push(panel(', by type', (element) => TYPES[typeOf(element)].colour));
    legend.push(...Object.values(TYPES).map(({ name, colour }) => ({ name: name.toLowerCase(), colour })));
  }
  const caption = `${whole ? 'A' : 'The middle of a'} cut through the mesh, with the outline of each element.`;
  return figure('mesh-cut', panelRow(panels, legend), caption);
}

function hybridFacts({ size, coarseSize, matrix, leastAngle }: MeshSummary, { summary }: RunSubject): Fact[] {
  return [
    ...CELL_TYPES.map((type): Fact => [TYPES[type].name, formatCount(summary.cells[type])]),
    ['Matrix', matrix],
    ['Cell size', `${formatNumber(size)} mm at interfaces, up to ${formatNumber(coarseSize)} mm`],
    ['Least dihedral angle', `${formatNumber(leastAngle, 3)}°`],
  ];
}

function quality({ angles, volumeErrors }: MeshSummary, { summary }: RunSubject): Block[] {
  const rows = summary.phases.map(({ name }, phase) => {
    const error = Number((volumeErrors[phase] ?? 0).toFixed(4));
    return [name, `${error > 0 ? '+' : ''}${formatPercent(error)}`];
  });
  return [
    table(['Phase', 'Volume of its elements against that of its voxels'], rows),
    figure(
      'mesh-quality',
      histogram(angles, ANGLE_STEP, 'Least dihedral angle (°)', 'Elements'),
      'The quality of the elements. A cube has 90°, and a regular tetrahedron 70.5°.',
    ),
  ];
}

export function mesh(run: RunSubject): Section {
  const { summary } = run;
  const { dims, spacing } = run.model;
  const crushes = run.study.analysis.kind === 'crushing';
  const cell = crushes || run.study.mesh.kind === 'coarse' ? 'Cell' : 'Voxel';
  const { voxels, pieces } = summary.dropped;
  return section(
    'Mesh',
    facts([
      ['Kind', crushes ? 'a hexahedron for each cell' : KINDS[run.study.mesh.kind]],
      ['Specimen size', `${formatSize(vec3((axis) => dims[axis] * spacing[axis]))} mm`],
      ...summaryQuantities(summary, 'model').map(factOf),
      ...(summary.mesh ? hybridFacts(summary.mesh, run) : []),
      ...(summary.composite ? meshQuantities(summary).slice(1).map(factOf) : []),
      [`${cell}s`, formatSize(dims)],
      [`${cell} size`, `${formatSize(spacing)} mm`],
      [
        'Loose voxels dropped',
        voxels > 0 ? `${formatCount(voxels)} (pieces: ${formatCount(pieces)})` : 'none',
      ],
    ]),
    cut(run),
    ...(summary.mesh ? quality(summary.mesh, run) : []),
  );
}
