import { BarChart, LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkLineComponent, MarkPointComponent } from 'echarts/components';
import { init, use, type EChartsCoreOption } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { formatNumber } from '../../study/format.ts';
import { colourOfSeries, FEW_POINTS, type Chart } from '../../study/chart.ts';
import { Markup, printable } from '../markup.ts';
import { INK } from './colours.ts';
import { FONT, FONT_SIZE, PAGE_WIDTH, shortened, type Drawing } from './drawing.ts';
import type { Size } from './raster.ts';

use([
  BarChart,
  LineChart,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  MarkPointComponent,
  SVGRenderer,
]);

export type Point = [x: number, y: number];

export interface LinePlot {
  points: Point[];
  /** A paler line under the other. */
  behind?: Point[] | undefined;
  /** Dark lines to hold it against. */
  references?: Point[][];
  xLabel: string;
  yLabel: string;
  logarithmic?: boolean;
  /** Sizes that span decades are drawn on a logarithmic axis. */
  logarithmicX?: boolean;
  /** For a chart of lesser interest. */
  low?: boolean;
  /** A labelled dot. */
  mark?: { at: Point; label: string } | undefined;
  /** A labelled horizontal line. */
  level?: { at: number; label: string };
}

const [TALL, LOW] = [330, 220];
const MAX_POINTS = 4000;
const MAX_DOTS = 60;

/** Of each stretch of a long curve, keeps the points that lie furthest out, so that no peak is lost. */
export function thinned(points: Point[]): Point[] {
  if (points.length <= MAX_POINTS) return points;
  const length = Math.ceil((4 * points.length) / MAX_POINTS);
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += length) {
    for (const axis of [0, 1] as const) {
      const at = (index: number): number => points[index]?.[axis] ?? NaN;
      let [least, most] = [start, start];
      for (let index = start; index < start + length; index++) {
        if (at(index) < at(least)) least = index;
        if (at(index) > at(most)) most = index;
      }
      kept.add(least).add(most);
    }
  }
  return points.filter((_, index) => kept.has(index));
}

function drawn(height: number, option: EChartsCoreOption): Drawing {
  const size: Size = { width: PAGE_WIDTH, height };
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: FONT, fontSize: FONT_SIZE },
    grid: { left: 78, right: 30, top: 28, bottom: 52 },
    ...option,
  });
  const svg = new Markup(chart.renderToSVGString());
  chart.dispose();
  return { ...size, svg };
}

function axis(name: string): object {
  return {
    name: shortened(printable(name), 80),
    nameLocation: 'middle',
    nameGap: 32,
    nameTextStyle: { color: INK.muted, fontSize: FONT_SIZE },
    axisLabel: { color: INK.muted, formatter: (value: number) => formatNumber(value) },
    axisLine: { onZero: false, lineStyle: { color: INK.muted } },
    splitLine: { lineStyle: { color: INK.rule } },
  };
}

export function lineChart({
  points,
  behind,
  references = [],
  xLabel,
  yLabel,
  logarithmic,
  logarithmicX,
  low,
  mark,
  level,
}: LinePlot): Drawing {
  const line = thinned(points);
  const lowest = Math.min(level?.at ?? Infinity, ...line.map(([, y]) => y));
  return drawn(low ? LOW : TALL, {
    xAxis: {
      ...axis(xLabel),
      minInterval: points.every(([x]) => Number.isInteger(x)) ? 1 : 0,
      ...(logarithmicX && { type: 'log', logBase: 2, minInterval: 0 }),
    },
    yAxis: {
      ...axis(yLabel),
      nameGap: 58,
      ...(logarithmic && { type: 'log', min: 10 ** Math.floor(Math.log10(lowest) - 0.01) }),
    },
    series: [
      {
        type: 'line',
        silent: true,
        data: thinned(behind ?? []),
        color: INK.pale,
        showSymbol: false,
        lineStyle: { width: 0.8, join: 'round' },
      },
      ...references.map((reference) => ({
        type: 'line',
        silent: true,
        data: thinned(reference),
        color: INK.text,
        showSymbol: false,
        lineStyle: { width: 1, join: 'round' },
      })),
      {
        type: 'line',
        silent: true,
        data: line,
        color: INK.accent,
        showSymbol: points.length <= MAX_DOTS,
        lineStyle: { width: points.length <= MAX_DOTS ? 2 : 1.2, join: 'round' },
        markPoint: mark && {
          symbol: 'circle',
          symbolSize: 9,
          itemStyle: { color: INK.mark },
          label: { position: 'top', color: INK.mark, formatter: mark.label },
          data: [{ coord: mark.at }],
        },
        markLine: level && {
          symbol: 'none',
          precision: 15,
          lineStyle: { color: INK.mark },
          label: { position: 'insideStartTop', color: INK.mark, formatter: level.label },
          data: [{ yAxis: level.at }],
        },
      },
    ],
  });
}

export function seriesChart({ xLabel, yLabel, x, series, isDistribution = false }: Chart): Drawing {
  return drawn(LOW, {
    legend: { top: 0, icon: 'rect', itemHeight: 3, textStyle: { color: INK.muted } },
    xAxis: { ...axis(xLabel), scale: isDistribution },
    yAxis: {
      ...axis(yLabel),
      nameGap: 62,
      splitNumber: 4,
      ...(isDistribution && { max: 1, interval: 0.25 }),
    },
    series: series.map((one, index) => ({
      type: 'line',
      silent: true,
      name: shortened(printable(one.name)),
      color: colourOfSeries(one, index),
      showSymbol: x.length <= FEW_POINTS,
      data: thinned(x.map((at, i): Point => [at, one.values[i] ?? 0])),
    })),
  });
}

/** Bars of one width, from 0. */
export function histogram(counts: number[], step: number, xLabel: string, yLabel: string): Drawing {
  return drawn(LOW, {
    xAxis: { ...axis(xLabel), min: 0, max: step * counts.length, interval: 2 * step, containShape: false },
    yAxis: { ...axis(yLabel), nameGap: 62, minInterval: 1, splitNumber: 4 },
    series: {
      type: 'bar',
      silent: true,
      color: INK.accent,
      barWidth: '90%',
      // A few poor elements must show beside a million good ones.
      barMinHeight: 2,
      data: counts.map((count, bar) => [(bar + 0.5) * step, count || null]),
    },
  });
}
