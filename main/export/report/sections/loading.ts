import { loadingOf } from '../../../analysis/rigs/mount.ts';
import { InputError } from '../../../study/errors.ts';
import { AXES } from '../../../study/geometry.ts';
import type { Model } from '../../../study/result.ts';
import type { TestedStudy } from '../../../study/schema.ts';
import { colourOf, INK, WHITE } from '../../pictures/colours.ts';
import { panelRow } from '../../pictures/drawing.ts';
import { ARROW, drawMark, marksOf } from '../../pictures/marks.ts';
import { flatPanel, threeFrames } from '../../pictures/panels.ts';
import { projection } from '../../pictures/projection.ts';
import { figure, type Figure } from '../document.ts';

const SOLID = 0xdde3ec;

/** A notch may have cut loose what the test was placed by, so that it no longer fits the run's model. */
function loadingIfKnown(study: TestedStudy, model: Model): ReturnType<typeof loadingOf> | undefined {
  try {
    return loadingOf(study, model);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The specimen's outline, under the zones that the solver held and loaded. */
export function loadingFigure(study: TestedStudy, model: Model): Figure | undefined {
  const { test } = study;
  const loading = loadingIfKnown(study, model);
  if (!loading) return undefined;
  const { control, cases } = loading;
  const [rising, preload] = cases;
  const given = marksOf(rising?.displacements ?? [], model);
  const moved = given.filter(({ direction }) => direction.some(Boolean));
  const groups = [
    { name: 'preload', colour: 0x009e73, marks: marksOf(preload?.forces ?? [], model) },
    { name: control, colour: colourOf(INK.mark), marks: [...moved, ...marksOf(rising?.forces ?? [], model)] },
    { name: 'held', colour: colourOf(INK.accent), marks: given.filter((mark) => !moved.includes(mark)) },
  ].filter(({ marks }) => marks.length > 0);

  // Along the load, the supports would only hide it.
  const loadAxis =
    'loadAxis' in test ? test.loadAxis : 'axis' in test && test.kind !== 'torsion' ? test.axis : undefined;
  const frames = threeFrames(model, ARROW).filter(({ along }) => AXES[along] !== loadAxis);
  const panels = frames.map((frame) => {
    const lengths = projection(model, frame);
    const panel = flatPanel(frame, `Seen along ${AXES[frame.along]}`, (pixel) =>
      Number.isNaN(lengths[pixel]) ? WHITE : SOLID,
    );
    const overlay = groups.map(({ marks, colour }) => marks.map((mark) => drawMark(mark, frame, colour)));
    return { ...panel, overlay, margin: ARROW };
  });
  return figure(
    'loading',
    panelRow(panels, groups.toReversed()),
    'The supports and loads.',
    'span' in test || 'wedgeAngle' in test
      ? 'Each support bears its known reaction as a force on a strip.'
      : undefined,
  );
}
