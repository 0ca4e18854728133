<script setup lang="ts">
import { NAlert } from 'naive-ui';
import { computed } from 'vue';
import { isDamageKind } from '../../main/study/analysis.ts';
import type { Phase } from '../../main/study/phase.ts';
import { shapeAt } from '../form/shape.ts';
import StudyField from '../form/StudyField.vue';
import StudyFields from '../form/StudyFields.vue';
import { STEP_OF_KEY } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import PanelSection from '../ui/PanelSection.vue';
import ElasticZone from './ElasticZone.vue';
import SlaFields from './SlaFields.vue';

const study = useStudy();

const ABOUT: Record<string, string> = {
  linear: 'One elastic solve: stiffness, stress and strain, and an estimate of the failure load.',
  sla: 'Sequentially linear analysis: weakens the most stressed elements and solves again, through the peak load until the specimen breaks.',
  'isotropic-damage': 'Damage in equal steps of displacement, for comparison. It cannot follow a snap-back.',
  homogenisation:
    'The properties of the one material that would act as the specimen does. It loads the specimen’s box itself, and uses no test.',
};
const kind = computed(() => study.get('analysis.kind') as string);
const nothingFails = computed(
  () =>
    isDamageKind(kind.value) &&
    !((study.get('phases') ?? []) as Partial<Phase>[]).some(({ material }) => material?.ft ?? material?.fc),
);
const LIMITS = ['stopAtLoadFraction', 'maxEvents'];
const limits = computed(() => LIMITS.filter((key) => shapeAt(study.draft, `analysis.${key}`)));
const idle = computed(() =>
  study.get('analysis.boundary') === 'displacement' || study.get('analysis.margin') ? [] : ['margin'],
);
/** A stepped analysis runs up to the test's strain, angle or displacement. */
const reach = computed(
  () => ['test.strain', 'test.angle'].find((key) => shapeAt(study.draft, key)) ?? 'test.displacement',
);
const SHOWN = ['name', 'analysis', 'solver', ...Object.keys(STEP_OF_KEY)];
const others = computed(() =>
  Object.keys(shapeAt(study.draft, '')?.properties ?? {}).filter((key) => !SHOWN.includes(key)),
);
</script>

<template>
  <div class="stack" style="gap: 8px">
    <StudyField path="analysis.kind" label="Analysis" />
    <p class="muted">{{ ABOUT[kind] }}</p>
    <NAlert v-if="nothingFails" type="warning" :show-icon="false"
      >No phase can crack yet. Give one a tensile strength and a fracture energy in the Materials
      step.</NAlert
    >
    <StudyFields v-if="kind !== 'sla'" path="analysis" :except="['kind', 'elastic', ...LIMITS, ...idle]" />
    <StudyField v-if="kind === 'isotropic-damage'" :path="reach" label="Up to" />
  </div>
  <SlaFields v-if="kind === 'sla'" />
  <PanelSection v-if="limits.length > 0" title="When to stop">
    <StudyFields path="analysis" :only="limits" />
  </PanelSection>
  <ElasticZone v-if="shapeAt(study.draft, 'analysis.elastic')" />
  <PanelSection title="Solver">
    <StudyFields path="solver" />
  </PanelSection>
  <PanelSection v-if="others.length > 0" title="Also compute">
    <StudyFields path="" :only="others" />
  </PanelSection>
</template>
