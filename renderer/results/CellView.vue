<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ListedRun } from '../../main/api/workspace.ts';
import type { Homogenisation } from '../../main/study/homogenisation.ts';
import { homogenisationTables, sizeCharts } from '../../main/study/homogenised.ts';
import type { Summary } from '../../main/study/result.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import ViewPane from '../ui/ViewPane.vue';
import ChartsPane from './ChartsPane.vue';
import ConvergencePane from './ConvergencePane.vue';
import DisplayTools from './DisplayTools.vue';
import ModulusScene from './ModulusScene.vue';
import RunScene from './RunScene.vue';
import ShownTables from './ShownTables.vue';
import { useDisplay } from './useDisplay.ts';

/** What a homogenisation found. */
const { run, summary, found } = defineProps<{ run: ListedRun; summary: Summary; found: Homogenisation }>();
const display = useDisplay(() => [run]);
const tables = computed(() => homogenisationTables(summary));
const charts = computed(() => sizeCharts(found));

const SUBJECTS = [
  { value: 'modulus', label: 'Directions' },
  { value: 'cell', label: 'Cell' },
];
const subject = ref('modulus');
const compliance = computed(() => (subject.value === 'modulus' ? found.compliance : undefined));
</script>

<template>
  <div class="cell">
    <ViewPane title="Effective properties" style="grid-row: span 2"><ShownTables :tables /></ViewPane>
    <ViewPane title="3D">
      <template #tools>
        <ChoiceInput v-if="found.compliance" v-model="subject" label="Subject" :options="SUBJECTS" />
        <DisplayTools v-if="!compliance" :model-value="display" />
      </template>
      <ModulusScene v-if="compliance" :compliance />
      <RunScene v-else :model-value="display" :run :step="-1" motion="still" at-end />
    </ViewPane>
    <ChartsPane v-if="charts.length > 0" title="Size" :charts />
    <ConvergencePane v-else-if="summary.solver.history.length > 0" :convergence="summary.solver" stepped />
  </div>
</template>

<style scoped>
.cell {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) minmax(0, 1fr);
  gap: 8px;
}
.cell > :nth-child(3) {
  height: 240px;
}
</style>
