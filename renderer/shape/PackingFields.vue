<script setup lang="ts">
import PanelSection from '../ui/PanelSection.vue';
import SwitchedSection from '../ui/SwitchedSection.vue';
import { useDraft } from './draft.ts';
import DraftChoice from './DraftChoice.vue';
import DraftNumber from './DraftNumber.vue';

const draft = useDraft();

function toggleVoids(on: boolean): void {
  const voxel = Math.max(...[draft.get('spacing')].flat().map(Number)) || 1;
  draft.set('shape.voids', on ? { fraction: 0.02, min: 2 * voxel, max: 4 * voxel } : undefined);
}
</script>

<template>
  <SwitchedSection title="Air voids" :on="!!draft.get('shape.voids')" @toggle="toggleVoids">
    <DraftNumber path="shape.voids.fraction" label="Volume of air" unit="%" />
    <DraftNumber path="shape.voids.min" label="Smallest void" />
    <DraftNumber path="shape.voids.max" label="Largest void" />
  </SwitchedSection>
  <PanelSection title="Packing">
    <DraftChoice
      path="shape.packing.boundary"
      label="Faces"
      help="A cast specimen has every particle whole inside it. A sawn one is cut from a larger block, like a core."
      @choose="draft.set('shape.packing.cover', undefined)"
    />
    <DraftNumber
      path="shape.packing.gap"
      label="Least gap"
      placeholder="0"
      help="Between any two particles or voids"
    />
    <DraftNumber
      v-if="draft.get('shape.packing.boundary') !== 'sawn'"
      path="shape.packing.cover"
      label="Least cover"
      placeholder="As the gap"
      help="Between a particle and a face"
    />
    <DraftNumber
      path="shape.seed"
      label="Seed"
      unit=""
      placeholder="1"
      help="The same seed gives the same specimen"
    />
  </PanelSection>
</template>
