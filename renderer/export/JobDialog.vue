<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core';
import { NButton, NInput, NModal } from 'naive-ui';
import { computed, ref } from 'vue';
import { JOB_FILES, jobProblems, jobSchema } from '../../main/study/cluster-job.ts';
import { CLUSTER_METHODS, type ClusterMethod } from '../../main/study/cluster.ts';
import FieldRow from '../form/FieldRow.vue';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';
import { useOverlay } from '../state/overlays.ts';
import { fileName, usePathChooser } from '../state/paths.ts';
import { useStudy } from '../state/study.ts';
import ChoiceInput from '../ui/ChoiceInput.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useExported } from './useExported.ts';

const [study, overlay, attempt, exported] = [useStudy(), useOverlay(), useAttempt(), useExported()];
const { choose } = usePathChooser();

interface Row<Key> {
  key: Key;
  label: string;
  help?: string;
  unit?: string;
  blank?: string;
}
type NumberKey = 'ranks' | 'nodes' | 'hours' | 'memory';
type NameKey = 'partition' | 'account';

const NUMBERS: Row<NumberKey>[] = [
  { key: 'ranks', label: 'Ranks', help: 'The processes that share the model, one a core.' },
  { key: 'nodes', label: 'Nodes', blank: 'As Slurm chooses', help: 'The computers to spread them over.' },
  {
    key: 'hours',
    label: 'Time limit',
    unit: 'hours',
    help: 'A fracture run that meets it goes on when the job is submitted again.',
  },
  { key: 'memory', label: 'Memory per rank', unit: 'GB', blank: 'The cluster’s default' },
];
const NAMES: Row<NameKey>[] = [
  { key: 'partition', label: 'Slurm partition', help: 'The queue to wait in. sinfo lists them.' },
  { key: 'account', label: 'Account', help: 'The project that the time is charged to.' },
];
const METHODS: Record<ClusterMethod, string> = {
  multigrid: 'Geometric multigrid',
  algebraic: 'Algebraic multigrid',
  jacobi: 'Jacobi',
  schur: 'Schur complement',
  bddc: 'Neumann-Neumann (BDDC)',
  'feti-dp': 'FETI-DP',
};

type Typed = Partial<Record<NumberKey, number | string> & Record<NameKey, string>>;
/** A user's cluster seldom changes, so the next job begins with these. */
const typed = useLocalStorage<Typed>('cluster job', { ranks: 16, hours: 4 });

const own = study.get('solver.onRanks') as ClusterMethod | undefined;
const method = ref<ClusterMethod | 'auto'>(own ?? 'auto');
const methods = [
  ...(own ? [] : [{ value: 'auto' as const, label: 'Automatic' }]),
  ...CLUSTER_METHODS.map((value) => ({ value, label: METHODS[value] })),
];

const settings = computed(() => ({
  ...typed.value,
  ...Object.fromEntries(NAMES.map(({ key }) => [key, (typed.value[key] ?? '').trim() || undefined])),
  method: method.value === 'auto' ? undefined : method.value,
}));
const problems = computed(() => jobProblems(settings.value));
const job = computed(() => jobSchema.safeParse(settings.value).data);

async function write(): Promise<void> {
  const [{ entry }, wanted] = [study, job.value];
  if (!entry || !wanted) return;
  overlay.shown = undefined;
  const title = 'Export the job to a new folder';
  const folder = await choose({ title, action: 'Export', kind: 'save', name: fileName(`${entry.name} job`) });
  if (folder === null) return;
  await api.exportJob({ studyId: entry.id, folder, job: wanted });
  exported('the job', folder, false);
}
</script>

<template>
  <NModal
    show
    preset="card"
    title="Export a cluster job"
    style="width: 480px; margin-top: 10vh"
    @update:show="overlay.shown = undefined"
  >
    <form class="stack" @submit.prevent="attempt(write)">
      <p class="muted">
        A folder gets this study, its scan and a Slurm script. Copy it to a cluster that has Fissura, and run
        <code>sbatch {{ JOB_FILES.script }}</code> in it. Then copy it back, and import its results from the
        Study menu.
      </p>
      <FieldRow v-for="{ key, label, help, unit, blank } in NUMBERS" :key :label :help :error="problems[key]">
        <NumberInput v-model="typed[key]" :label :unit :placeholder="blank" :invalid="key in problems" />
      </FieldRow>
      <FieldRow v-for="{ key, label, help } in NAMES" :key :label :help :error="problems[key]">
        <NInput
          v-model:value="typed[key]"
          size="small"
          placeholder="The cluster’s default"
          :status="key in problems ? 'error' : undefined"
          :input-props="{ 'aria-label': label, spellcheck: false }"
        />
      </FieldRow>
      <FieldRow
        label="Method"
        help="How the ranks solve. Automatic follows the study’s solver: multigrid is geometric on voxels, and algebraic on a hybrid mesh."
      >
        <ChoiceInput v-model="method" list label="Method" :options="methods" />
      </FieldRow>
      <div class="row" style="justify-content: end">
        <NButton @click="overlay.shown = undefined">Cancel</NButton>
        <NButton type="primary" attr-type="submit" :disabled="!job">Choose a folder…</NButton>
      </div>
    </form>
  </NModal>
</template>
