<script setup lang="ts">
import { NSpin } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import { formatCount, formatNumber, formatPercent } from '../../main/study/format.ts';
import type { Vec3 } from '../../main/study/geometry.ts';
import { countOfRanks } from '../../main/study/ranks.ts';
import { COMPONENTS, fieldLabel, FIELDS } from '../../main/study/result.ts';
import { api } from '../state/api.ts';
import { useLatest } from '../ui/useLatest.ts';
import type { Ray } from '../viewer/camera.ts';
import ColourBar from '../viewer/ColourBar.vue';
import { CRACK_COLOURS, FIELD_COLOURS, rankScale, type ColourScale } from '../viewer/colours.ts';
import GlassLayer from '../viewer/GlassLayer.ts';
import PhaseLayer from '../viewer/PhaseLayer.vue';
import { middleOf, pickFace } from '../viewer/pick.ts';
import SceneKey from '../viewer/SceneKey.vue';
import SceneMark from '../viewer/SceneMark.vue';
import SceneNotice from '../viewer/SceneNotice.vue';
import SceneView from '../viewer/SceneView.vue';
import StrideNote from '../viewer/StrideNote.vue';
import { canDraw3d, NO_3D } from '../viewer/support.ts';
import SurfaceLayer from '../viewer/SurfaceLayer.ts';
import { moved } from '../viewer/vectors.ts';
import ProbeCard from './ProbeCard.vue';
import RangeMenu from './RangeMenu.vue';
import { isStepped, type Display } from './useDisplay.ts';
import { useRunSurfaces, type Moment } from './useRunSurfaces.ts';

const display = defineModel<Display>({ required: true });
const props = defineProps<Moment>();
const { solid, glass, crack, size, points, fieldStep, followsStep } = useRunSurfaces(props, display.value);

const CRACK_SCALE: ColourScale = { colours: CRACK_COLOURS, range: [0, 1] };
const COLOUR_BAR_PIXELS = 70;
const hybrid = computed(() => props.run.definition.mesh.kind === 'hybrid');
const phases = computed(() => (props.run.summary ?? props.run.definition).phases.map(({ name }) => name));
const error = computed(() => (canDraw3d() ? (solid.error ?? glass.error ?? crack.error) : NO_3D));

const field = computed(() => {
  const [values, asked] = [solid.answer?.field, solid.request?.field];
  if (!values || !asked) return undefined;
  const [label, { unit }] = [fieldLabel(asked.name, props.run.definition.analysis), FIELDS[asked.name]];
  const part = asked.component === null ? 'length' : COMPONENTS[asked.name]?.[asked.component];
  const title = [label, part, unit && `(${unit})`].filter(Boolean).join(' ');
  const scale: ColourScale =
    asked.name === 'partition'
      ? rankScale(values.extremes[1] + 1)
      : { colours: FIELD_COLOURS, range: display.value.range };
  return { ...values, unit, title, scale };
});

const when = computed(() => {
  const step = solid.request?.step;
  if (step === undefined) return 'After the last step';
  return step < 0 ? 'Unloaded' : `At step ${formatCount(step)}`;
});
const solving = computed(
  () =>
    solid.loading &&
    fieldStep.value !== undefined &&
    props.motion !== 'played' &&
    fieldStep.value !== solid.request?.step &&
    followsStep.value,
);

/** The element that was clicked stays probed through other steps, fields and cuts. */
const probed = shallowRef<{ site: number; at: Vec3 }>();
const probe = useLatest(
  () =>
    probed.value && {
      runId: props.run.id,
      step: fieldStep.value,
      site: probed.value.site,
      status: props.run.status,
    },
  api.probe,
);
const mark = computed(() => {
  const move = solid.answer?.movement && (probe.answer?.values.displacement as Vec3 | undefined);
  return probed.value && moved(probed.value.at, move ?? [0, 0, 0], display.value.magnification);
});

