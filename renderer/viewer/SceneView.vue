<script setup lang="ts">
import { Camera as CameraIcon, Focus, Scissors } from '@lucide/vue';
import { refDebounced } from '@vueuse/core';
import { NButton, NSpin } from 'naive-ui';
import { computed, ref, useTemplateRef } from 'vue';
import { formatNumber } from '../../main/study/format.ts';
import { AXES, type Vec3 } from '../../main/study/geometry.ts';
import IconButton from '../ui/IconButton.vue';
import { useTheme } from '../ui/theme.ts';
import { HOME, poseFrom, rightOf, type Pose, type Ray } from './camera.ts';
import ClipPanel from './ClipPanel.vue';
import { AXIS_COLOURS } from './colours.ts';
import { edgesOf } from './edges.ts';
import LineLayer from './LineLayer.ts';
import type { CutChoice } from './useCut.ts';
import { useOrbit } from './useOrbit.ts';
import { usePicture } from './usePicture.ts';
import { useScene } from './useScene.ts';

/** Views that are given the same pose turn together. */
const pose = defineModel<Pose>('pose', { default: () => HOME });
/** The slot holds the layers, and anything to lay over them. */
const {
  size,
  unit = 'mm',
  subject = '3D',
  foot = 0,
  loading,
  cut,
} = defineProps<{
  /** Of the specimen's box. */
  size: Vec3;
  unit?: string;
  /** Where it is given, the view offers clip planes. */
  cut?: CutChoice;
  /** For the name of a saved picture. */
  subject?: string;
  /** The pixels at the bottom that the fitted specimen leaves free. */
  foot?: number;
  /** Whether newer layers are on their way. */
  loading?: boolean;
}>();
const emit = defineEmits<{ pick: [ray: Ray] }>();

const FACING = { x: [1, 0, 0], y: [0, -1, 0], z: [0, 0, 1] } satisfies Record<string, Vec3>;

const theme = useTheme();
const [root, canvas] = [useTemplateRef('root'), useTemplateRef<HTMLCanvasElement>('canvas')];
const scene = useScene(
  canvas,
  pose,
  () => size,
  () => foot,
);
useOrbit(canvas, pose, scene, (ray) => emit('pick', ray));
const save = usePicture(
  () => root.value,
  () => subject,
  scene.sharpened,
);

const busy = computed(() => loading || scene.busy.value);
const longBusy = refDebounced(busy, 400);
const clipping = ref(Boolean(cut?.clips.length));
const outline = computed(() => edgesOf({ from: [0, 0, 0], to: size }));
const triad = computed(() =>
  AXES.map((name, axis) => ({
    name,
    x: rightOf(pose.value)[axis] ?? 0,
    y: -(pose.value.up[axis] ?? 0),
    colour: AXIS_COLOURS[axis],
  })).filter(({ x, y }) => Math.hypot(x, y) > 0.05),
);
</script>

<template>
  <div ref="root" class="scene" :aria-busy="busy">
    <canvas
      ref="canvas"
      tabindex="0"
      role="img"
      aria-label="3D view. Drag or use the arrow keys to turn it, scroll to zoom, and hold Shift to pan."
    />
    <LineLayer :lines="outline" :colour="theme.colours.outline" />
    <svg class="triad" viewBox="-36 -36 72 72" aria-hidden="true">
      <g v-for="{ name, x, y, colour } in triad" :key="name">
        <line :x2="22 * x" :y2="22 * y" :stroke="colour" stroke-width="2" stroke-linecap="round" />
        <text :x="30 * x" :y="30 * y + 4" :fill="colour" text-anchor="middle">{{ name }}</text>
      </g>
    </svg>
    <div class="caption muted" :class="{ beside: clipping }">
      <p>{{ size.map((length) => formatNumber(length, 3)).join(' × ') }} {{ unit }}</p>
      <slot name="caption" />
      <p v-if="scene.failure.value" role="alert">The view could not be drawn: {{ scene.failure.value }}</p>
    </div>
    <slot />
    <div class="tools control">
      <div class="buttons">
        <NSpin v-if="busy && longBusy" :size="12" class="spinner" />
        <NButton
          v-for="axis in AXES"
          :key="axis"
          quaternary
          size="small"
          class="axis"
          :title="`Look along ${axis}`"
          :aria-label="`Look along ${axis}`"
          @click="pose = poseFrom(FACING[axis], true)"
        >
          {{ axis }}
        </NButton>
        <IconButton :icon="Focus" label="Reset the view" @click="pose = HOME" />
        <IconButton
          v-if="cut"
          :icon="Scissors"
          label="Clip"
          :type="clipping || cut.clips.length > 0 ? 'primary' : 'default'"
          :aria-expanded="clipping"
          @click="clipping = !clipping"
        />
        <IconButton :icon="CameraIcon" label="Save this view as PNG" @click="save" />
      </div>
      <ClipPanel v-if="cut && clipping" :cut :size :back="pose.back" :unit />
    </div>
  </div>
</template>

<style scoped>
.scene,
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
  background: var(--view);
  touch-action: none;
}
.scene {
  container-type: size;
}
.tools {
  position: absolute;
  top: 4px;
  right: 4px;
  display: grid;
  justify-items: end;
  gap: 2px;
  pointer-events: none;
}
.tools > * {
  pointer-events: auto;
}
.buttons {
  display: flex;
  align-items: center;
  border-radius: 6px;
  background: color-mix(in srgb, var(--view) 80%, transparent);
}
.spinner {
  margin: 0 6px;
}
.axis {
  width: 22px;
  padding: 0;
}
.triad {
  position: absolute;
  bottom: 2px;
  left: 2px;
  width: 72px;
  font-size: 12px;
  pointer-events: none;
}
.caption {
  position: absolute;
  top: 9px;
  right: 12px;
  left: 12px;
  font-size: 12px;
  text-shadow:
    0 0 3px var(--view),
    0 0 3px var(--view),
    0 0 3px var(--view);
  pointer-events: none;
}
.caption > :first-child {
  margin: 0 160px 3px 0;
}
/* The clip planes' card takes the right of the view. */
.beside {
  right: 316px;
  min-width: 110px;
}
.beside > :first-child {
  margin-right: 0;
}
</style>
