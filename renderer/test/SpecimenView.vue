<script setup lang="ts">
import { NCheckbox } from 'naive-ui';
import { computed, onUnmounted, ref, watchEffect } from 'vue';
import { formatCount, formatPercent } from '../../main/study/format.ts';
import { usePhases } from '../segment/phases.ts';
import { api } from '../state/api.ts';
import { useSpecimen } from '../state/specimen.ts';
import { stepOf, useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { useLatest } from '../ui/useLatest.ts';
import ViewPane from '../ui/ViewPane.vue';
import GlassLayer from '../viewer/GlassLayer.ts';
import LineLayer from '../viewer/LineLayer.ts';
import PhaseLayer from '../viewer/PhaseLayer.vue';
import SceneNotice from '../viewer/SceneNotice.vue';
import SceneView from '../viewer/SceneView.vue';
import StrideNote from '../viewer/StrideNote.vue';
import { canDraw3d, NO_3D } from '../viewer/support.ts';
import { useCut } from '../viewer/useCut.ts';
import { loadLines } from './loadLines.ts';
import { marksOf, ROLES } from './marks.ts';
import { platensOf } from './platens.ts';

/** The specimen as it will be meshed, before any run. */
const [study, step, phases] = [useStudy(), useStep(), usePhases()];

const ready = computed(
  () =>
    !study.problems.some(
      (problem) => problem !== study.refusal && ['scan', 'segment'].includes(stepOf(problem.key)),
    ),
);
const cut = useCut();
const preview = useLatest(() => {
  const wanted = cut.request();
  if (!study.scan || !ready.value || !wanted) return undefined;
  // The shape does not depend on the materials or the test, which may be unfinished.
  const shapes = phases.value.map(({ path }) => ({
    ...(study.get(path) as object),
    material: { E: 1, nu: 0 },
    modulus: undefined,
  }));
  return {
    scanId: study.scan.id,
    cut: wanted,
    study: {
      scan: study.get('scan'),
      prepare: study.get('prepare'),
      phases: shapes,
      test: { kind: 'tension', axis: study.get('prepare.caps') ? study.get('test.axis') : undefined },
    },
  };
}, api.specimen);

const names = computed(
  () =>
    preview.answer?.phases.map(({ name, volumeFraction }) => `${name}, ${formatPercent(volumeFraction)}`) ??
    [],
);
const elements = computed(() => preview.answer?.phases.reduce((sum, phase) => sum + phase.elements, 0) ?? 0);
const isLoaded = computed(
  () => step.current !== 'materials' && study.get('analysis.kind') !== 'homogenisation',
);
const platens = computed(() => (isLoaded.value ? platensOf(study.draft) : undefined));

const specimen = useSpecimen();
watchEffect(() => (specimen.bounds = preview.answer?.bounds));
onUnmounted(() => (specimen.bounds = undefined));

const marks = computed(() => marksOf(isLoaded.value ? study.draft : {}, specimen.extent));
const roles = computed(() => [...new Set(marks.value.map(({ role }) => ROLES[role]))]);
/** Notches, boxes and gauges may lie inside the solid. */
const chosenGlass = ref<boolean>();
const glass = computed(() => chosenGlass.value ?? marks.value.length > 0);
</script>

<template>
  <ViewPane title="Specimen">
    <template #tools>
      <div class="grow" />
      <span v-for="{ label, colour } in roles" :key="label" class="muted legend-key"
        ><i :style="{ background: colour }" />{{ label }}</span
      >
      <NCheckbox size="small" :checked="glass" @update:checked="chosenGlass = $event">See through</NCheckbox>
    </template>
    <SceneNotice v-if="!ready" text="The specimen shows here once the Scan and Segment steps are complete." />
    <SceneNotice v-else-if="preview.error" :text="preview.error" />
    <SceneNotice v-else-if="!canDraw3d()" :text="NO_3D" />
    <SceneNotice v-else-if="!preview.answer" waiting text="Segmenting the scan" />
    <SceneView v-else :size="preview.answer.surface.size" :cut subject="specimen" :loading="preview.loading">
      <GlassLayer
        v-if="glass"
        :points="preview.answer.surface.points"
        :quads="preview.answer.surface.quads"
        :normals="preview.answer.surface.normals"
        :opacity="0.45"
      />
      <PhaseLayer v-else :surface="preview.answer.surface" :names :cut />
      <LineLayer
        v-for="({ role, path, lines }, index) in marks"
        :key="index"
        :lines
        :colour="ROLES[role].colour"
        :width="path === specimen.edited ? 5 : 2.5"
      />
      <LineLayer
        v-if="platens"
        :lines="loadLines(platens, preview.answer.surface.size)"
        :colour="ROLES.load.colour"
        :width="2.5"
      />
      <template #caption>
        <p>
          {{ formatCount(elements) }}
          {{ (study.get('mesh.kind') ?? 'voxel') === 'voxel' ? 'elements' : 'voxels' }}
        </p>
        <StrideNote :stride="preview.answer.surface.stride" />
        <p v-for="warning in preview.answer.warnings" :key="warning">{{ warning }}</p>
      </template>
    </SceneView>
  </ViewPane>
</template>
