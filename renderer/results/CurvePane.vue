<script setup lang="ts">
import { Camera } from '@lucide/vue';
import { NButton } from 'naive-ui';
import type uPlot from 'uplot';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { yields } from '../../main/study/analysis.ts';
import { envelopeFor, machineAt, pointOf, type Trace } from '../../main/study/envelope.ts';
import { DISPLACEMENT, isAgainst, measuredLines } from '../../main/study/measured.ts';
import type { RunEntry } from '../../main/study/run.ts';
import { gaugeNames } from '../../main/study/test.ts';
import type { Curve } from '../../main/study/view.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import IconButton from '../ui/IconButton.vue';
import { useTheme } from '../ui/theme.ts';
import { chartAxis, useChart, type ChartOptions } from '../ui/useChart.ts';
import ViewPane from '../ui/ViewPane.vue';
import SceneNotice from '../viewer/SceneNotice.vue';
import { usePicture } from '../viewer/usePicture.ts';
import { markPoint, nearestPoint, strokeSegments, visibleSegments, type Plot } from './drawCurve.ts';
import { useMeasured } from './measured.ts';

/** One run shows its raw curve too, whose points can be picked. `steps` has the marked point of each. */
const { plotted, steps } = defineProps<{
  plotted: { run: RunEntry; curve: Curve; colour: string; label: string }[];
  steps: number[];
  error?: string;
}>();
const emit = defineEmits<{ pick: [step: number] }>();
const [theme, measured] = [useTheme(), useMeasured()];

const abscissas = computed(() => [
  ...new Set([DISPLACEMENT, ...plotted.flatMap(({ run }) => gaugeNames(run.definition.test))]),
]);
const chosen = ref<string>();
/** Until the user chooses, it is what the latest measured curve was recorded against. */
const against = computed(
  () =>
    abscissas.value.find((name) => name === chosen.value) ??
    abscissas.value.find((name) => measured.curves.slice(-1).some((curve) => isAgainst(curve, name))) ??
    DISPLACEMENT,
);
watch(
  () => measured.curves.at(-1)?.id,
  () => (chosen.value = undefined),
);

const lines = computed(() =>
  plotted.flatMap(({ run: { definition }, curve, colour, label }, index) => {
    const gauge = gaugeNames(definition.test).indexOf(against.value);
    if (gauge < 0 && against.value !== DISPLACEMENT) return [];
    const plotOf = ({ displacement, force, gauges }: Trace<Plot['force']>): Plot => ({
      displacement: gauges[gauge] ?? displacement,
      force,
    });
    const envelope = envelopeFor(definition, curve);
    const machine = (): Plot =>
      plotOf((yields(definition.analysis) ? pointOf : machineAt)(curve, steps[index] ?? 0, envelope));
    return [{ colour, label, raw: plotOf(curve), envelope: plotOf(envelope), machine }];
  }),
);
const single = computed(() => (plotted.length === 1 ? lines.value[0] : undefined));
const overlays = computed(() =>
  measured.curves
    .filter((curve) => isAgainst(curve, against.value))
    .map((curve) => ({
      label: curve.name,
      colour: measured.colourOf(curve),
      plots: measuredLines(curve),
    })),
);

type Range = [number, number];
const zoom = shallowRef<[Range, Range]>();
watch(against, () => (zoom.value = undefined));

function spanOf(columns: ArrayLike<number>[]): Range {
  let [low, high] = [0, 0];
  for (const values of columns) {
    for (let point = 0; point < values.length; point++) {
      low = Math.min(low, values[point] ?? 0);
      high = Math.max(high, values[point] ?? 0);
    }
  }
  return [1.06 * low, low === high ? 1 : 1.06 * high];
}
/** The chart is given just two corners; it draws the axes, and a hook draws the curves. */
const corners = computed((): [Range, Range] => {
  const plots = [...lines.value.map(({ raw }) => raw), ...overlays.value.flatMap(({ plots }) => plots)];
  return (
    zoom.value ?? [spanOf(plots.map((plot) => plot.displacement)), spanOf(plots.map((plot) => plot.force))]
  );
});

