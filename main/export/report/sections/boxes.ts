import { isDamage } from '../../../study/analysis.ts';
import type { Box, Side } from '../../../study/box.ts';
import { formatNumber } from '../../../study/format.ts';
import { isTested } from '../../../study/schema.ts';
import type { FinishedResult } from '../../result.ts';
import { present, section, table, type Maybe, type Section } from '../document.ts';

const listed = (vector: number[]): string => vector.map((part) => formatNumber(part, 6)).join(', ');

function row(name: string, { from, to, side }: Box & { side?: Side | undefined }, action = '–'): string[] {
  return [side ? `${name}, seen from ${side}` : name, listed(from), listed(to), action];
}

function actionOf({
  force,
  pressure,
  displacement,
}: {
  force?: number[];
  pressure?: number;
  displacement?: number[];
}): string {
  return present([
    force && `${listed(force)} N`,
    pressure !== undefined && `${listed([pressure])} MPa`,
    displacement && `${listed(displacement)} mm`,
  ]).join(' and ');
}

/** Whatever the user placed on the specimen. */
export function boxes({ study }: FinishedResult): Maybe<Section> {
  if (!isTested(study)) return undefined;
  const { test, analysis } = study;
  const { supports = [], loads = [] } = test.kind === 'custom' ? test : {};
  const regions = isDamage(analysis) ? (analysis.elastic?.regions ?? []) : [];
  const rows = [
    ...supports.map((support) => row('Support', support, `held along ${support.hold.join(', ')}`)),
    ...loads.map((load) => row('Load', load, actionOf(load))),
    ...(test.preload ?? []).map((load) => row('Preload', load, actionOf(load))),
    ...(test.gauges ?? []).map((gauge) => row(`Gauge "${gauge.name}"`, gauge)),
    ...regions.map((region) => row('Elastic region', region)),
  ];
  return rows.length > 0 && section('Boxes and gauges', table(['', 'From (mm)', 'To (mm)', 'Action'], rows));
}
