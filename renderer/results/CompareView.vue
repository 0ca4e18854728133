<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { ListedRun } from '../../main/api/workspace.ts';
import { formatNumber } from '../../main/study/format.ts';
import type { Curve } from '../../main/study/view.ts';
import SliderInput from '../ui/SliderInput.vue';
import { useTheme } from '../ui/theme.ts';
import ViewPane from '../ui/ViewPane.vue';
import { runLabel } from './comparison.ts';
import CurvePane from './CurvePane.vue';
import DisplayTools from './DisplayTools.vue';
import FigureTable from './FigureTable.vue';
import RunScene from './RunScene.vue';
import { peakOf, useCurve } from './useCurve.ts';
import { isStepped, useDisplay } from './useDisplay.ts';

/** Which runs they are does not change while it lives. */
const { runs } = defineProps<{ runs: ListedRun[] }>();
const [theme, display] = [useTheme(), useDisplay(() => runs)];
const colours = computed(() => [theme.colours.accent, '#e8710a', '#1a9e6c', '#c561b4']);
const fetched = runs.map((run, index) => useCurve(() => runs[index] ?? run));

/** A linear run is a straight line to its one state. */
function lineOf({ summary }: ListedRun, curve: Curve): Curve {
  const to = (value = 0): Float64Array => Float64Array.of(0, value);
  const gauges = summary?.gauges?.map(({ reading }) => to(reading)) ?? [];
  return summary
    ? { displacement: to(summary.displacement), force: to(summary.force), events: to(), gauges }
    : curve;
}
const plotted = computed(() =>
  runs.flatMap((run, index) => {
    const [curve, colour = ''] = [fetched[index]?.curve.value, colours.value[index]];
    return curve
      ? [{ run, colour, label: runLabel(run), curve: isStepped(run) ? curve : lineOf(run, curve) }]
      : [];
  }),
);

/** Each run at its own peak or end, or all at one displacement of the machine. */
const moment = ref<'peak' | 'end' | number>('end');
const furthest = computed(() =>
  Math.max(
    ...plotted.value.map(({ run, curve }) =>
      isStepped(run) ? curve.displacement.reduce((a, b) => Math.max(a, b)) : 0,
    ),
  ),
);
const steps = computed(() =>
  plotted.value.map(({ run, curve }) => {
    const [wanted, last] = [moment.value, curve.force.length - 1];
    if (wanted === 'end' || !isStepped(run)) return last;
    if (wanted === 'peak') return peakOf(curve);
    const beyond = curve.displacement.findIndex((reached) => reached > wanted * furthest.value);
    return beyond < 0 ? last : Math.max(beyond - 1, 0);
  }),
);
const share = computed(() =>
  moment.value === 'peak'
    ? (plotted.value[0]?.curve.displacement[steps.value[0] ?? 0] ?? 0) / furthest.value
    : moment.value === 'end'
      ? 1
      : moment.value,
);
const dragging = ref(false);
useEventListener(['pointerup', 'pointercancel', 'blur'], () => (dragging.value = false));
</script>

<template>
  <div class="compare">
    <div class="card row tools" role="toolbar" aria-label="Linked views">
      <DisplayTools :model-value="display" />
      <div v-if="furthest > 0" class="row moment">
        <NButton
          v-for="(label, name) in { peak: 'Peak', end: 'End' }"
          :key="name"
          size="small"
          :type="moment === name ? 'primary' : 'default'"
          :secondary="moment === name"
          :aria-pressed="moment === name"
          :title="`Each run at its own ${name}`"
          @click="moment = name"
          >{{ label }}</NButton
        >
        <SliderInput
          class="grow"
          style="width: 0"
          label="Displacement of all runs"
          title="All runs at one displacement"
          :model-value="share"
          :max="1"
          :step="0.002"
          @pointerdown="dragging = true"
          @update:model-value="moment = $event"
        />
        <output>{{ typeof moment === 'number' ? `${formatNumber(moment * furthest, 3)} mm` : '' }}</output>
      </div>
    </div>
    <div class="scenes">
      <ViewPane
        v-for="({ run, curve, colour, label }, index) in plotted"
        :key="run.id"
        :title="label"
        :style="{ borderTop: `2px solid ${colour}` }"
      >
        <template #tools>
          <span
            class="muted load"
            title="The load of the state shown. In a snap-back it is under the machine's."
            >{{ formatNumber(curve.force[steps[index] ?? 0] ?? 0) }} N</span
          >
        </template>
        <RunScene
          :model-value="display"
          :run
          :step="steps[index] ?? 0"
          :at-end="steps[index] === curve.force.length - 1"
          :motion="dragging ? 'dragged' : 'still'"
        />
      </ViewPane>
    </div>
    <CurvePane :plotted :steps :error="fetched.find(({ error }) => error.value)?.error.value" />
    <FigureTable :runs :colours />
  </div>
</template>

<style scoped>
.compare {
  display: grid;
  grid-template: auto minmax(0, 4fr) minmax(0, 3fr) / repeat(2, minmax(0, 1fr));
  gap: 8px;
}
.tools,
.scenes {
  grid-column: 1 / -1;
}
.tools {
  flex-wrap: wrap;
  gap: 4px 10px;
  padding: 5px 10px;
}
.moment {
  flex: 1 1 320px;
  max-width: 520px;
  margin-left: auto;
}
output {
  min-width: 72px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.scenes {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 8px;
}
.scenes :deep(h3) {
  flex: 1 1 0;
  overflow: hidden;
  text-overflow: ellipsis;
}
.load {
  font-variant-numeric: tabular-nums;
}
</style>
