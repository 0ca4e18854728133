<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { NButton, NCheckbox, NCheckboxGroup, NInput, NModal, NSelect } from 'naive-ui';
import { computed, reactive, ref } from 'vue';
import { messageOf } from '../../main/study/errors.ts';
import { isWithin } from '../../main/study/paths.ts';
import {
  combinations,
  readValues,
  withSettings,
  type Setting,
  type Variation,
} from '../../main/study/sweep.ts';
import { studyProblems } from '../../main/study/parse.ts';
import { spellOut } from '../form/labels.ts';
import { STEPS } from '../shell/steps.ts';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';
import { useOverlay } from '../state/overlays.ts';
import { useOverview } from '../state/overview.ts';
import { stepOf, useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { useWorkspace } from '../state/workspace.ts';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { parametersOf } from './parameters.ts';

const [study, overview, overlay, step] = [useStudy(), useOverview(), useOverlay(), useStep()];
const [workspace, attempt] = [useWorkspace(), useAttempt()];

const parameters = parametersOf(study.draft);
const options = [...Map.groupBy(parameters, ({ key }) => stepOf(key))].map(([name, own]) => ({
  type: 'group',
  key: name,
  label: STEPS[name].label,
  children: own.map(({ key, label }) => ({ value: key, label })),
}));

interface Row {
  key: string | null;
  text: string;
  words: string[];
}
const blank = (): Row => ({ key: null, text: '', words: [] });
const rows = reactive([blank()]);
const scanIds = ref(study.scan ? [study.scan.id] : []);
const whole = ref(false);
const parameterOf = (row: Row): (typeof parameters)[number] | undefined =>
  parameters.find(({ key }) => key === row.key);

function read(row: Row): { values?: Setting[]; error?: string } {
  const { key, choices = [] } = parameterOf(row) ?? {};
  if (key === undefined) return {};
  if (choices.length > 0)
    return row.words.length > 1 ? { values: choices.filter((word) => row.words.includes(word)) } : {};
  if (row.text.trim() === '') return {};
  try {
    const values = readValues(row.text);
    for (const value of values) {
      const problem = studyProblems(withSettings(study.draft, { [key]: value })).find((one) =>
        isWithin(key, one.key),
      );
      if (problem) return { error: problem.message };
    }
    return { values };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
const readings = computed(() => rows.map(read));

const plan = computed((): { variations?: Variation[]; text: string } => {
  const variations = rows.flatMap(({ key }, index) =>
    key === null ? [] : { key, values: readings.value[index]?.values ?? [] },
  );
  if (variations.some(({ values }) => values.length === 0))
    return { text: 'Give each parameter at least two values.' };
  if (scanIds.value.length === 0) return { text: 'Choose a specimen.' };
  if (variations.length === 0 && scanIds.value.every((id) => id === study.scan?.id))
    return {
      text: overview.specimens.length > 1 ? 'Choose a parameter, or more specimens.' : 'Choose a parameter.',
    };
  try {
    const count = combinations(variations, scanIds.value.length).length * scanIds.value.length;
    return { variations, text: count === 1 ? '1 run' : `${count} runs` };
  } catch (error) {
    return { text: messageOf(error) };
  }
});

const ids = computed(() => overview.specimens.map(({ id }) => id));

async function submit(): Promise<void> {
  const { variations } = plan.value;
  if (!variations || !study.entry) return;
  await study.save();
  const chosen = ids.value.filter((id) => scanIds.value.includes(id));
  const id = await api.startSweep({
    studyId: study.entry.id,
    variations,
    scanIds: chosen,
    whole: whole.value,
  });
  await workspace.refresh();
  [overview.sweepId, step.current, overlay.shown] = [id, 'overview', undefined];
}

/** A second click must not start a second sweep. */
const starting = ref(false);
async function start(): Promise<void> {
  if (starting.value) return;
  starting.value = true;
  await submit().finally(() => (starting.value = false));
}
</script>

<template>
  <NModal
    show
    preset="card"
    :title="`Sweep “${study.entry?.name}”`"
    :mask-closable="false"
    style="width: 680px; margin-top: 10vh; overflow-wrap: anywhere"
    @update:show="overlay.shown = undefined"
  >
    <form class="stack" style="gap: 18px" @submit.prevent="attempt(start)">
      <PanelSection title="Parameters">
        <p class="muted">The study is run once for each combination of their values.</p>
        <div v-for="(row, index) in rows" :key="index" class="parameter">
          <NSelect
            v-model:value="row.key"
            size="small"
            filterable
            placeholder="Choose or type a parameter"
            role="combobox"
            :aria-label="`Parameter ${index + 1}`"
            :options
            :consistent-menu-width="false"
            @update:value="row.words = [...(parameterOf(row)?.choices ?? [])]"
          />
          <NCheckboxGroup v-if="parameterOf(row)?.choices.length" v-model:value="row.words" size="small">
            <NCheckbox
              v-for="word in parameterOf(row)?.choices"
              :key="word"
              :value="word"
              :label="spellOut(word)"
            />
          </NCheckboxGroup>
          <NInput
            v-else
            v-model:value="row.text"
            size="small"
            placeholder="10; 20; 50  or  from:step:to"
            :disabled="row.key === null"
            :status="readings[index]?.error ? 'error' : undefined"
            :input-props="{ 'aria-label': `Values ${index + 1}`, spellcheck: false }"
          >
            <template #suffix
              ><span class="muted">{{ parameterOf(row)?.unit }}</span></template
            >
          </NInput>
          <IconButton :icon="X" :label="`Remove parameter ${index + 1}`" @click="rows.splice(index, 1)" />
          <p v-if="readings[index]?.error" class="under error" role="alert">{{ readings[index].error }}</p>
          <p v-else-if="row.key && !parameterOf(row)?.choices.length" class="under muted clip">
            Now {{ study.get(row.key) ?? 'not set' }}.
            <template v-if="readings[index]?.values"
              >Runs with {{ readings[index].values.join('; ') }}.</template
            >
          </p>
        </div>
        <NButton text type="primary" size="small" style="align-self: start" @click="rows.push(blank())"
          ><Plus :size="14" />&nbsp;Add a parameter</NButton
        >
      </PanelSection>
      <PanelSection title="Specimens">
        <template #actions>
          <NButton v-if="ids.length > 1" text type="primary" size="small" @click="scanIds = [...ids]"
            >Choose all</NButton
          >
        </template>
        <NCheckboxGroup v-model:value="scanIds" size="small" class="specimens">
          <NCheckbox v-for="{ id, name } in overview.specimens" :key="id" :value="id" :label="name" />
        </NCheckboxGroup>
        <p v-if="ids.length === 1" class="muted">Import more scans to run this study on each of them.</p>
        <template v-else-if="scanIds.some((id) => id !== study.scan?.id)">
          <p class="muted">
            Each other specimen gets a copy of the study, with the voxel size, crop, mask and brush strokes of
            its own last study.
          </p>
          <NCheckbox v-model:checked="whole" size="small"
            >Take those from this study too, as the scans are alike</NCheckbox
          >
        </template>
      </PanelSection>
      <div class="row">
        <p class="grow muted" role="status">{{ plan.text }}</p>
        <NButton @click="overlay.shown = undefined">Cancel</NButton>
        <NButton type="primary" attr-type="submit" :disabled="!plan.variations" :loading="starting"
          >Run the sweep</NButton
        >
      </div>
    </form>
  </NModal>
</template>

<style scoped>
.parameter {
  display: grid;
  grid-template-columns: 270px minmax(0, 1fr) auto;
  align-items: center;
  gap: 2px 8px;
}
.under {
  grid-column: 1 / -1;
  font-size: 12px;
}
.error {
  color: var(--error);
}
.specimens {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 4px 12px;
  max-height: 24vh;
  overflow-y: auto;
}
</style>
