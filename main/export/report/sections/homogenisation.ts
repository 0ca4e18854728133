import { cellQuantities, homogenisationTables, sizeCharts } from '../../../study/homogenised.ts';
import { seriesChart } from '../../pictures/chart.ts';
import { modulusPicture } from '../../pictures/modulus.ts';
import type { FinishedResult } from '../../result.ts';
import { factOf, facts, figure, note, present, section, table, type Section } from '../document.ts';

export function homogenisation({ summary }: FinishedResult): Section[] {
  const found = summary.homogenisation;
  if (!found) return [];
  const sizes = sizeCharts(found).map((chart) =>
    figure(
      chart.key,
      seriesChart(chart),
      `${chart.title}: the diagonal of the tensor, for cells about the centre.`,
    ),
  );
  return present([
    section('Cell', facts(cellQuantities(found).map(factOf))),
    ...homogenisationTables(summary).map(({ title, columns, rows, note: remark }) =>
      section(title, table(columns, rows), remark !== undefined && note(remark)),
    ),
    found.compliance &&
      section(
        'Directional stiffness',
        figure(
          'modulus-3d',
          modulusPicture(found.compliance),
          "The distance from the centre is Young's modulus in that direction. An isotropic material gives a sphere.",
        ),
      ),
    sizes.length > 0 && section('Size of the cell', ...sizes),
  ]);
}