function pick(ray: Ray): void {
  const surface = solid.answer ?? crack.answer;
  const hit = surface && pickFace({ quads: surface.quads, points: points.value ?? surface.points }, ray);
  probed.value = hit && { site: surface.sites[hit.face] ?? 0, at: middleOf(surface, hit.face) };
}
</script>

<template>
  <SceneNotice v-if="error" :text="error" />
  <SceneNotice v-else-if="!size" waiting text="Drawing the model" />
  <SceneView
    v-else
    v-model:pose="display.pose"
    :size
    :foot="COLOUR_BAR_PIXELS"
    :cut="display.cut"
    :subject="`run ${run.id}`"
    :loading="solid.loading || glass.loading || crack.loading"
    @pick="pick"
    @keydown.esc="probed = undefined"
  >
    <template v-if="display.view === 'crack'">
      <GlassLayer
        v-if="glass.answer && display.opacity > 0"
        :points="glass.answer.points"
        :quads="glass.answer.quads"
        :normals="glass.answer.normals"
        :opacity="display.opacity"
      />
      <SurfaceLayer
        v-if="crack.answer"
        :points="crack.answer.points"
        :quads="crack.answer.quads"
        :values="crack.answer.softening"
        per="face"
        :scale="CRACK_SCALE"
      />
      <ColourBar :title="fieldLabel('softening', run.definition.analysis)" :scale="CRACK_SCALE" />
    </template>
    <template v-else-if="solid.answer && points">
      <template v-if="field">
        <SurfaceLayer
          :points
          :quads="solid.answer.quads"
          :values="field.values"
          :per="field.per"
          :scale="field.scale"
        />
        <ColourBar :title="field.title" :scale="field.scale" :extremes="field.extremes">
          <RangeMenu v-if="!field.scale.stepped" v-model="display" :unit="field.unit" />
        </ColourBar>
      </template>
      <PhaseLayer v-else :surface="solid.answer" :points :names="phases" :cut="display.cut" />
    </template>
    <SceneKey
      v-if="display.view !== 'phases' && (phases.length > 1 || display.cut.hidden.length > 0)"
      class="control"
      raised
      :entries="phases.map((name) => ({ name }))"
      :cut="display.cut"
    />
    <template v-if="mark">
      <SceneMark :at="mark" />
      <ProbeCard
        :reading="probe.answer"
        :error="probe.error"
        :phases
        :shown="display.field?.name ?? (display.view === 'crack' ? 'softening' : 'vonMises')"
        @close="probed = undefined"
      />
    </template>
    <p v-else-if="field || crack.answer?.elements" class="control muted hint">Click to probe</p>
    <template #caption>
      <p v-if="crack.answer">
        {{ formatCount(crack.answer.elements) }} damaged
        {{ hybrid || run.definition.analysis.kind === 'crushing' ? 'elements' : 'voxels'
        }}{{ display.least > 0 ? ` past ${formatPercent(display.least)}` : '' }}
      </p>
      <p v-if="crack.answer?.elements === 0 && display.least > 0 && step > 0">
        Move Damage to the left to see the rest
      </p>
      <p v-if="field?.scale.stepped">Shared among {{ countOfRanks(field.scale.colours.length) }}</p>
      <p v-else-if="field">
        From {{ formatNumber(field.extremes[0]) }} to {{ formatNumber(field.extremes[1]) }}
        {{ field.unit }} in the whole model
      </p>
      <p v-if="solving" class="row" role="status"><NSpin :size="12" />Solving for this step</p>
      <p v-else-if="isStepped(run) && followsStep && (field || solid.answer?.movement)">{{ when }}</p>
      <p v-if="solid.answer?.movement">Deformed {{ formatNumber(display.magnification) }} times</p>
      <StrideNote :stride="(solid.answer ?? crack.answer)?.stride" :hybrid />
    </template>
  </SceneView>
</template>

<style scoped>
.hint {
  position: absolute;
  bottom: 8px;
  left: 84px;
  font-size: 12px;
  pointer-events: none;
}
@container (width < 470px) {
  .hint {
    display: none;
  }
}
</style>
