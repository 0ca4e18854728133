<script setup lang="ts">
import { Play } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { whyNotResumable, type Limits } from '../../main/study/resume.ts';
import type { RunEntry } from '../../main/study/run.ts';
import FieldRow from '../form/FieldRow.vue';
import { useAttempt } from '../shell/useAttempt.ts';
import { useCommands } from '../shell/useCommands.ts';
import { useRuns } from '../state/runs.ts';
import { useWorkspace } from '../state/workspace.ts';
import NumberInput from '../ui/NumberInput.vue';

/** Resumes a run that was stopped, or extends one that reached a limit. */
const { run } = defineProps<{ run: RunEntry }>();
const [runs, workspace, attempt] = [useRuns(), useWorkspace(), useAttempt()];
const { can, perform } = useCommands();

const before = run.definition.analysis as Limits;
const stoppedBy = run.summary?.stoppedBy;
const widened = (key: keyof Limits, factor: number): number | undefined =>
  typeof before[key] === 'number' ? before[key] * (stoppedBy === key ? factor : 1) : undefined;
const counted = run.definition.analysis.kind === 'phase-field' ? 'steps' : 'events';
const limit = counted === 'steps' ? 'maxSteps' : 'maxEvents';
const events = ref<number | string | undefined>(widened(limit, 2));
const share = ref<number | string | undefined>(widened('stopAtLoadFraction', 1 / 2));
const extending = ref(false);

const eventsError = computed(() => {
  const [typed, done = 0] = [events.value, run.summary?.[counted]];
  const fits = typed === undefined || (Number.isSafeInteger(typed) && Number(typed) > done);
  return fits ? undefined : `Give a whole number above ${done}, or nothing.`;
});
const shareError = computed(() => {
  const [typed, most] = [
    share.value,
    stoppedBy === 'stopAtLoadFraction' ? Number(before.stopAtLoadFraction) : 1,
  ];
  const fits = typed === undefined || (typeof typed === 'number' && typed >= 0 && typed < most);
  return fits ? undefined : `Give a share under ${most}, or nothing.`;
});

const limitOf = (typed: unknown): number | null => (typeof typed === 'number' ? typed : null);
const extend = (): Promise<void> =>
  attempt(() => runs.resume({ [limit]: limitOf(events.value), stopAtLoadFraction: limitOf(share.value) }));
</script>

<template>
  <NButton v-if="can('resume')" type="primary" size="small" @click="perform('resume')"
    ><Play :size="13" />&ensp;Resume</NButton
  >
  <template v-else-if="!workspace.running && !whyNotResumable(run)">
    <NButton v-if="!extending" size="small" @click="extending = true"
      ><Play :size="13" />&ensp;Extend the run…</NButton
    >
    <form v-else class="card stack" @submit.prevent="extend">
      <FieldRow
        v-if="run.definition.analysis.kind !== 'isotropic-damage'"
        :label="`Most ${counted}`"
        :error="eventsError"
      >
        <NumberInput v-model="events" :label="`Most ${counted}`" placeholder="No limit" />
      </FieldRow>
      <FieldRow label="Stop under" :error="shareError">
        <NumberInput v-model="share" label="Stop under" unit="of peak" placeholder="Never" />
      </FieldRow>
      <div class="row" style="justify-content: end">
        <NButton size="small" @click="extending = false">Close</NButton>
        <NButton size="small" type="primary" attr-type="submit" :disabled="Boolean(eventsError ?? shareError)"
          >Extend</NButton
        >
      </div>
    </form>
  </template>
</template>
