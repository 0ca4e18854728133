<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { useEventListener, useIntervalFn } from '@vueuse/core';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { formatCount, formatNumber } from '../../main/study/format.ts';
import type { Curve } from '../../main/study/view.ts';
import IconButton from '../ui/IconButton.vue';
import SliderInput from '../ui/SliderInput.vue';
import type { Motion } from './useDisplay.ts';
import { peakOf } from './useCurve.ts';

const step = defineModel<number>({ required: true });
const { curve } = defineProps<{ curve: Curve; plots: boolean; countsEvents: boolean }>();
const emit = defineEmits<{ moving: [Motion] }>();
const last = computed(() => curve.force.length - 1);

const [FRAMES, FRAME_MS] = [120, 80];
const playback = useIntervalFn(
  () => {
    const next = step.value + Math.ceil(last.value / FRAMES);
    if (next >= last.value) playback.pause();
    step.value = Math.min(next, last.value);
  },
  FRAME_MS,
  { immediate: false },
);

const dragging = ref(false);
useEventListener(['pointerup', 'pointercancel', 'blur'], () => (dragging.value = false));
watch(
  (): Motion => (dragging.value ? 'dragged' : playback.isActive.value ? 'played' : 'still'),
  (moving) => emit('moving', moving),
);

function toggle(): void {
  if (playback.isActive.value) {
    playback.pause();
  } else {
    if (step.value === last.value) step.value = 0;
    playback.resume();
  }
}
</script>

<template>
  <div class="card row">
    <IconButton
      :icon="playback.isActive.value ? Pause : Play"
      :label="playback.isActive.value ? 'Stop playing' : 'Play'"
      @click="toggle"
    />
    <NButton v-if="plots" size="small" quaternary title="Go to the peak load" @click="step = peakOf(curve)"
      >Peak</NButton
    >
    <SliderInput v-model="step" class="grow" label="Step" :max="last" @pointerdown="dragging = true" />
    <output>
      <!-- Steps count from 0, as in curve.csv, and the curve begins a point before them. -->
      <span>{{ step === 0 ? 'Unloaded' : `Step ${formatCount(step - 1)} of ${formatCount(last - 1)}` }}</span>
      <span class="muted">
        {{ formatNumber(curve.force[step] ?? 0) }} N at {{ formatNumber(curve.displacement[step] ?? 0) }} mm{{
          countsEvents ? `, ${formatCount(curve.events[step] ?? 0)} events` : ''
        }}
      </span>
    </output>
  </div>
</template>

<style scoped>
.card {
  grid-column: 1 / -1;
  padding: 4px 12px 4px 8px;
}
output {
  display: grid;
  width: 270px;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}
</style>
