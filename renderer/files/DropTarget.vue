<script setup lang="ts">
import { Import } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { useMessage } from 'naive-ui';
import { ref } from 'vue';
import { InputError } from '../../main/study/errors.ts';
import { useImportScan } from '../scan/useImportScan.ts';
import { dialogIsOpen } from '../shell/shortcuts.ts';
import { useAttempt } from '../shell/useAttempt.ts';
import { useCommands } from '../shell/useCommands.ts';
import { api } from '../state/api.ts';
import { desktop } from '../state/paths.ts';
import { useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { turns } from '../state/turns.ts';
import { useWorkspace } from '../state/workspace.ts';
import { openingsOf, type Dropped } from './dropped.ts';
import { upload } from './upload.ts';
import { useImportStudy } from './useImportStudy.ts';

const [workspace, study, step, message, attempt] = [
  useWorkspace(),
  useStudy(),
  useStep(),
  useMessage(),
  useAttempt(),
];
const { perform } = useCommands();
const importers = { scan: useImportScan(), study: useImportStudy() };

type Items = Parameters<typeof upload>[0];

async function copied(items: Items): Promise<Dropped[]> {
  const notice = message.loading('Copying the files', { duration: 0 });
  const show = (fraction: number): void =>
    void (notice.content = `Copying the files: ${Math.round(100 * fraction)}%`);
  return upload(items, show).finally(() => notice.destroy());
}

async function importOne(kind: 'scan' | 'study', path: string): Promise<void> {
  await importers[kind](path).catch((error: unknown) => {
    if (desktop || kind !== 'study' || !(error instanceof InputError)) throw error;
    const hint =
      'In a browser, drop a study file together with its scan, or import it from the Project menu.';
    throw new InputError(`${error.message}\n\n${hint}`);
  });
}

async function take(items: Items): Promise<void> {
  const named = items.map(({ file, entry }) => ({
    path: desktop?.pathOf(file) ?? file.name,
    folder: entry?.isDirectory ?? false,
  }));
  if (named.some(({ path }) => path === ''))
    throw new InputError('That is no file on a disk. Save it first, then drop it.');
  const [first] = openingsOf(named);
  await study.save();
  if (first?.kind === 'project') {
    if (!desktop)
      throw new InputError('A browser does not tell where a dropped project lies. Use “Open project”.');
    return api.openProject({ path: first.path });
  }
  if (!workspace.contents) await perform('newProject').then(workspace.refresh);
  if (!workspace.contents) return;
  try {
    const openings = openingsOf(desktop ? named : await copied(items));
    // One that is refused does not stop the others.
    for (const { kind, path } of openings) if (kind !== 'project') await attempt(() => importOne(kind, path));
    if (openings.length > 1) step.current = 'overview';
  } finally {
    await api.endDrop({});
  }
}

/** How many nested elements the dragged files are over. */
const depth = ref(0);
/** A drop waits for the one before it, which may still be clearing up after its specimen shows. */
const inTurn = turns();
const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
const free = (): boolean => !dialogIsOpen();

useEventListener('dragenter', (event) => hasFiles(event) && free() && depth.value++);
useEventListener('dragleave', () => (depth.value = Math.max(depth.value - 1, 0)));
// A drop may follow the entry into an element at once, with no dragover between.
useEventListener(['dragenter', 'dragover'], (event: DragEvent) => {
  if (!hasFiles(event) || !event.dataTransfer) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = free() ? 'copy' : 'none';
});
useEventListener('drop', (event) => {
  depth.value = 0;
  // A view that takes files of its own has dealt with it.
  if (!hasFiles(event) || event.defaultPrevented) return;
  event.preventDefault();
  // They can be read only during the event.
  const items = [...(event.dataTransfer?.items ?? [])].flatMap((item) => {
    const file = item.getAsFile();
    return file ? { file, entry: item.webkitGetAsEntry() } : [];
  });
  if (free() && items.length > 0) void attempt(() => inTurn(() => take(items)));
});
</script>

<template>
  <div v-if="depth > 0" class="target stack">
    <Import :size="48" :stroke-width="1.25" />
    <h2>Drop to import</h2>
    <p class="muted">
      Scan files, folders of slices or study files{{ desktop ? ', or a project to open' : '' }}
    </p>
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  z-index: 10;
  inset: 8px;
  align-items: center;
  justify-content: center;
  border: 2px dashed;
  border-radius: 12px;
  background: color-mix(in srgb, var(--panel) 92%, transparent);
  color: var(--accent);
  pointer-events: none;
}
h2 {
  font-size: 20px;
  font-weight: 600;
}
</style>
