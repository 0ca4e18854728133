<script setup lang="ts">
import { NButton, NCheckbox, NModal } from 'naive-ui';
import { computed } from 'vue';
import { hasSteps } from '../../main/study/analysis.ts';
import { ALL_FORMATS, FORMATS, hasDeck, REPORT_FORMATS, type Format } from '../../main/study/outputs.ts';
import { statusWord, type RunEntry } from '../../main/study/run.ts';
import FieldRow from '../form/FieldRow.vue';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';
import { useExportDialog } from '../state/export.ts';
import { fileName, usePathChooser } from '../state/paths.ts';
import { useWorkspace } from '../state/workspace.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import { useExported } from './useExported.ts';

const [dialog, workspace, attempt, exported] = [
  useExportDialog(),
  useWorkspace(),
  useAttempt(),
  useExported(),
];
const { choose } = usePathChooser();

const FRAMES = [0, 10, 20, 50, 100, 200].map((value) => ({
  value,
  label: value ? `${value} frames` : 'None',
}));

const run = computed(() => workspace.contents?.runs.find(({ id }) => id === dialog.runId));
const hasStates = computed(() => hasSteps(run.value?.definition.analysis));
const frames = computed(() => (hasStates.value && dialog.frames) || undefined);
const isOffered = (format: Format): boolean =>
  format === 'inp'
    ? run.value !== undefined && hasDeck(run.value.definition)
    : Boolean(run.value?.summary) || !REPORT_FORMATS.some((report) => report === format);
const formats = computed(() => dialog.formats.filter(isOffered));

function include(format: Format, wanted: boolean): void {
  dialog.formats = ALL_FORMATS.filter((other) =>
    other === format ? wanted : dialog.formats.includes(other),
  );
}

async function write({ id, study }: RunEntry): Promise<void> {
  const wanted = { runId: id, formats: formats.value, frames: frames.value };
  dialog.runId = undefined;
  const title = 'Export the results to a new folder';
  const folder = await choose({
    title,
    action: 'Export',
    kind: 'save',
    name: fileName(`${study} run ${id}`),
  });
  if (folder === null) return;
  const { length } = await api.exportRun({ ...wanted, folder });
  exported(`${length} ${length === 1 ? 'file' : 'files'}`, folder, wanted.formats.includes('pdf'));
}
</script>

<template>
  <NModal
    v-if="run"
    show
    preset="card"
    :title="`Export run ${run.id}`"
    style="width: 560px"
    @update:show="dialog.runId = undefined"
  >
    <form class="stack" @submit.prevent="attempt(() => run && write(run))">
      <p v-if="!run.summary" class="muted">
        This run is {{ statusWord(run) }}, so it has no report and no fields.
      </p>
      <div class="formats" role="group" aria-label="What to write">
        <template v-for="format in ALL_FORMATS" :key="format">
          <NCheckbox
            :checked="formats.includes(format)"
            :disabled="!isOffered(format)"
            :aria-describedby="`about-${format}`"
            @update:checked="include(format, $event)"
            >{{ FORMATS[format].label }}</NCheckbox
          >
          <span :id="`about-${format}`" class="muted">{{ FORMATS[format].about }}</span>
        </template>
      </div>
      <FieldRow
        v-if="hasStates"
        class="series"
        label="VTK time series"
        help="States along the curve, to play in ParaView. Each takes one solve to rebuild."
      >
        <ChoiceInput
          list
          label="Time series"
          :model-value="dialog.frames"
          :options="FRAMES"
          @update:model-value="dialog.frames = $event ?? 0"
        />
      </FieldRow>
      <div class="row" style="justify-content: end">
        <NButton @click="dialog.runId = undefined">Cancel</NButton>
        <NButton type="primary" attr-type="submit" :disabled="formats.length === 0 && !frames"
          >Choose a folder…</NButton
        >
      </div>
    </form>
  </NModal>
</template>

<style scoped>
.formats,
.stack .series {
  display: grid;
  grid-template-columns: 200px 1fr;
  align-items: center;
  gap: 8px 6px;
}
</style>
