<script setup lang="ts">
import { ArrowUp, House } from '@lucide/vue';
import { useLocalStorage } from '@vueuse/core';
import { NButton, NCheckbox, NInput, NModal } from 'naive-ui';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { PathRequest } from '../../main/api/shared/desktop.ts';
import type { FileEntry } from '../../main/api/procedures/files.ts';
import { InputError, messageOf } from '../../main/study/errors.ts';
import { api } from '../state/api.ts';
import IconButton from '../ui/IconButton.vue';
import FileList from './FileList.vue';

/** A file dialog for browsers, which cannot name a path themselves. */
const { request, answer } = defineProps<{ request: PathRequest; answer: (path: string | null) => void }>();

const lastFolder = useLocalStorage('folder', '~');
const folder = shallowRef<Awaited<ReturnType<typeof api.listFolder>>>();
const typed = ref(request.name ?? '');
const allFiles = ref(false);
const error = ref<string>();
/** What is there already, once the user has been told. */
const replacing = ref<string>();
watch(typed, () => (error.value = replacing.value = undefined));

const entries = computed(() => {
  const ending = request.filter && !allFiles.value ? `.${request.filter.extension}` : '';
  return (
    folder.value?.entries.filter(
      ({ kind, name }) => kind === 'folder' || name.toLowerCase().endsWith(ending),
    ) ?? []
  );
});
const takesFolder = request.kind === 'folder' || request.kind === 'either';

function report(work: Promise<unknown>): void {
  work.catch((fault: unknown) => (error.value = messageOf(fault)));
}

async function enter(path: string): Promise<void> {
  folder.value = await api.listFolder({ path });
  lastFolder.value = folder.value.path;
  error.value = replacing.value = undefined;
}
const ready = enter(lastFolder.value).catch(() => enter('~'));
report(ready);

async function descend(path: string): Promise<void> {
  await enter(path);
  typed.value = request.name ?? '';
}

async function confirm(): Promise<void> {
  await ready;
  const { path, parent, kind } = await api.findPath({ typed: typed.value, folder: lastFolder.value });
  if (kind === 'folder' && !takesFolder) return descend(path);
  if (kind === null && request.kind !== 'save') throw new InputError(`There is no ${path}. Check the path.`);
  if (kind === 'file' && request.kind === 'folder')
    throw new InputError('This is a file. Choose the folder that holds it.');
  if (kind === 'file' && request.kind === 'save' && replacing.value !== path) replacing.value = path;
  else {
    lastFolder.value = parent;
    answer(path);
  }
}

const open = ({ kind, path }: FileEntry): void => report(kind === 'folder' ? descend(path) : confirm());
const input = useTemplateRef('pathInput');
</script>

<template>
  <NModal
    show
    preset="card"
    :title="request.title"
    style="width: 680px; margin-top: 10vh"
    :auto-focus="false"
    @update:show="answer(null)"
    @after-enter="input?.select()"
  >
    <div class="stack">
      <div class="row trail">
        <IconButton :icon="House" label="Home folder" @click="report(enter('~'))" />
        <IconButton
          :icon="ArrowUp"
          label="Parent folder"
          @click="report(enter(folder?.trail.at(-2)?.path ?? lastFolder))"
        />
        <template v-for="{ name, path } in folder?.trail.slice(-4)" :key="path">
          <span class="muted">›</span>
          <button class="plain clip" :title="path" @click="report(enter(path))">{{ name }}</button>
        </template>
      </div>
      <FileList :entries :selected="typed" @select="typed = $event.name" @open="open" />
      <NInput
        ref="pathInput"
        v-model:value="typed"
        :placeholder="takesFolder ? 'This folder, or type a name or a path' : 'Type a name or a path'"
        :status="error ? 'error' : undefined"
        :input-props="{ 'aria-label': 'Name or path', spellcheck: false }"
        @keydown.enter.prevent="report(confirm())"
      />
      <p v-if="request.formats" class="muted">
        Reads {{ request.formats.map(({ name }) => name).join(', ') }}.
      </p>
      <p v-if="error ?? replacing" class="error" role="alert">
        {{ error ?? `${replacing} exists already.` }}
      </p>
      <div class="row">
        <NCheckbox v-if="request.filter" v-model:checked="allFiles">Show all files</NCheckbox>
        <div class="grow" />
        <NButton @click="answer(null)">Cancel</NButton>
        <NButton type="primary" @click="report(confirm())">{{
          replacing ? `${request.action} anyway` : request.action
        }}</NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.trail {
  gap: 2px;
}
.trail .plain {
  flex: none;
  max-width: 118px;
  padding: 3px 6px;
  border-radius: 4px;
}
.error {
  color: var(--error);
  overflow-wrap: anywhere;
}
</style>
