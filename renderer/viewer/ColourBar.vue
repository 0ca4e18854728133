<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../main/study/format.ts';
import type { ColourScale } from './colours.ts';

/** `extremes` are the values' own, which may lie past the scale's ends. */
const { scale, extremes } = defineProps<{ title: string; scale: ColourScale; extremes?: [number, number] }>();

/** So many numbers fit under their own colours. */
const MOST_NAMED = 12;
const namesEach = computed(() => scale.stepped && scale.colours.length <= MOST_NAMED);

const stops = computed(() =>
  scale.stepped
    ? scale.colours.map((colour, index, { length }) => `${colour} 0 ${(100 * (index + 1)) / length}%`)
    : scale.colours,
);

const ticks = computed(() => {
  const [low, high] = scale.range;
  if (namesEach.value) return scale.colours.map((_, index) => low + index);
  if (scale.stepped) return [low, Math.round((low + high) / 2), high];
  const [min, max] = extremes ?? scale.range;
  return [
    `${min < low ? '≤ ' : ''}${formatNumber(low, 3)}`,
    formatNumber((low + high) / 2, 3),
    `${max > high ? '≥ ' : ''}${formatNumber(high, 3)}`,
  ];
});
</script>

<template>
  <figure role="group" aria-label="Colour bar">
    <figcaption class="row">
      <span class="grow clip">{{ title }}</span><span class="row control"><slot /></span>
    </figcaption>
    <div class="bar" :style="{ background: `linear-gradient(to right, ${stops.join()})` }" />
    <div :class="namesEach ? 'names' : 'ticks'">
      <span v-for="(tick, index) in ticks" :key="index">{{ tick }}</span>
    </div>
  </figure>
</template>

<style scoped>
figure {
  position: absolute;
  right: 8px;
  bottom: 6px;
  width: min(280px, 100% - 84px);
  margin: 0;
  padding: 4px 8px 2px;
  border-radius: 6px;
  background: color-mix(in srgb, var(--view) 85%, transparent);
  font-size: 12px;
}
.bar {
  height: 10px;
  margin: 3px 0 2px;
  border-radius: 2px;
}
.names {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  text-align: center;
}
.ticks {
  display: grid;
  grid-template-columns: 1fr auto 1fr;
}
.ticks :last-child {
  text-align: right;
}
</style>
