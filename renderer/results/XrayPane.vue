<script setup lang="ts">
import { ref, useTemplateRef, watchEffect } from 'vue';
import { AXES, type Axis } from '../../main/study/geometry.ts';
import { api } from '../state/api.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import { useLatest } from '../ui/useLatest.ts';
import ViewPane from '../ui/ViewPane.vue';
import SceneNotice from '../viewer/SceneNotice.vue';

/** With no step, the densities that the run stored at its end. */
const { runId, step } = defineProps<{ runId: number; step: number | undefined }>();
const axis = ref<Axis>('y');
const film = useLatest(() => ({ runId, step, axis: axis.value }), api.xray);
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');

watchEffect(() => {
  if (!film.answer || !canvas.value) return;
  const { width, height, values } = film.answer;
  const image = new ImageData(width, height);
  values.forEach((value, pixel) => image.data.set([255 * value, 255 * value, 255 * value, 255], 4 * pixel));
  Object.assign(canvas.value, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
});
</script>

<template>
  <ViewPane title="X-ray">
    <template #tools>
      <ChoiceInput
        v-model="axis"
        label="Seen along"
        :options="AXES.map((value) => ({ value, label: value }))"
      />
    </template>
    <SceneNotice v-if="film.error" :text="film.error" />
    <canvas v-else ref="canvas" role="img" aria-label="A simulated X-ray" />
  </ViewPane>
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  padding: 8px;
  background: black;
  object-fit: contain;
}
</style>
