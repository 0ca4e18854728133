<script setup lang="ts">
import { computed } from 'vue';
import StudyField from '../form/StudyField.vue';
import StudyFields from '../form/StudyFields.vue';
import { usePhases } from '../segment/phases.ts';
import { useSpecimen } from '../state/specimen.ts';
import { useStudy } from '../state/study.ts';
import { sizeOf } from '../test/extent.ts';
import SwitchedSection from '../ui/SwitchedSection.vue';

const [study, specimen, phases] = [useStudy(), useSpecimen(), usePhases()];
const OF_THE_FIELD = ['distribution', 'cov', 'correlationLength'];
const hasField = computed(() => study.get('scatter.property') !== 'none');
const idle = computed(() => [
  'phases',
  ...(hasField.value ? [] : OF_THE_FIELD),
  ...(study.get('scan.shape') || study.get('scatter.layouts') ? [] : ['layouts']),
]);
const fresh = (): object => ({
  correlationLength: Number((Math.max(...sizeOf(specimen.extent)) / 5).toPrecision(1)),
});
</script>

<template>
  <SwitchedSection
    title="Scatter"
    about="Run the study many times with random materials, for the spread of its results."
    :on="study.get('scatter') !== undefined"
    @toggle="study.set('scatter', $event ? fresh() : undefined)"
  >
    <StudyFields path="scatter" :except="idle" />
    <StudyField
      v-if="hasField && phases.length > 1"
      path="scatter.phases"
      :words="phases.map(({ name }) => name)"
    />
  </SwitchedSection>
</template>
