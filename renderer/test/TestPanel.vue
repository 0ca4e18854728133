<script setup lang="ts">
import { NAlert } from 'naive-ui';
import { computed } from 'vue';
import { AXES, axisIndex } from '../../main/study/geometry.ts';
import StudyField from '../form/StudyField.vue';
import StudyFields from '../form/StudyFields.vue';
import { useSpecimen } from '../state/specimen.ts';
import { useStudy } from '../state/study.ts';
import BoxList from './BoxList.vue';
import CustomRig from './CustomRig.vue';
import type { Index } from './extent.ts';
import { platensOf } from './platens.ts';
import { axialSketch, SKETCHES } from './sketches.ts';
import { startingEntries, startingGauge, startingTest } from './starting.ts';
import TestPicture from './TestPicture.vue';

const [study, specimen] = [useStudy(), useSpecimen()];
const kind = computed(() => study.get('test.kind') as string);
const sketch = computed(() => {
  const platens = platensOf(study.draft);
  return SKETCHES[kind.value] ?? (platens && axialSketch(platens));
});

function axisAt(path: string): Index | undefined {
  const axis = AXES.find((name) => name === study.get(path));
  return axis && axisIndex(axis);
}

const begin = (wanted: string): object | undefined =>
  startingTest(
    wanted,
    specimen.extent,
    wanted === 'cylinder-splitting' ? { axis: axisAt('scan.shape.axis') } : {},
  );
const cuts = computed(() =>
  startingTest(kind.value, specimen.extent, { axis: axisAt('test.axis'), up: axisAt('test.loadAxis') }),
);
const fresh = computed(() => startingEntries(specimen.extent));
const nextGauge = computed(() => ({
  name: `Gauge ${Number(study.get('test.gauges.length') ?? 0) + 1}`,
  ...startingGauge(specimen.extent, study.get('test') ?? {}),
}));

/** SLA and the phase field find their own loads, so they need no strain or displacement. */
const hidden = computed(() => [
  ...['kind', 'supports', 'loads', 'gauges', 'preload'],
  ...['strain', 'force', 'angle', 'moment', 'displacement'].filter(
    (key) =>
      ['sla', 'phase-field'].includes(study.get('analysis.kind') as string) &&
      !study.problemAt(`test.${key}`),
  ),
]);
</script>

<template>
  <NAlert v-if="study.get('analysis.kind') === 'homogenisation'" type="default" :show-icon="false"
    >This study is a homogenisation, which loads the specimen’s box itself. A test is used only by the other
    analyses.</NAlert
  >
  <template v-else>
    <div class="stack">
      <StudyField path="test.kind" label="Test" :starting="begin" />
      <TestPicture v-if="sketch" :sketch />
      <StudyFields path="test" :except="hidden" :starting="cuts" />
    </div>
    <CustomRig v-if="kind === 'custom'" />
    <BoxList
      v-slot="{ at }"
      path="test.gauges"
      kind="gauge"
      title="Gauges"
      :about="
        study.get('test.notch')
          ? 'The opening of the notch’s mouth (CMOD) is measured already.'
          : 'A gauge reads how far two points move apart.'
      "
      :fresh="nextGauge"
    >
      <StudyField :path="`${at}.name`" />
    </BoxList>
    <BoxList
      v-slot="{ at }"
      path="test.preload"
      kind="preload"
      title="Preloads"
      about="Forces that stay constant while the load rises."
      :fresh="fresh.load"
    >
      <StudyField :path="`${at}.force`" />
      <StudyField :path="`${at}.pressure`" placeholder="None" />
    </BoxList>
  </template>
</template>
