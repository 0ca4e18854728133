<script setup lang="ts">
import { FileSpreadsheet, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { hasCurve } from '../../main/study/analysis.ts';
import { formatNumber } from '../../main/study/format.ts';
import { DISPLACEMENT, isAgainst, measuredPeak } from '../../main/study/measured.ts';
import { gaugeNames } from '../../main/study/test.ts';
import { useAttempt, useConfirm } from '../shell/useAttempt.ts';
import { usePathChooser } from '../state/paths.ts';
import { useRuns } from '../state/runs.ts';
import IconButton from '../ui/IconButton.vue';
import { useComparison } from './comparison.ts';
import { useMeasured } from './measured.ts';
import MeasuredDialog from './MeasuredDialog.vue';

const [runs, comparison, measured, paths] = [useRuns(), useComparison(), useMeasured(), usePathChooser()];
const [attempt, confirm] = [useAttempt(), useConfirm()];

const abscissas = computed(() => [
  DISPLACEMENT,
  ...(runs.shown ? gaugeNames(runs.shown.definition.test) : []),
]);
const isPlotted = computed(() => comparison.others.length > 0 || hasCurve(runs.shown?.definition.analysis));
const path = ref<string | null>(null);

async function choose(): Promise<void> {
  path.value = await paths.choose({
    title: 'Add a measured curve',
    action: 'Open',
    kind: 'file',
    formats: [{ name: 'Tables as text', extensions: ['csv', 'tsv', 'txt', 'dat', 'asc'] }],
  });
}

async function remove({ id, name }: { id: number; name: string }): Promise<void> {
  if (await confirm(`Delete the curve "${name}"?`, 'It is removed from the project. Its file stays.'))
    await measured.remove(id);
}
</script>

<template>
  <template v-if="isPlotted">
    <div v-for="curve in measured.curves" :key="curve.id" class="row">
      <i :style="{ background: measured.colourOf(curve) }" />
      <div class="grow" :title="curve.source">
        <p class="clip">{{ curve.name }}</p>
        <p class="muted">
          Peak
          {{
            measuredPeak(curve)
              .map((load) => formatNumber(load))
              .join(' to ')
          }}
          N, against {{ curve.against
          }}{{ abscissas.some((name) => isAgainst(curve, name)) ? '' : ', which this run does not record' }}
        </p>
      </div>
      <IconButton
        :icon="Trash2"
        :label="`Delete the curve ${curve.name}`"
        @click="attempt(() => remove(curve))"
      />
    </div>
    <NButton size="small" @click="attempt(choose)"
      ><FileSpreadsheet :size="14" />&ensp;Add a measured curve…</NButton
    >
  </template>
  <MeasuredDialog
    v-if="path && runs.shown"
    :path
    :study-id="runs.shown.studyId"
    :abscissas
    @close="path = null"
  />
</template>

<style scoped>
i {
  flex: none;
  width: 16px;
  height: 2px;
}
.muted {
  font-size: 12px;
}
</style>
