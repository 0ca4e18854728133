<script setup lang="ts">
import { computed } from 'vue';
import type { Rows } from '../../main/study/homogenisation.ts';
import { modulusSurface } from '../../main/study/homogenised.ts';
import ColourBar from '../viewer/ColourBar.vue';
import { FIELD_COLOURS } from '../viewer/colours.ts';
import SceneNotice from '../viewer/SceneNotice.vue';
import SceneView from '../viewer/SceneView.vue';
import { canDraw3d, NO_3D } from '../viewer/support.ts';
import SurfaceLayer from '../viewer/SurfaceLayer.ts';

const { compliance } = defineProps<{ compliance: Rows }>();
const surface = computed(() => modulusSurface(compliance));
const scale = computed(() => ({ colours: FIELD_COLOURS, range: surface.value.range }));
</script>

<template>
  <SceneNotice v-if="!canDraw3d()" :text="NO_3D" />
  <SceneView v-else :size="surface.size" unit="MPa" subject="directional stiffness">
    <SurfaceLayer
      :points="surface.points"
      :quads="surface.quads"
      :values="surface.values"
      per="point"
      :scale
    />
    <ColourBar title="Young's modulus by direction (MPa)" :scale />
  </SceneView>
</template>
