<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { useCommands } from '../shell/useCommands.ts';
import { useRuns } from '../state/runs.ts';
import EmptyState from '../ui/EmptyState.vue';
import CellView from './CellView.vue';
import CompareView from './CompareView.vue';
import { useComparison } from './comparison.ts';
import RunView from './RunView.vue';

const [runs, comparison] = [useRuns(), useComparison()];
const { can, perform } = useCommands();
</script>

<template>
  <CompareView
    v-if="runs.shown && comparison.others.length > 0"
    :key="[runs.shown, ...comparison.others].map(({ id }) => id).join(' and ')"
    :runs="[runs.shown, ...comparison.others]"
  />
  <CellView
    v-else-if="runs.shown?.summary?.homogenisation"
    :key="`cell ${runs.shown.id}`"
    :run="runs.shown"
    :summary="runs.shown.summary"
    :found="runs.shown.summary.homogenisation"
  />
  <RunView v-else-if="runs.shown" :key="runs.shown.id" :run="runs.shown" />
  <EmptyState
    v-else
    :icon="ChartLine"
    title="No results yet"
    text="Run the study to see its load curve, its crack and its stresses here."
  >
    <NButton type="primary" :disabled="!can('run')" @click="perform('run')">Run the study</NButton>
  </EmptyState>
</template>
