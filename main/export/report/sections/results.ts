import { hasCurve } from '../../../study/analysis.ts';
import { formatCount, STOP_REASONS, summaryQuantities } from '../../../study/format.ts';
import { DISPLACEMENT } from '../../../study/measured.ts';
import type { FinishedResult, MeasuredScan } from '../../result.ts';
import { figure, paragraph, section, type Block, type Maybe, type Section } from '../document.ts';
import { loadChart, TWO_LINES } from './curve.ts';

function curve(run: FinishedResult): Maybe<Block> {
  const { stoppedBy, events } = run.summary;
  const ending = stoppedBy && `${STOP_REASONS[stoppedBy]}.`;
  if (run.steps.length === 0 || !hasCurve(run.study.analysis))
    return ending !== undefined && paragraph(ending);
  const { chart, snaps, measured } = loadChart(run, DISPLACEMENT);
  const subject = `Load against displacement through ${formatCount(events ?? run.steps.length)} ${events === undefined ? 'steps' : 'damage events'}.`;
  return figure('curve', chart, subject, snaps && TWO_LINES, measured, ending);
}

export function results(run: FinishedResult): Section {
  return section(
    'Results',
    { kind: 'tiles', quantities: summaryQuantities(run.summary, 'result') },
    curve(run),
  );
}

export function warnings({ summary: { warnings: items } }: FinishedResult | MeasuredScan): Maybe<Section> {
  return items.length > 0 && section('Warnings', { kind: 'warnings', items });
}
