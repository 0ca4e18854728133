<script setup lang="ts">
import { NSwitch } from 'naive-ui';
import PanelSection from './PanelSection.vue';

defineProps<{ title: string; on: boolean; about?: string }>();
defineEmits<{ toggle: [on: boolean] }>();
</script>

<template>
  <PanelSection :title>
    <template #actions>
      <NSwitch size="small" :aria-label="title" :value="on" @update:value="$emit('toggle', $event)" />
    </template>
    <p v-if="about" class="muted">{{ about }}</p>
    <slot v-if="on" />
  </PanelSection>
</template>
