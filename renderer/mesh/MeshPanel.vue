<script setup lang="ts">
import { NAlert, NSpin } from 'naive-ui';
import { computed } from 'vue';
import { formatNumber, withUnit, type Quantity } from '../../main/study/format.ts';
import { demandQuantities, formatBytes, meshQuantities } from '../../main/study/mesh-facts.ts';
import StudyField from '../form/StudyField.vue';
import PhaseChoice from '../segment/PhaseChoice.vue';
import { usePhases } from '../segment/phases.ts';
import { useStudy } from '../state/study.ts';
import FactList from '../ui/FactList.vue';
import PanelSection from '../ui/PanelSection.vue';
import { useMesh } from './mesh.ts';

const [study, mesh, phases] = [useStudy(), useMesh(), usePhases()];
const ABOUT: Record<string, string> = {
  voxel: 'A hexahedron for each voxel. It takes any scan as it is, and is the fastest for each unknown.',
  hybrid:
    'Coarse hexahedra in the matrix, and tetrahedra along the smoothed surfaces of the phases. It has fewer degrees of freedom, and no steps at interfaces.',
  smooth:
    'The voxels, each filled only up to the surface that the grey values place within it. It is far more exact on a coarse scan, and cannot crack.',
  coarse:
    'Large elements that keep the moduli of their voxels: a quick preview, on the stiff side. It cannot crack.',
};
const kind = computed(() => (study.get('mesh.kind') ?? 'voxel') as string);
const hybrid = computed(() => kind.value === 'hybrid');
const found = computed(() => (mesh.made.current || mesh.made.loading ? mesh.made.done?.answer : undefined));

const factsOf = (quantities: Quantity[]): { label: string; text: string }[] =>
  quantities.map((quantity) => ({ label: quantity.label, text: withUnit(quantity) }));
const automatic = (size: number | undefined): string =>
  size ? `Automatic: ${formatNumber(size, 3)}` : 'Automatic';

/** The ITZ of generated concrete may outweigh its mortar, and would then be taken for the matrix. */
function starting(wanted: string): object | undefined {
  const mortar = phases.value.find(({ min, max }) => min <= 1 && max >= 1);
  return wanted === 'hybrid' && study.get('scan.shape.aggregates') ? { matrix: mortar?.name } : undefined;
}

const shortage = computed(() => {
  if (!found.value || found.value.bytes.damage <= found.value.freeBytes) return undefined;
  const what = found.value.bytes.linear > found.value.freeBytes ? 'any' : 'a fracture';
  const remedy = hybrid.value ? 'Give larger cells' : 'Bin the scan';
  return `The ${formatBytes(found.value.freeBytes)} that are free are too little for ${what} analysis. ${remedy}, or crop it.`;
});
</script>

<template>
  <div class="stack" style="gap: 8px">
    <StudyField path="mesh.kind" label="Mesh" :starting />
    <p class="muted">{{ ABOUT[kind] }}</p>
    <StudyField v-if="kind === 'coarse'" path="mesh.factor" label="Edge of an element" unit="voxels" />
    <template v-if="hybrid">
      <PhaseChoice path="mesh.matrix" label="Matrix" none="The largest phase" />
      <StudyField path="mesh.size" label="Cells at interfaces" :placeholder="automatic(found?.mesh?.size)" />
      <StudyField
        path="mesh.coarseSize"
        label="Largest cells"
        :placeholder="automatic(found?.mesh?.coarseSize)"
      />
    </template>
  </div>
  <template v-if="found">
    <PanelSection title="To solve" :class="{ old: mesh.made.loading }">
      <template #actions><NSpin v-if="mesh.made.loading" :size="12" /></template>
      <FactList :facts="factsOf(demandQuantities(found))" />
      <NAlert v-if="shortage" type="error" :show-icon="false">{{ shortage }}</NAlert>
    </PanelSection>
    <PanelSection v-if="found.mesh ?? found.composite" title="Cells" :class="{ old: mesh.made.loading }">
      <FactList :facts="factsOf(meshQuantities(found))" />
    </PanelSection>
    <NAlert v-for="warning in found.warnings" :key="warning" type="warning" :show-icon="false">{{
      warning
    }}</NAlert>
  </template>
</template>

<style scoped>
.old {
  opacity: 0.5;
}
</style>
