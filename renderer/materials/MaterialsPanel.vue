<script setup lang="ts">
import { computed } from 'vue';
import type { Material } from '../../main/study/material.ts';
import MoreFields from '../form/MoreFields.vue';
import StudyFields from '../form/StudyFields.vue';
import PhaseCard from '../segment/PhaseCard.vue';
import { usePhases } from '../segment/phases.ts';
import { MATERIAL_KEYS } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import ModulusLaw from './ModulusLaw.vue';
import PresetPicker from './PresetPicker.vue';

const study = useStudy();
const phases = usePhases();

/** They take part only under their own criterion, and are folded away until then. */
const CRUSHING = ['fc', 'Gc'];
const folded = computed(() =>
  study.get('analysis.criterion') === 'tension-compression'
    ? []
    : study.get('analysis.kind') === 'crushing'
      ? ['Gc']
      : CRUSHING,
);
const YIELDING = ['yieldStress', 'hardening'];
const wanted = computed(() => [
  ...(study.get('test.gravity') ? ['density'] : []),
  ...(study.get('analysis.kind') === 'plasticity' ? YIELDING : []),
  ...((study.get('analysis.find') ?? []) as string[]),
]);
const unused = computed(() =>
  ['density', 'conductivity', 'expansion', ...YIELDING].filter((key) => !wanted.value.includes(key)),
);

/** An orthotropic material begins as the isotropic one that it was. */
function startingOf(path: string): Record<string, unknown> {
  const { E, nu } = (study.get(path) ?? {}) as Partial<Material>;
  if (typeof E !== 'number' || typeof nu !== 'number') return {};
  const G = Number((E / (2 * (1 + nu))).toPrecision(6));
  return { orthotropic: { E2: E, E3: E, G23: G, G13: G, G12: G, nu23: nu, nu13: nu } };
}
</script>

<template>
  <div class="stack">
    <PhaseCard v-for="phase in phases" :key="phase.path" :phase>
      <PresetPicker :path="`${phase.path}.material`" />
      <StudyFields
        :path="`${phase.path}.material`"
        :except="[...folded, ...unused]"
        :starting="startingOf(`${phase.path}.material`)"
        placeholder="None"
      />
      <MoreFields :path="`${phase.path}.material`" :keys="folded" placeholder="None" label="Crushing" />
      <ModulusLaw v-if="!phase.added" :phase />
      <StudyFields :path="phase.path" :only="MATERIAL_KEYS" :except="['material', 'modulus']" />
    </PhaseCard>
  </div>
</template>
