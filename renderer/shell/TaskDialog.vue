<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { computed } from 'vue';
import { api, tasksEnded } from '../state/api.ts';
import { useWorkspace } from '../state/workspace.ts';
import ProgressBar from '../ui/ProgressBar.vue';

const TITLES = { import: 'Importing', export: 'Exporting', measure: 'Measuring', run: 'Running' };

const workspace = useWorkspace();
/** A run shows in the top bar instead, since users go on working beside it. */
const task = computed(() => workspace.tasks.find(({ id, kind }) => kind !== 'run' && id > tasksEnded.value));
</script>

<template>
  <NModal v-if="task" show preset="card" :title="TITLES[task.kind]" :closable="false" style="width: 420px">
    <div class="stack">
      <p role="status">{{ task.text }}</p>
      <ProgressBar :fraction="task.fraction" />
      <NButton size="small" style="align-self: end" @click="api.cancelTask({ id: task.id })">Cancel</NButton>
    </div>
  </NModal>
</template>
