import { hasCracks } from '../../../study/analysis.ts';
import { formatPercent } from '../../../study/format.ts';
import { SHOWN_STRAIN } from '../../../study/homogenisation.ts';
import { FIELDS } from '../../../study/result.ts';
import { colourScale, quantiles, VIRIDIS } from '../../pictures/colours.ts';
import { panelRow } from '../../pictures/drawing.ts';
import { readField } from '../../result.ts';
import { figure, section, type Maybe, type Section } from '../document.ts';
import type { RunSubject } from '../subject.ts';

export function stress(run: RunSubject): Maybe<Section> {
  const { study, views } = run;
  const { analysis } = study;
  const vonMises = !hasCracks(analysis) && readField(run, 'vonMises');
  if (!vonMises) return undefined;
  const [least = 0, median = 0, hot = 0, high = 0] = quantiles(vonMises, 0.01, 0.5, 0.95, 0.99);
  // Where the stress is uniform, its extremes are only the solver's last digits.
  const varies = hot > 1.01 * median;
  const low = varies && least > 0.1 * high ? least : 0;
  const scale = colourScale(VIRIDIS, low, high);
  const colourOf = (element: number): number => scale(vonMises[element] ?? 0);
  const bar = { map: VIRIDIS, low, high, label: `${FIELDS.vonMises.label} (${FIELDS.vonMises.unit})` };
  const panels = [views.outside('On the surface', colourOf)];
  if (varies)
    panels.push(views.inside('The most stressed 5%', (element) => (vonMises[element] ?? 0) >= hot, colourOf));
  const shown = `The ${run.summary.stoppedBy === 'unloaded' ? 'residual ' : ''}von Mises stress`;
  return section(
    'Stress',
    figure(
      'stress-3d',
      panelRow(panels, bar),
      analysis.kind === 'homogenisation' &&
        `Under a mean strain ${analysis.fields} of ${formatPercent(SHOWN_STRAIN)}.`,
      `${shown}. Values past an end of the scale take its colour; 1% of the elements lie above it.`,
    ),
    figure('stress-slices', panelRow(views.slices(colourOf), bar), `${shown} on the middle slices.`),
  );
}
