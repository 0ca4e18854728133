<script setup lang="ts">
import { NCheckbox, NCheckboxGroup, NInput, NSwitch } from 'naive-ui';
import { computed } from 'vue';
import { AXES } from '../../main/study/geometry.ts';
import { useStudy } from '../state/study.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useProblem } from './useProblem.ts';
import FieldRow from './FieldRow.vue';
import JsonInput from './JsonInput.vue';
import { blankMeaning, helpOf, labelOf, spellOut, unitOf, valuesUnit } from './labels.ts';
import { valueAt } from './paths.ts';
import { asVariant, choicesOf, shapeAt, tagOf, takesNumber } from './shape.ts';

/** The control for one value of the study, chosen from its schema. */
const props = defineProps<{
  path: string;
  label?: string;
  unit?: string;
  placeholder?: string;
  /** What a text or a list of words may hold, where the schema cannot know. */
  words?: string[];
  /** The word that holds while none is chosen. */
  implied?: string | undefined;
  /** For the tag of a union: what each kind begins with. */
  starting?: (kind: string) => object | undefined;
}>();
const study = useStudy();

const shape = computed(() => shapeAt(study.draft, props.path) ?? {});
const parent = computed(() => {
  const cut = props.path.lastIndexOf('.');
  const path = props.path.slice(0, Math.max(cut, 0));
  return { path, key: props.path.slice(cut + 1), shape: shapeAt(study.draft, path) ?? {} };
});
const name = computed(() => props.label ?? labelOf(props.path));
const units = computed(
  () =>
    props.unit ??
    unitOf(props.path, shape.value, valuesUnit(study.draft, props.path, study.scan?.header.unit)),
);
const error = useProblem(() => props.path);
const value = computed(() => study.get(props.path) ?? undefined);
const choice = computed(
  () =>
    (value.value ??
      props.implied ??
      shape.value.default ??
      valueAt(parent.value.shape.default, parent.value.key)) as string | undefined,
);
const typedAt = (path: string): number | string | undefined =>
  (study.get(path) ?? undefined) as number | string | undefined;
const hint = computed(() => {
  if (typeof shape.value.default === 'number') return String(shape.value.default);
  if (parent.value.shape.required?.includes(parent.value.key)) return '';
  return props.placeholder ?? blankMeaning(props.path);
});

const offered = computed(
  () => props.words ?? choicesOf(shape.value.items === false ? undefined : shape.value.items),
);

const control = computed(() => {
  const { type, anyOf } = shape.value;
  const { prefixItems } =
    anyOf?.find((member) => member.prefixItems && Array.isArray(value.value)) ?? shape.value;
  if (choicesOf(shape.value).length > 0 || (type === 'string' && props.words)) return 'choice';
  if (offered.value.length > 0) return 'words';
  if (prefixItems?.length === AXES.length && prefixItems.every(takesNumber)) return 'vector';
  if (takesNumber(shape.value) && typeof value.value !== 'object') return 'number';
  return type === 'boolean' || type === 'string' ? type : 'json';
});

/** What each kind was left with, so that trying another loses nothing. */
const leftBehind = new Map<unknown, object>();

function set(now: unknown): void {
  const { path, key, shape: union } = parent.value;
  if (tagOf(union) !== key) {
    study.set(props.path, now);
    return;
  }
  const held = study.get(path) ?? union.default;
  leftBehind.set(choice.value, held as object);
  study.set(
    path,
    asVariant(union, held, key, now as string, leftBehind.get(now) ?? props.starting?.(now as string)),
  );
}

function setComponent(axis: number, now: unknown): void {
  const all = AXES.map((_, index) => (index === axis ? now : study.get(`${props.path}.${index}`)) ?? null);
  set(all.every((entry) => entry === null) && !shape.value.anyOf ? undefined : all);
}
</script>

<template>
  <FieldRow
    :label="control === 'vector' && units ? `${name} (${units})` : name"
    :help="helpOf(path, shape)"
    :error
    :wide="control === 'vector' || control === 'json'"
  >
    <ChoiceInput
      v-if="control === 'choice'"
      :model-value="choice"
      :label="name"
      :options="
        (words ?? choicesOf(shape)).map((word) => ({ value: word, label: words ? word : spellOut(word) }))
      "
      :placeholder="hint || undefined"
      @update:model-value="set"
    />
    <NCheckboxGroup
      v-else-if="control === 'words'"
      :value="(value ?? shape.default ?? []) as string[]"
      size="small"
      :aria-label="name"
      @update:value="set"
    >
      <NCheckbox v-for="word in offered" :key="word" :value="word" :label="word" />
    </NCheckboxGroup>
    <NumberInput
      v-else-if="control === 'number'"
      :model-value="typedAt(path)"
      :label="name"
      :unit="units"
      :placeholder="hint"
      :invalid="error !== undefined"
      @update:model-value="set"
    />
    <div v-else-if="control === 'vector'" class="row">
      <NumberInput
        v-for="(axis, index) in AXES"
        :key="axis"
        :model-value="typedAt(`${path}.${index}`)"
        :label="`${name} ${axis}`"
        :unit="axis"
        :invalid="study.problems.some(({ key }) => key === path || key === `${path}.${index}`)"
        @update:model-value="setComponent(index, $event)"
      />
    </div>
    <NSwitch
      v-else-if="control === 'boolean'"
      size="small"
      :value="(value ?? shape.default) === true"
      :aria-label="name"
      @update:value="set"
    />
    <NInput
      v-else-if="control === 'string'"
      size="small"
      :value="(value ?? '') as string"
      :placeholder="hint"
      :status="error ? 'error' : undefined"
      :input-props="{ 'aria-label': name }"
      @update:value="set($event || undefined)"
    />
    <JsonInput v-else :model-value="value" :label="name" @update:model-value="set" />
  </FieldRow>
</template>