function draw(chart: uPlot): void {
  const { line, trace, crack, panel } = theme.colours;
  const stroke = (plot: Plot, colour: string): void =>
    strokeSegments(chart, plot, visibleSegments(chart, plot), colour, false);
  if (single.value) {
    const { raw } = single.value;
    const { later = [], reached = [] } = Object.groupBy(visibleSegments(chart, raw), (point) =>
      point > (steps[0] ?? 0) ? 'later' : 'reached',
    );
    strokeSegments(chart, raw, later, line, true);
    strokeSegments(chart, raw, reached, trace, true);
  }
  for (const { plots, colour } of overlays.value) for (const plot of plots) stroke(plot, colour);
  for (const { envelope, colour } of lines.value) stroke(envelope, colour);
  if (single.value) markPoint(chart, single.value.raw, steps[0] ?? 0, crack, panel);
  else for (const { machine, colour } of lines.value) markPoint(chart, machine(), 0, colour, panel);
}

function zoomToSelection(chart: uPlot): void {
  const { left, top, width, height } = chart.select;
  if (width < 4 || height < 4) return;
  zoom.value = [
    [chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x')],
    [chart.posToVal(top + height, 'y'), chart.posToVal(top, 'y')],
  ];
  chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
}

function pickOnClick(chart: uPlot): void {
  chart.over.addEventListener('click', ({ offsetX, offsetY }) => {
    if (single.value) emit('pick', nearestPoint(chart, single.value.raw, offsetX, offsetY));
  });
}

const options = computed((): ChartOptions => {
  const range = (_chart: uPlot, min: number, max: number): Range => [min, max];
  return {
    padding: [10, 18, 2, 4],
    cursor: { drag: { x: true, y: true, setScale: false, dist: 4 }, points: { show: false } },
    scales: { x: { time: false, range }, y: { range } },
    axes: [chartAxis(`${against.value} (mm)`, { size: 28, space: 70 }), chartAxis('Load (N)', { space: 36 })],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw], setSelect: [zoomToSelection], ready: [pickOnClick] },
  };
});
const chart = useChart(
  useTemplateRef('plot'),
  () => options.value,
  () => corners.value,
);
watch([() => steps, lines, overlays], () => chart.value?.redraw(false));

const figure = useTemplateRef('figure');
const save = usePicture(
  () => figure.value,
  () => 'curve',
);
</script>

<template>
  <ViewPane title="Load and displacement">
    <template #tools>
      <div v-if="abscissas.length > 1" class="against">
        <ChoiceInput
          list
          label="Plot against"
          :model-value="against"
          :options="abscissas.map((label) => ({ value: label, label }))"
          @update:model-value="chosen = $event"
        />
      </div>
      <div class="grow" />
      <IconButton :icon="Camera" label="Save the curve as PNG" style="margin: 0 -6px 0 -10px" @click="save" />
    </template>
    <div ref="figure" class="figure">
      <p class="legend muted">
        <span
          v-for="({ label, colour }, index) in lines"
          :key="index"
          class="clip"
          title="What a machine under displacement control would record"
          ><i :style="{ color: colour }" />{{ label }}</span
        >
        <span
          v-if="single && !plotted.some(({ run }) => yields(run.definition.analysis))"
          title="The states in which damage happens, with their snap-backs"
          ><i style="color: var(--trace)" />Raw</span
        >
        <span v-for="({ label, colour }, index) in overlays" :key="-1 - index" class="clip" title="Measured"
          ><i :style="{ color: colour }" />{{ label }}</span
        >
        <NButton v-if="zoom" text type="primary" size="tiny" class="control last" @click="zoom = undefined"
          >Show all</NButton
        >
        <span v-else class="control last">Drag to zoom</span>
      </p>
      <div class="grow" style="position: relative"><div ref="plot" class="chart" /></div>
    </div>
    <SceneNotice v-if="error" :text="error" />
  </ViewPane>
</template>

<style scoped>
.against {
  max-width: 140px;
}
.figure {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  background: var(--panel);
}
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  padding: 5px 12px 0;
  font-size: 12px;
}
.legend i {
  display: inline-block;
  width: 16px;
  margin-right: 6px;
  border-top: 2px solid;
  vertical-align: middle;
}
.last {
  margin-left: auto;
}
.chart :deep(.u-select) {
  background: color-mix(in srgb, var(--accent) 18%, transparent);
}
</style>
