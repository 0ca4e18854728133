<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { SIDES } from '../../main/study/box.ts';
import FieldRow from '../form/FieldRow.vue';
import { shapeAt } from '../form/shape.ts';
import StudyField from '../form/StudyField.vue';
import { useSpecimen } from '../state/specimen.ts';
import { useStudy } from '../state/study.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { ROLES, type Role } from './marks.ts';
import { edgeCracks, faces, movedTo, gaugeLines, thirds, type Place } from './starting.ts';

/** A list of things that lie between two points of the specimen. The slot holds each one's other fields. */
const { path, kind, fresh } = defineProps<{
  path: string;
  kind: Role;
  title: string;
  /** Shown while the list is empty. */
  about: string;
  /** What a new entry begins as. */
  fresh: object;
}>();
const [study, specimen] = [useStudy(), useSpecimen()];

const entries = computed(() => (study.get(path) ?? []) as object[]);
const noun = computed(() => ROLES[kind].label);
const PLACES: Partial<Record<Role, typeof faces>> = { gauge: gaugeLines, region: thirds, crack: edgeCracks };
const places = computed(() => (PLACES[kind] ?? faces)(specimen.extent));
const options = computed(() => places.value.map(({ label }) => ({ value: label, label })));

const SURFACES = [
  { value: '', label: 'All its solid' },
  ...SIDES.map((side) => ({ value: side, label: `Seen from ${side.replace('-', '−')}` })),
];

function placeOf(at: string): Place | undefined {
  const corners = JSON.stringify([study.get(`${at}.from`), study.get(`${at}.to`)]);
  return places.value.find(({ box }) => JSON.stringify([box.from, box.to]) === corners);
}

function moveTo(at: string, wanted: string | undefined): void {
  const place = places.value.find(({ label }) => label === wanted);
  if (place) study.set(at, movedTo(study.get(at) as Record<string, unknown>, placeOf(at), place));
}

function remove(index: number): void {
  study.set(path, entries.value.length > 1 ? entries.value.toSpliced(index, 1) : undefined);
}
</script>

<template>
  <PanelSection :title>
    <template #actions>
      <NButton
        text
        type="primary"
        size="small"
        :aria-label="`Add to ${title}`"
        @click="study.set(path, [...entries, fresh])"
      >
        <Plus :size="14" />&nbsp;Add
      </NButton>
    </template>
    <p v-if="entries.length === 0" class="muted">{{ about }}</p>
    <slot v-else name="all" />
    <div
      v-for="(at, index) in entries.map((_, index) => `${path}.${index}`)"
      :key="at"
      class="card stack"
      role="group"
      :aria-label="`${noun} ${index + 1}`"
      :style="{ borderLeft: `3px solid ${ROLES[kind].colour}`, gap: '8px' }"
      @focusin="specimen.edited = at"
      @focusout="specimen.edited = undefined"
    >
      <div class="row">
        <div class="grow">
          <ChoiceInput
            list
            label="Place"
            placeholder="Placed as typed below"
            :model-value="placeOf(at)?.label"
            :options
            @update:model-value="moveTo(at, $event)"
          />
        </div>
        <IconButton
          :icon="Trash2"
          :label="`Remove ${noun.toLowerCase()} ${index + 1}`"
          @click="remove(index)"
        />
      </div>
      <StudyField :path="`${at}.from`" unit="mm" />
      <StudyField :path="`${at}.to`" unit="mm" />
      <FieldRow
        v-if="shapeAt(study.draft, `${at}.side`)"
        label="Acts on"
        help="On a scan's rough face, draw a deep box and choose the surface that is seen from outside."
      >
        <ChoiceInput
          list
          label="Acts on"
          :model-value="(study.get(`${at}.side`) ?? '') as string"
          :options="SURFACES"
          @update:model-value="study.set(`${at}.side`, $event || undefined)"
        />
      </FieldRow>
      <slot :at />
    </div>
  </PanelSection>
</template>
