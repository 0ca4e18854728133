<script setup lang="ts">
import { Download, Trash2 } from '@lucide/vue';
import { NAlert, NButton } from 'naive-ui';
import { computed } from 'vue';
import { energyBalance, sawToothLaws } from '../../main/study/damage.ts';
import {
  formatCount,
  formatNumber,
  formatPercent,
  formatSeconds,
  STOP_REASONS,
  SUMMARY_NUMBERS,
  summaryQuantities,
  withUnit,
  type Quantity,
} from '../../main/study/format.ts';
import { cellQuantities } from '../../main/study/homogenised.ts';
import { measureGroups, measureQuantity } from '../../main/study/measures.ts';
import { meshQuantities } from '../../main/study/mesh-facts.ts';
import { heading } from '../../main/study/outcomes.ts';
import { rankQuantities } from '../../main/study/ranks.ts';
import type { Summary } from '../../main/study/result.ts';
import { statusWord } from '../../main/study/run.ts';
import { scatterQuantities, spreadsOf } from '../../main/study/scattered.ts';
import { statisticsQuantities } from '../../main/study/statistics.ts';
import { useAttempt, useConfirm } from '../shell/useAttempt.ts';
import { useCommands } from '../shell/useCommands.ts';
import { api } from '../state/api.ts';
import { useRuns } from '../state/runs.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import FactList from '../ui/FactList.vue';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { formatTime } from '../ui/time.ts';
import CompareSection from './CompareSection.vue';
import GoOn from './GoOn.vue';

const runs = useRuns();
const { can, perform } = useCommands();
const [attempt, confirm] = [useAttempt(), useConfirm()];

const UNFINISHED: Record<string, string | undefined> = {
  paused: 'This run is paused. It can be resumed at any time, also after a restart.',
  running: 'The run is under way. Its summary comes when it ends.',
  cancelled: 'This run was cancelled. What it had found is kept.',
  interrupted: 'This run was broken off when its program stopped. What it had found is kept.',
};

const options = computed(() =>
  runs.all
    .map((run) => ({
      value: run.id,
      label: `Run ${run.id}, ${statusWord(run)}, ${formatTime(run.startedAt)}`,
    }))
    .reverse(),
);

interface Fact {
  label: string;
  text: string;
}

const fact = (quantity: Quantity): Fact => ({ label: quantity.label, text: withUnit(quantity) });

function sections(summary: Summary): Record<string, Fact[]> {
  const group = (name: Parameters<typeof summaryQuantities>[1]): Fact[] =>
    summaryQuantities(summary, name).map(fact);
  return {
    Summary: [
      ...group('result'),
      ...(summary.gauges ?? []).flatMap(({ name, atPeak, reading }) =>
        atPeak === undefined
          ? { label: `Gauge ${name}`, text: `${formatNumber(reading)} mm` }
          : [
              { label: `${name} at the peak`, text: `${formatNumber(atPeak)} mm` },
              { label: `${name} at the end`, text: `${formatNumber(reading)} mm` },
            ],
      ),
    ],
    Scatter: summary.scatter ? scatterQuantities(summary.scatter).map(fact) : [],
    'Mean ± deviation': (summary.scatter ? spreadsOf(summary.scatter) : []).map(([key, { mean, cov }]) => ({
      label: heading(SUMMARY_NUMBERS[key]),
      text: `${formatNumber(mean)}\u00a0±\u00a0${formatNumber(100 * cov, 2)}%`,
    })),
    Cell: summary.homogenisation ? cellQuantities(summary.homogenisation).map(fact) : [],
    'Forces and stresses': summary.statistics ? statisticsQuantities(summary.statistics).map(fact) : [],
    'Damage by phase': (summary.damageByPhase ?? []).flatMap(
      ({ name, damaged, broken, dissipatedEnergy }) => [
        { label: name, text: `${formatCount(damaged)} damaged, ${formatCount(broken)} broken` },
        { label: `Dissipated in ${name}`, text: `${formatNumber(dissipatedEnergy)} N mm` },
      ],
    ),
    'Energy balance': energyBalance(summary).map(fact),
    'Saw-tooth laws': sawToothLaws(summary).map(fact),
    ...Object.fromEntries(
      measureGroups(summary.morphometry ?? { regionVolume: 0 }).map(({ title, measures }) => [
        title,
        measures.map(measureQuantity).map(fact),
      ]),
    ),
    Model: [
      ...group('model'),
      ...summary.phases.map(({ name, volumeFraction }) => ({
        label: `Share of ${name}`,
        text: formatPercent(volumeFraction),
      })),
    ],
    Mesh: meshQuantities(summary).map(fact),
    Solver: [
      ...group('work'),
      ...(summary.sawTeeth && summary.band === undefined ? [{ label: 'Band', text: 'adaptive' }] : []),
      { label: 'Iterations', text: formatCount(summary.solver.iterations) },
      { label: 'Tolerance', text: formatNumber(summary.solver.tolerance) },
      { label: 'Time', text: formatSeconds(summary.seconds.total) },
      { label: 'Device', text: summary.device.name },
    ],
    Ranks: summary.ranks ? rankQuantities(summary.ranks).map(fact) : [],
  };
}

async function remove(id: number): Promise<void> {
  if (await confirm(`Delete run ${id}?`, 'Its results are removed from the project. The study stays.'))
    await api.removeRun({ id });
}
</script>

<template>
  <p v-if="!runs.shown" class="muted">This study has not been run yet.</p>
  <template v-else>
    <div class="stack" style="margin-top: -8px">
      <div class="row">
        <div class="grow">
          <ChoiceInput
            list
            label="Shown run"
            :model-value="runs.shown.id"
            :options
            @update:model-value="runs.chosenId = $event"
          />
        </div>
        <IconButton
          :icon="Trash2"
          label="Delete this run"
          :disabled="runs.shown.status === 'running'"
          @click="attempt(() => runs.shown && remove(runs.shown.id))"
        />
      </div>
      <GoOn :key="`${runs.shown.id} ${runs.shown.endedAt}`" :run="runs.shown" />
      <NButton size="small" :disabled="!can('exportRun')" @click="perform('exportRun')"
        ><Download :size="14" />&ensp;Export report and files…</NButton
      >
      <NAlert v-if="runs.shown.error" type="error" :show-icon="false">{{ runs.shown.error }}</NAlert>
      <NAlert v-if="UNFINISHED[statusWord(runs.shown)]" type="default" :show-icon="false">{{
        UNFINISHED[statusWord(runs.shown)]
      }}</NAlert>
      <NAlert v-if="runs.stale" type="warning" :show-icon="false"
        >The study has changed since this run.</NAlert
      >
    </div>
    <template v-if="runs.shown.summary">
      <template v-for="(facts, title, index) in sections(runs.shown.summary)" :key="title">
        <PanelSection v-if="facts.length > 0" :title>
          <FactList :facts />
          <p v-if="index === 0 && runs.shown.summary.stoppedBy" class="muted">
            {{ STOP_REASONS[runs.shown.summary.stoppedBy] }}.
          </p>
        </PanelSection>
        <PanelSection v-if="index === 0 && runs.shown.summary.warnings.length > 0" title="Warnings">
          <NAlert
            v-for="warning in runs.shown.summary.warnings"
            :key="warning"
            type="warning"
            :show-icon="false"
            >{{ warning }}</NAlert
          >
        </PanelSection>
        <CompareSection v-if="index === 0" />
      </template>
    </template>
    <CompareSection v-else />
  </template>
</template>
