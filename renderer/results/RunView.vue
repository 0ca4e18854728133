<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ListedRun } from '../../main/api/workspace.ts';
import { hasCurve, isDamage } from '../../main/study/analysis.ts';
import { remodellingCharts } from '../../main/study/remodelled.ts';
import { scatterCharts } from '../../main/study/scattered.ts';
import { statisticsCharts } from '../../main/study/statistics.ts';
import { useTheme } from '../ui/theme.ts';
import ViewPane from '../ui/ViewPane.vue';
import ChartsPane from './ChartsPane.vue';
import ConvergencePane from './ConvergencePane.vue';
import CurvePane from './CurvePane.vue';
import DisplayTools from './DisplayTools.vue';
import RunScene from './RunScene.vue';
import StepSlider from './StepSlider.vue';
import { useCurve } from './useCurve.ts';
import { isStepped, useDisplay, type Motion } from './useDisplay.ts';
import XrayPane from './XrayPane.vue';

const { run } = defineProps<{ run: ListedRun }>();
const [theme, display] = [useTheme(), useDisplay(() => [run])];
const { curve, error } = useCurve(() => run);
const stepped = computed(() => isStepped(run));
const plots = computed(() => hasCurve(run.definition.analysis));
const charts = computed(() => {
  const { scatter, statistics, remodelling } = run.summary ?? {};
  return [
    ...(scatter ? scatterCharts(scatter) : []),
    ...(statistics ? statisticsCharts(statistics) : []),
    ...(remodelling ? remodellingCharts(remodelling) : []),
  ];
});

/** At the end of the curve nothing is pinned, so the view follows a run under way. */
const pinned = ref<number>();
const motion = ref<Motion>('still');
const last = computed(() => curve.value.force.length - 1);
const step = computed({
  get: () => pinned.value ?? last.value,
  set: (wanted) => (pinned.value = wanted < last.value ? wanted : undefined),
});
const plotted = computed(() => [
  { run, curve: curve.value, colour: theme.colours.accent, label: 'Test machine' },
]);
</script>

<template>
  <div class="run" :class="{ stepped }">
    <ViewPane title="3D">
      <template #tools><DisplayTools :model-value="display" /></template>
      <RunScene :model-value="display" :run :step :motion :at-end="pinned === undefined" />
    </ViewPane>
    <div v-if="stepped || run.summary" class="charts">
      <CurvePane v-if="plots" :plotted :steps="[step]" :error style="flex: 2" @pick="step = $event" />
      <XrayPane
        v-else-if="stepped"
        :run-id="run.id"
        :step="pinned === undefined && run.summary ? undefined : step - 1"
        style="flex: 2"
      />
      <ChartsPane
        v-if="charts.length > 0"
        :title="run.summary?.scatter ? 'Samples' : 'Statistics'"
        :charts
        style="flex: 2"
      />
      <ConvergencePane
        v-if="run.summary && !(stepped && charts.length > 0)"
        :convergence="run.summary.solver"
        :stepped
        style="flex: 1"
      />
    </div>
    <StepSlider
      v-if="stepped"
      v-model="step"
      :curve
      :plots
      :counts-events="isDamage(run.definition.analysis)"
      @moving="motion = $event"
    />
  </div>
</template>

<style scoped>
.run {
  display: grid;
  grid-template-rows: minmax(0, 1fr) 210px;
  gap: 8px;
}
.stepped {
  grid-template: minmax(0, 1fr) auto / minmax(0, 3fr) minmax(0, 2fr);
}
.charts {
  display: flex;
  gap: 8px;
}
.stepped .charts {
  flex-direction: column;
}
</style>
