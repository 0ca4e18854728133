<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../main/study/format.ts';
import FieldRow from '../form/FieldRow.vue';
import StudyFields from '../form/StudyFields.vue';
import { useStudy } from '../state/study.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import { levelsOf, usePhases } from './phases.ts';
import { usePreview } from './preview.ts';

const [study, preview, phases] = [useStudy(), usePreview(), usePhases()];

const METHODS = [
  { value: 'manual', label: 'By hand' },
  { value: 'otsu', label: 'Otsu' },
  { value: 'ridlerCalvard', label: 'Ridler–Calvard' },
  { value: 'local', label: 'Local' },
];
const kind = computed(() => (study.get('prepare.threshold.kind') ?? 'manual') as string);
const classOf = (path: string): number => Number(study.get(`${path}.class`));
/** Classes have their order before their values are found. */
const ranged = computed(() =>
  phases.value
    .filter(({ added }) => !added)
    .toSorted((a, b) => classOf(a.path) - classOf(b.path) || a.min - b.min || 0),
);
/** Otsu's method finds any number of classes; the others find two. */
const options = computed(() =>
  METHODS.map((method) => ({
    ...method,
    disabled: ranged.value.length > 2 && ['ridlerCalvard', 'local'].includes(method.value),
  })),
);

/** The phases keep the values that were found, so that those can be tuned. */
function keepFound(): void {
  const levels = preview.values && levelsOf(preview.values);
  for (const { path, min, max } of ranged.value) {
    if (levels && min <= max) {
      const below = (value: number): number => levels.snap(Math.floor(value / levels.step) * levels.step);
      const [automatic, typedMin] = [study.get(`${path}.class`) !== undefined, study.get(`${path}.min`)];
      if (automatic && min > -Infinity && min !== typedMin)
        study.set(`${path}.min`, levels.beside(below(min), 1));
      if (automatic && max < Infinity) study.set(`${path}.max`, below(max));
    }
    study.set(`${path}.class`, undefined);
  }
  study.set('prepare.threshold', undefined);
}

/** Whether the user has chosen to go on by hand, from values that are still being found. */
const leaving = ref(false);
async function byHand(): Promise<void> {
  const { opened } = study;
  await preview.settled();
  if (leaving.value && opened === study.opened) keepFound();
  leaving.value = false;
}

/** The phases take the brightest classes, in the order of their values. */
function choose(method: string | undefined): void {
  leaving.value = method === 'manual';
  if (leaving.value) {
    void byHand();
    return;
  }
  const order = ranged.value;
  const classes = method === 'otsu' ? order.length + 1 : 2;
  for (const [rank, { path }] of order.entries()) {
    for (const key of ['min', 'max']) study.set(`${path}.${key}`, undefined);
    study.set(`${path}.class`, classes - order.length + rank + 1);
  }
  const settings = method === 'otsu' ? { classes } : method === 'local' ? { radius: 5 } : {};
  study.set('prepare.threshold', { kind: method, ...settings });
}

const found = computed(() => {
  const values = preview.grey.current ? preview.values?.thresholds : undefined;
  return (
    values &&
    `${values.map((value) => formatNumber(value, 5)).join(', ')} ${preview.values?.header.unit ?? ''}`
  );
});
</script>

<template>
  <FieldRow
    label="Thresholds"
    help="A method sorts the values into classes, from 1 for the darkest, and each phase takes one"
  >
    <ChoiceInput
      list
      label="Thresholds"
      :model-value="leaving ? 'manual' : kind"
      :options
      @update:model-value="choose"
    />
  </FieldRow>
  <template v-if="kind !== 'manual'">
    <StudyFields path="prepare.threshold" :except="['kind']" />
    <FieldRow :label="kind === 'local' ? 'In even areas' : 'Found at'">
      <output aria-label="Thresholds found">{{ found ?? '…' }}</output>
    </FieldRow>
  </template>
</template>
