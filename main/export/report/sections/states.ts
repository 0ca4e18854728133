/** Densities, plastic strains and the scatter of samples. */
import { AXES } from '../../../study/geometry.ts';
import { remodellingCharts } from '../../../study/remodelled.ts';
import { FIELDS, type FieldName } from '../../../study/result.ts';
import { scatterCharts, scatterQuantities, scatterTable } from '../../../study/scattered.ts';
import { seriesChart } from '../../pictures/chart.ts';
import { colourScale, greatest, mix, VIRIDIS, WHITE } from '../../pictures/colours.ts';
import { panelRow } from '../../pictures/drawing.ts';
import { flatPanel } from '../../pictures/panels.ts';
import { xray } from '../../pictures/xray.ts';
import { readField } from '../../result.ts';
import {
  factOf,
  facts,
  figure,
  note,
  section,
  table,
  type Figure,
  type Maybe,
  type Section,
} from '../document.ts';
import type { RunSubject } from '../subject.ts';

/** The report draws the distributions of no more results than these. */
const MOST_SCATTER_CHARTS = 3;

function fieldFigure(run: RunSubject, name: FieldName, file: string, caption: string): Maybe<Figure> {
  const values = readField(run, name);
  const high = values && greatest(values);
  if (!values || !high) return undefined;
  const scale = colourScale(VIRIDIS, 0, high);
  const colourOf = (element: number): number => scale(values[element] ?? 0);
  const panels = [
    run.views.outside('On the surface', colourOf),
    run.views.inside('Over half the largest', (element) => (values[element] ?? 0) >= high / 2, colourOf),
  ];
  return figure(file, panelRow(panels, { map: VIRIDIS, low: 0, high, label: FIELDS[name].label }), caption);
}

export function plasticStrain(run: RunSubject): Maybe<Section> {
  const shown = fieldFigure(
    run,
    'plasticStrain',
    'plastic-strain',
    'The accumulated plastic strain at the last step.',
  );
  return shown && section('Plastic strain', shown);
}

export function density(run: RunSubject): Maybe<Section> {
  const [values, { remodelling }] = [readField(run, 'density'), run.summary];
  if (!values) return undefined;
  const films = run.views.frames.map((frame) => {
    const stopped = xray(run.model, frame, values);
    return flatPanel(frame, `Seen along ${AXES[frame.along]}`, (pixel) => mix(0, WHITE, stopped[pixel] ?? 0));
  });
  const meaning = remodelling
    ? 'The density once it has settled, over that at the modulus E.'
    : "Each cell's volume fraction of bone.";
  return section(
    'Density',
    fieldFigure(run, 'density', 'density', meaning),
    figure(
      'xray',
      panelRow(films),
      'Simulated X-rays of the bone, with parallel beams. Each is white where it stops the most.',
    ),
    ...(remodelling ? remodellingCharts(remodelling) : []).map((chart) =>
      figure(chart.key, seriesChart(chart), `${chart.title}, step by step.`),
    ),
  );
}

export function scatter(run: RunSubject): Maybe<Section> {
  const found = run.summary.scatter;
  if (!found) return undefined;
  const { title, columns, rows, note: remark = '' } = scatterTable(found);
  return section(
    title,
    facts(scatterQuantities(found).map(factOf)),
    table(columns, rows),
    note(`${remark} The rest of this report is of the run with the phases' own values.`),
    ...scatterCharts(found)
      .slice(0, MOST_SCATTER_CHARTS)
      .map((chart) => figure(chart.key, seriesChart(chart), `${chart.title}, over the samples.`)),
    fieldFigure(
      run,
      'crackProbability',
      'crack-probability',
      'The share of the samples in which each element cracked.',
    ),
  );
}
