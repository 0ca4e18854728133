<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { computed, ref } from 'vue';
import { InputError } from '../../main/study/errors.ts';
import { formatCount, formatSize } from '../../main/study/format.ts';
import { shownParticles, solidGrid, solidWarnings, type VoxelledSolid } from '../../main/study/solid.ts';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';
import { useShapeDialog } from '../state/shape.ts';
import { useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { useWorkspace } from '../state/workspace.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import PanelSection from '../ui/PanelSection.vue';
import AggregateFields from './AggregateFields.vue';
import { provideDraft } from './draft.ts';
import LatticeFields from './LatticeFields.vue';
import OutlineFields from './OutlineFields.vue';
import PackingFields from './PackingFields.vue';
import { STARTERS, type Content } from './starters.ts';

const CONTENTS: { value: Content; label: string }[] = [
  { value: 'plain', label: 'Plain' },
  { value: 'concrete', label: 'Concrete' },
  { value: 'lattice', label: 'Rods' },
];

const [dialog, study, step, workspace, attempt] = [
  useShapeDialog(),
  useStudy(),
  useStep(),
  useWorkspace(),
  useAttempt(),
];

const changed = dialog.purpose === 'change' ? study.entry : undefined;
const { shape, spacing } = (changed ? study.get('scan') : STARTERS.plain) as VoxelledSolid;
const draft = provideDraft({ shape, spacing });
const { solid } = draft;
const content = ref<Content>(
  shape.lattice ? 'lattice' : (shape.aggregates ?? shape.voids) ? 'concrete' : 'plain',
);

/** Each kind has sizes of its own, and is found again as it was left. */
const left: Record<Content, { shape: unknown; spacing: unknown }> = { ...STARTERS };
function switchTo(wanted: Content = 'plain'): void {
  left[content.value] = { shape: draft.get('shape'), spacing: draft.get('spacing') };
  content.value = wanted;
  draft.set('shape', left[wanted].shape);
  draft.set('spacing', left[wanted].spacing);
}

const outlook = computed(() => {
  if (!solid.value) return '';
  const count = Number(shownParticles(solid.value).toPrecision(2));
  const particles = count > 0 ? `, about ${formatCount(count)} particles` : '';
  return [
    `${formatSize(solidGrid(solid.value).dims)} voxels${particles}.`,
    ...solidWarnings(solid.value),
  ].join(' ');
});

async function store(wanted: VoxelledSolid): Promise<void> {
  await study.save();
  if (changed) {
    await api.changeShape({ studyId: changed.id, ...wanted });
    await workspace.refresh();
  } else {
    await study.open(await api.addShape(wanted));
    // A plain shape has nothing to look at or to segment.
    step.current = content.value === 'plain' ? 'materials' : 'scan';
  }
}

/** The dialog stays until the specimen is made, so that a packing that jams loses no typing. */
const making = ref(false);
async function make(): Promise<void> {
  if (!solid.value || making.value) return;
  making.value = true;
  try {
    await store(solid.value);
    dialog.purpose = undefined;
  } catch (error) {
    if (!(error instanceof InputError && error.key?.endsWith('.fraction'))) throw error;
    draft.refuse({ key: error.key, message: error.message });
  } finally {
    making.value = false;
  }
}
</script>

<template>
  <NModal
    show
    preset="card"
    title="Generate a specimen"
    :mask-closable="false"
    :style="{ width: { plain: '400px', lattice: '720px', concrete: '1040px' }[content], maxWidth: '96vw' }"
    @update:show="dialog.purpose = undefined"
  >
    <form class="stack" @submit.prevent="attempt(make)">
      <div class="columns">
        <div class="stack">
          <PanelSection title="Made of">
            <ChoiceInput
              :model-value="content"
              label="Made of"
              :options="CONTENTS"
              @update:model-value="switchTo"
            />
          </PanelSection>
          <OutlineFields />
        </div>
        <template v-if="content === 'concrete'">
          <div class="stack"><AggregateFields /></div>
          <div class="stack"><PackingFields /></div>
        </template>
        <div v-if="content === 'lattice'" class="stack"><LatticeFields /></div>
      </div>
      <div class="row">
        <p class="grow muted" role="status">{{ outlook }}</p>
        <NButton type="primary" attr-type="submit" :disabled="!solid" :loading="making">
          {{ changed ? 'Change' : 'Make' }} the specimen
        </NButton>
      </div>
    </form>
  </NModal>
</template>

<style scoped>
.columns {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  align-items: start;
  gap: 28px;
  max-height: calc(100vh - 190px);
  padding: 2px;
  overflow-y: auto;
}
.columns > .stack {
  gap: 18px;
}
</style>
