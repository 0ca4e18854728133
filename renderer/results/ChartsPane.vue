<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { colourOfSeries, FEW_POINTS, type Chart } from '../../main/study/chart.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import { chartAxis, useChart, type ChartOptions } from '../ui/useChart.ts';
import ViewPane from '../ui/ViewPane.vue';

const { charts } = defineProps<{ title: string; charts: Chart[] }>();
const chosen = ref<string>();
const shown = computed(() => charts.find(({ key }) => key === chosen.value) ?? charts[0]);
const series = computed(() => shown.value?.series ?? []);

const options = computed((): ChartOptions => ({
  padding: [12, 18, 2, 4],
  cursor: { show: false },
  scales: { x: { time: false } },
  axes: [chartAxis(shown.value?.xLabel, { size: 26 }), chartAxis(shown.value?.yLabel, { space: 22 })],
  series: [
    {},
    ...series.value.map((one, index) => ({
      stroke: colourOfSeries(one, index),
      width: 2,
      points: { show: one.values.length <= FEW_POINTS, fill: colourOfSeries(one, index) },
    })),
  ],
}));
useChart(
  useTemplateRef('chart'),
  () => options.value,
  () => [shown.value?.x ?? [], ...series.value.map(({ values }) => values)],
);
</script>

<template>
  <ViewPane :title>
    <template #tools>
      <div style="width: 200px">
        <ChoiceInput
          list
          label="Chart"
          :model-value="shown?.key"
          :options="charts.map((chart) => ({ value: chart.key, label: chart.title }))"
          @update:model-value="chosen = $event"
        />
      </div>
      <div class="grow" />
      <span v-for="(one, index) in series" :key="index" class="muted legend-key"
        ><i :style="{ background: colourOfSeries(one, index) }" />{{ one.name }}</span
      >
    </template>
    <div ref="chart" class="chart" />
  </ViewPane>
</template>
