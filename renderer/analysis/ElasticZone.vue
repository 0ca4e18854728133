<script setup lang="ts">
import StudyField from '../form/StudyField.vue';
import { usePhases } from '../segment/phases.ts';
import { useSpecimen } from '../state/specimen.ts';
import { useStudy } from '../state/study.ts';
import BoxList from '../test/BoxList.vue';
import { startingEntries } from '../test/starting.ts';
import SwitchedSection from '../ui/SwitchedSection.vue';

const [study, specimen, phases] = [useStudy(), useSpecimen(), usePhases()];

/** A marked name that no phase has any more is offered too, so that it can be unmarked. */
const names = (): string[] => [
  ...new Set([
    ...phases.value.map(({ name }) => name),
    ...((study.get('analysis.elastic.phases') ?? []) as string[]),
  ]),
];
</script>

<template>
  <SwitchedSection
    title="Stays elastic"
    about="Keep cracks out of chosen phases or regions, such as those under the loads."
    :on="study.get('analysis.elastic') !== undefined"
    @toggle="study.set('analysis.elastic', $event ? {} : undefined)"
  >
    <StudyField path="analysis.elastic.phases" :words="names()" />
    <StudyField v-if="study.get('analysis.kind') !== 'phase-field'" path="analysis.elastic.grow" />
  </SwitchedSection>
  <BoxList
    v-if="study.get('analysis.elastic')"
    path="analysis.elastic.regions"
    kind="region"
    title="Elastic regions"
    about="Boxes in which every phase stays elastic."
    :fresh="startingEntries(specimen.extent).region"
  />
</template>
