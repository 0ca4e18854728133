<script setup lang="ts">
import { NAlert } from 'naive-ui';
import { computed } from 'vue';
import type { Material } from '../../main/study/material.ts';
import type { Phase } from '../../main/study/phase.ts';
import { shapeAt } from '../form/shape.ts';
import StudyField from '../form/StudyField.vue';
import StudyFields from '../form/StudyFields.vue';
import { usePhases } from '../segment/phases.ts';
import { useSpecimen } from '../state/specimen.ts';
import { STEP_OF_KEY } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import BoxList from '../test/BoxList.vue';
import { startingEntries } from '../test/starting.ts';
import PanelSection from '../ui/PanelSection.vue';
import ElasticZone from './ElasticZone.vue';
import ScatterFields from './ScatterFields.vue';
import SlaFields from './SlaFields.vue';

const [study, specimen, phases] = [useStudy(), useSpecimen(), usePhases()];

const ABOUT: Record<string, string> = {
  linear: 'One elastic solve: stiffness, stress and strain, and an estimate of the failure load.',
  sla: 'Sequentially linear analysis: weakens the most stressed elements and solves again, through the peak load until the specimen breaks.',
  'isotropic-damage': 'Damage in equal steps of displacement, for comparison. It cannot follow a snap-back.',
  'phase-field':
    'Smears each crack over a few voxels, so that the grid does not steer it. It follows a snap-back.',
  plasticity: 'Von Mises plasticity of the tissue, in steps up to the test’s load.',
  crushing: 'Coarsens trabecular bone into cells that yield and soften by their density and fabric.',
  remodelling: 'Bone grows where the test’s load strains it and fades elsewhere, until it settles.',
  homogenisation:
    'The properties of the one material that would act as the specimen does. It loads the specimen’s box itself, and uses no test.',
};
const kind = computed(() => study.get('analysis.kind') as string);
/** What some phase must have, by the kind of analysis. */
const NEEDS: Record<string, [keys: (keyof Material)[], words: string] | undefined> = {
  sla: [['ft', 'fc'], 'crack yet. Give one a tensile strength and a fracture energy'],
  'isotropic-damage': [['ft'], 'crack yet. Give one a tensile strength and a fracture energy'],
  'phase-field': [['Gf'], 'crack yet. Give one a fracture energy'],
  plasticity: [['yieldStress'], 'yield yet. Give one a yield stress'],
  crushing: [['fc'], 'crush yet. Give the bone a compressive strength'],
};
const lack = computed(() => {
  const [keys = [], words] = NEEDS[kind.value] ?? [];
  const has = ({ material }: Partial<Phase>): boolean => keys.some((key) => material?.[key]);
  return ((study.get('phases') ?? []) as Partial<Phase>[]).some(has) ? undefined : words;
});
const LIMITS = ['stopAtLoadFraction', 'maxEvents', 'maxSteps'];
const limits = computed(() => LIMITS.filter((key) => shapeAt(study.draft, `analysis.${key}`)));
const idle = computed(() => [
  ...['kind', 'elastic', 'precracks', 'bone', 'constants', ...LIMITS],
  ...(study.get('analysis.boundary') === 'displacement' || study.get('analysis.margin') ? [] : ['margin']),
  ...(kind.value === 'phase-field' && study.get('analysis.model') !== 'cohesive' ? ['softening'] : []),
]);
/** A stepped analysis runs up to the test's strain, angle or displacement. */
const reach = computed(
  () => ['test.strain', 'test.angle'].find((key) => shapeAt(study.draft, key)) ?? 'test.displacement',
);
const SHOWN = ['name', 'analysis', 'solver', 'scatter', ...Object.keys(STEP_OF_KEY)];
const others = computed(() =>
  Object.keys(shapeAt(study.draft, '')?.properties ?? {}).filter((key) => !SHOWN.includes(key)),
);
</script>

<template>
  <div class="stack" style="gap: 8px">
    <StudyField path="analysis.kind" label="Analysis" />
    <p class="muted">{{ ABOUT[kind] }}</p>
    <NAlert v-if="lack" type="warning" :show-icon="false"
      >No phase can {{ lack }} in the Materials step.</NAlert
    >
    <StudyField
      v-if="phases.length > 1 && shapeAt(study.draft, 'analysis.bone')"
      path="analysis.bone"
      :words="phases.map(({ name }) => name)"
      :implied="phases[0]?.name"
    />
    <StudyFields v-if="kind !== 'sla'" path="analysis" :except="idle" />
    <StudyField v-if="shapeAt(study.draft, 'analysis.steps')" :path="reach" label="Up to" />
  </div>
  <SlaFields v-if="kind === 'sla'" />
  <BoxList
    v-if="kind === 'phase-field'"
    path="analysis.precracks"
    kind="crack"
    title="Cracks at the start"
    about="Boxes, which may be flat, that are cracked before any load."
    :fresh="startingEntries(specimen.extent).crack"
  />
  <PanelSection v-if="kind === 'crushing'" title="The bone’s law"
    ><StudyFields path="analysis.constants"
  /></PanelSection>
  <PanelSection v-if="limits.length > 0" title="When to stop">
    <StudyFields path="analysis" :only="limits" />
  </PanelSection>
  <ElasticZone v-if="shapeAt(study.draft, 'analysis.elastic')" />
  <ScatterFields />
  <PanelSection title="Solver">
    <StudyFields path="solver" />
  </PanelSection>
  <PanelSection v-if="others.length > 0" title="Also compute">
    <StudyFields path="" :only="others" />
  </PanelSection>
</template>
