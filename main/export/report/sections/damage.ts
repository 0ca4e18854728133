import { hasCurve } from '../../../study/analysis.ts';
import { energyBalance, sawToothLaws } from '../../../study/damage.ts';
import { formatCount, formatNumber } from '../../../study/format.ts';
import type { FinishedResult } from '../../result.ts';
import { factOf, facts, figure, note, section, table, type Maybe, type Section } from '../document.ts';
import { loadChart } from './curve.ts';

export function damageByPhase({ summary }: FinishedResult): Maybe<Section> {
  const rows = summary.damageByPhase?.map(({ name, damaged, broken, dissipatedEnergy }) => [
    name,
    formatCount(damaged),
    formatCount(broken),
    formatNumber(dissipatedEnergy),
  ]);
  const columns = ['Phase', 'Damaged elements', 'Wholly broken', 'Dissipated energy (N mm)'];
  return rows && section('Damage by phase', table(columns, rows));
}

export function gauges(run: FinishedResult): Maybe<Section> {
  const { gauges = [] } = run.summary;
  const rows = gauges.map(({ name, atPeak, reading }) => [
    name,
    atPeak === undefined ? '–' : formatNumber(atPeak),
    formatNumber(reading),
  ]);
  const charts = gauges.map(({ name }, gauge) => {
    if (run.steps.length === 0 || !hasCurve(run.study.analysis)) return false;
    const { chart, measured } = loadChart(run, name, gauge);
    return figure(`gauge-${gauge + 1}`, chart, `Load against ${name}.`, measured);
  });
  return (
    rows.length > 0 &&
    section('Gauges', table(['Gauge', 'At the peak (mm)', 'At the end (mm)'], rows), ...charts)
  );
}

export function energy({ summary }: FinishedResult): Maybe<Section> {
  const rows = energyBalance(summary).map(factOf);
  const meaning = note(
    'The released energy is what elements set free as they were weakened. The dissipated energy is what their ' +
      'softening laws give for the same damage.',
  );
  return (
    rows.length > 0 && section('Energy balance', facts(rows), summary.releasedEnergy !== undefined && meaning)
  );
}

export function sawTeeth({ summary }: FinishedResult): Maybe<Section> {
  const rows = sawToothLaws(summary).map(factOf);
  return rows.length > 0 && section('Saw-tooth laws', facts(rows));
}
