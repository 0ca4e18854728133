import { yields } from '../../../study/analysis.ts';
import { envelopeOfRun, traceOf, type Trace } from '../../../study/envelope.ts';
import { formatNumber } from '../../../study/format.ts';
import { isAgainst, measuredLines, measuredPeak } from '../../../study/measured.ts';
import { lineChart, type Point } from '../../pictures/chart.ts';
import type { Drawing } from '../../pictures/drawing.ts';
import type { RunResult } from '../../result.ts';

export const TWO_LINES =
  'The blue line is what a test machine under displacement control would record. The grey one joins the states ' +
  'in which damage happens; where it runs back, the specimen would snap.';

/** The load against the displacement or a gauge: the envelope, over the raw curve where the two differ. */
export function loadChart(
  { study, steps, measuredCurves = [] }: RunResult,
  against: string,
  gauge?: number,
): { chart: Drawing; snaps: boolean; measured: string | false } {
  const pointsOf = ({ displacement, force, gauges }: Trace<number[]>): Point[] =>
    (gauges[gauge ?? -1] ?? displacement).map((x, point) => [x, force[point] ?? 0]);
  const raw = pointsOf(traceOf(steps));
  const snaps =
    !yields(study.analysis) &&
    steps.some(({ displacement }, i) => displacement < (steps[i - 1]?.displacement ?? -Infinity));
  const peak = raw.reduce((highest, point) => (point[1] > highest[1] ? point : highest));
  const shown = measuredCurves.filter((curve) => isAgainst(curve, against));
  const chart = lineChart({
    points: pointsOf(envelopeOfRun(study, steps)),
    behind: snaps ? raw : undefined,
    references: shown
      .flatMap(measuredLines)
      .map(({ displacement, force }) => [...displacement].map((at, i): Point => [at, force[i] ?? 0])),
    xLabel: `${against} (mm)`,
    yLabel: 'Load (N)',
    mark: { at: peak, label: `${formatNumber(peak[1])} N` },
  });
  const names = shown.map(
    (curve) =>
      `${curve.name} (peak ${measuredPeak(curve)
        .map((load) => formatNumber(load))
        .join(' to ')} N)`,
  );
  return { chart, snaps, measured: names.length > 0 && `In black, as measured: ${names.join('; ')}.` };
}
