<script setup lang="ts">
import { DEFAULT_ASPECT } from '../../main/study/filling.ts';
import SwitchedSection from '../ui/SwitchedSection.vue';
import { useDraft } from './draft.ts';
import DraftChoice from './DraftChoice.vue';
import DraftNumber from './DraftNumber.vue';
import SieveTableField from './SieveTableField.vue';
import { STARTERS, STARTING_TABLE } from './starters.ts';

const PATH = 'shape.aggregates';
const GRADING = `${PATH}.grading`;
const draft = useDraft();

/** What is switched off or changed for another, so that going back loses nothing. */
let aggregates: unknown = STARTERS.concrete.shape.aggregates;
const before: Record<string, unknown> = { max: 16, table: STARTING_TABLE };

function toggle(on: boolean): void {
  if (!on) aggregates = draft.get(PATH);
  draft.set(PATH, on ? aggregates : undefined);
}

function regrade(kind: string): void {
  const { min, ...rest } = draft.get(GRADING) as Record<string, unknown>;
  const { max, exponent, table } = Object.assign(before, rest);
  draft.set(GRADING, kind === 'fuller' ? { kind, min, max, exponent } : { kind, min, table });
}
</script>

<template>
  <SwitchedSection title="Aggregates" :on="!!draft.get(PATH)" @toggle="toggle">
    <DraftChoice
      :path="`${PATH}.form`"
      label="Form"
      :names="{ sphere: 'Spheres', ellipsoid: 'Ellipsoids', polyhedron: 'Polyhedra (crushed)' }"
      @choose="draft.set(`${PATH}.aspect`, undefined)"
    />
    <DraftNumber
      v-if="draft.get(`${PATH}.form`) === 'ellipsoid'"
      :path="`${PATH}.aspect`"
      label="Aspect"
      unit="to 1"
      help="The longest axis over the shortest"
      :placeholder="String(DEFAULT_ASPECT)"
    />
    <DraftNumber
      :path="`${PATH}.fraction`"
      label="Volume"
      unit="%"
      help="Of the particles that are made, without the finer ones in the matrix"
    />
    <DraftChoice
      :path="`${GRADING}.kind`"
      label="Grading"
      :names="{ sieves: 'Sieve table' }"
      @choose="regrade"
    />
    <SieveTableField v-if="draft.get(`${GRADING}.kind`) === 'sieves'" />
    <DraftNumber
      :path="`${GRADING}.min`"
      label="Smallest size"
      help="Finer particles count as matrix. Give about three voxels or more."
    />
    <template v-if="draft.get(`${GRADING}.kind`) === 'fuller'">
      <DraftNumber :path="`${GRADING}.max`" label="Largest size" />
      <DraftNumber :path="`${GRADING}.exponent`" label="Exponent" unit="" placeholder="0.5" />
    </template>
    <DraftNumber
      :path="`${PATH}.itz`"
      label="ITZ thickness"
      placeholder="None"
      help="The transition zone round each particle. Give a voxel or more."
    />
  </SwitchedSection>
</template>
