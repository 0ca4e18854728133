<script setup lang="ts">
import { Download, Ruler } from '@lucide/vue';
import { NButton, NCheckbox, NSelect, NSwitch } from 'naive-ui';
import { computed } from 'vue';
import { useExported } from '../export/useExported.ts';
import FieldRow from '../form/FieldRow.vue';
import StudyFields from '../form/StudyFields.vue';
import { usePhases } from '../segment/phases.ts';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';
import { usePathChooser } from '../state/paths.ts';
import { useStudy } from '../state/study.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import PanelSection from '../ui/PanelSection.vue';
import { OWN, useMeasurement } from './measurement.ts';
import SieveField from './SieveField.vue';

const [study, phases, measurement] = [useStudy(), usePhases(), useMeasurement()];
const [attempt, exported, { choose }] = [useAttempt(), useExported(), usePathChooser()];

const PARTS = [
  { key: 'trabecular', title: 'Trabecular structure', label: 'Bone', none: 'All phases' },
  { key: 'pores', title: 'Pores', label: 'Also pores', none: 'Only the void' },
  { key: 'grading', title: 'Grading of aggregates', label: 'Aggregate', none: 'Choose' },
];

/** A study that names no part has the first two measured. */
const active = computed(() => {
  const named = PARTS.map(({ key }) => key).filter((key) => study.get(`morphometry.${key}`));
  return named.length > 0 ? named : ['trabecular', 'pores'];
});
const options = computed(() => phases.value.map(({ name }) => ({ value: name, label: name })));

function set(path: string, value: unknown): void {
  for (const key of active.value) study.set(`morphometry.${key}`, study.get(`morphometry.${key}`) ?? {});
  study.set(`morphometry.${path}`, value);
}

function setPhases(key: string, names: string[]): void {
  set(`${key}.phases`, names.length > 0 ? names : undefined);
}

function toggle(key: string, wanted: boolean): void {
  const last = phases.value.findLast(({ added }) => !added)?.name;
  set(key, wanted ? (key === 'grading' ? { phases: [last] } : {}) : undefined);
}

async function exportFiles(): Promise<void> {
  if (!study.entry) return;
  const title = 'Export the morphometry to a new folder';
  const folder = await choose({ title, action: 'Export', kind: 'save', name: 'morphometry' });
  if (folder === null) return;
  await api.exportMeasurement({ studyId: study.entry.id, folder });
  exported('the report and its tables', folder, true);
}
</script>

<template>
  <div class="stack" style="gap: 8px">
    <NButton type="primary" @click="attempt(measurement.measure)"
      ><Ruler :size="14" />&ensp;Measure now</NButton
    >
    <template v-if="measurement.shown">
      <ChoiceInput
        list
        label="Shown measurement"
        :model-value="measurement.shown.value"
        :options="measurement.results.map(({ value, label }) => ({ value, label }))"
        @update:model-value="measurement.chosen = $event ?? OWN"
      />
      <NButton v-if="measurement.shown.value === OWN" size="small" @click="attempt(exportFiles)"
        ><Download :size="14" />&ensp;Export report and CSV…</NButton
      >
      <p v-else class="muted">It is exported with its run, in the Results step.</p>
    </template>
  </div>
  <PanelSection title="What to measure">
    <div v-for="{ key, title, label, none } in PARTS" :key class="card stack" style="gap: 6px">
      <NCheckbox
        :checked="active.includes(key)"
        :disabled="active.join() === key"
        @update:checked="toggle(key, $event)"
        >{{ title }}</NCheckbox
      >
      <template v-if="active.includes(key)">
        <FieldRow :label>
          <NSelect
            multiple
            size="small"
            role="combobox"
            :aria-label="label"
            :placeholder="none"
            :options
            :value="(study.get(`morphometry.${key}.phases`) ?? []) as string[]"
            @update:value="setPhases(key, $event)"
          />
        </FieldRow>
        <SieveField v-if="key === 'grading'" />
        <StudyFields :path="`morphometry.${key}`" :except="['phases', 'sieves']" />
      </template>
    </div>
    <StudyFields path="morphometry" :except="PARTS.map(({ key }) => key)" />
    <FieldRow
      label="With every run"
      help="Runs measure what is chosen here. Switching this off restores the first choices"
    >
      <NSwitch
        size="small"
        aria-label="With every run"
        :value="study.get('morphometry') !== undefined"
        @update:value="study.set('morphometry', $event ? {} : undefined)"
      />
    </FieldRow>
  </PanelSection>
</template>
