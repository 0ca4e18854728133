import { formatPercent } from '../../../study/format.ts';
import { AXES } from '../../../study/geometry.ts';
import { CRACKED, fieldLabel } from '../../../study/result.ts';
import { colourScale, CRACK, greatest, mix, WHITE } from '../../pictures/colours.ts';
import { panelRow } from '../../pictures/drawing.ts';
import { isUpright, PICTURE_AXES, VIEWS, type AxisIndex, type Frame } from '../../pictures/frame.ts';
import { flatPanel } from '../../pictures/panels.ts';
import { projection } from '../../pictures/projection.ts';
import { readField } from '../../result.ts';
import { figure, section, type Figure, type Maybe, type Section } from '../document.ts';
import type { RunSubject } from '../subject.ts';
import { phaseColouring, phaseLegend } from './phases.ts';

const DARKEST = CRACK.at(-1) ?? 0;
/** How far the phases' colours are faded, for the damage to stand out. */
const FADED = 0.55;

interface Radiograph {
  frame: Frame;
  lengths: Float32Array;
}

/** The layer of voxels with the most damage. Of layers much alike, one near the middle wins. */
function worstLayer(radiographs: Radiograph[], axis: AxisIndex, layers: number): number {
  const { frame, lengths } = radiographs[axis === 0 ? 1 : 0] ?? {};
  if (!frame || !lengths) return 0;
  const isAcross = PICTURE_AXES[frame.along][0] === axis;
  const sums = new Float32Array(isAcross ? frame.width : frame.height);
  lengths.forEach((length, pixel) => {
    const line = isAcross ? pixel % frame.width : Math.floor(pixel / frame.width);
    if (length > 0) sums[line] = (sums[line] ?? 0) + length;
  });
  if (!isAcross && isUpright(frame.along)) sums.reverse();
  const scores = new Float32Array(layers).map((_, layer) => {
    const share = (layer + 0.5) / layers;
    return (sums[Math.floor(share * sums.length)] ?? 0) * (1 - Math.abs(share - 0.5) / 2);
  });
  return scores.indexOf(greatest(scores));
}

/** Crushed bone softens, but neither cracks nor breaks. */
const wordsFor = ({ analysis }: RunSubject['study']): Record<'title' | 'length' | 'end' | 'verb', string> =>
  analysis.kind === 'crushing'
    ? { title: 'Damage', length: 'Damaged length (mm)', end: 'fully damaged', verb: 'softens' }
    : { title: 'Cracks', length: 'Cracked length (mm)', end: 'broken', verb: 'breaks' };

function inSpace({ views, study }: RunSubject, softening: Float32Array): Figure {
  const most = greatest(softening);
  const least = most >= CRACKED ? CRACKED : most / 2;
  // Shading would be lost on the darkest colour.
  const map = CRACK.slice(0, -1);
  const scale = colourScale(map, 0, 1);
  const colourOf = (element: number): number => scale(softening[element] ?? 0);
  const panels = [
    views.outside('On the surface', colourOf),
    views.inside('Inside', (element) => (softening[element] ?? 0) >= least, colourOf),
  ];
  return figure(
    'crack-3d',
    panelRow(panels, { map, low: 0, high: 1, label: fieldLabel('softening', study.analysis) }),
    'The damage at the last step.',
    `The see-through specimen shows the elements that are at least ${formatPercent(least)} of the way to ${wordsFor(study).end}.`,
  );
}

export function cracks(run: RunSubject): Maybe<Section> {
  const { model, views, study } = run;
  const softening = readField(run, 'softening');
  if (!softening || greatest(softening) === 0) return undefined;

  const words = wordsFor(study);
  const radiographs = views.frames.map((frame) => ({ frame, lengths: projection(model, frame, softening) }));
  const through = radiographs.map(({ frame, lengths }) => {
    const high = greatest(lengths);
    const scale = colourScale(CRACK, 0, high);
    const panel = flatPanel(frame, `Seen along ${AXES[frame.along]}`, (pixel) => {
      const length = lengths[pixel] ?? NaN;
      return Number.isNaN(length) ? WHITE : scale(length);
    });
    return { ...panel, bar: { map: CRACK, low: 0, high, label: words.length } };
  });

  const phaseOf = phaseColouring(run, FADED);
  const slices = views.slices(
    (element) => mix(phaseOf(element), DARKEST, softening[element] ?? 0),
    VIEWS.map((axis) => worstLayer(radiographs, axis, model.dims[axis])),
  );
  return section(
    words.title,
    inSpace(run, softening),
    figure(
      'crack-through',
      panelRow(through),
      `${fieldLabel('softening', study.analysis)}, summed along each line of sight.`,
    ),
    figure(
      'crack-slices',
      panelRow(slices, [...phaseLegend(study, FADED), { colour: DARKEST, name: words.end }]),
      `Slices through the worst of the damage. An element darkens as it ${words.verb}.`,
    ),
  );
}
