import { useEventListener } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowRef } from 'vue';
import type { Contents, Status } from '../../main/api/workspace.ts';
import { api } from './api.ts';
import { turns } from './turns.ts';

/** The least time between two looks at a busy workspace. */
const PACE_MS = 150;
const RETRY_MS = 1500;
const IDLE: Status['queue'] = { current: null, waiting: [], paused: false, secondsLeft: null, refusals: [] };

/** A mirror of the host's state: the open project, what it holds, and the work under way. */
export const useWorkspace = defineStore('workspace', () => {
  const status = shallowRef<Status>();
  /** Null while no project is open. */
  const contents = shallowRef<Contents | null>();
  const connected = ref(true);

  const refreshing = turns();
  /** One at a time, so that an older answer can never land last. */
  async function refresh(): Promise<void> {
    await refreshing(async () => (contents.value = await api.contents({})));
  }

  let following = true;
  onScopeDispose(() => (following = false));
  async function follow(): Promise<void> {
    while (following) {
      try {
        const now = await api.status({ seen: connected.value ? status.value?.revision : undefined });
        if (!connected.value || now.contentsRevision !== status.value?.contentsRevision) await refresh();
        status.value = now;
        connected.value = true;
      } catch {
        connected.value = false;
      }
      await new Promise((resolve) => setTimeout(resolve, connected.value ? PACE_MS : RETRY_MS));
    }
  }
  void follow();
  // Another tab of the same host saves its edits without a word.
  useEventListener('focus', () => void refresh().catch(() => undefined));

  const tasks = computed(() => status.value?.tasks ?? []);
  const running = computed(() => tasks.value.find(({ kind }) => kind === 'run'));
  const queue = computed(() => status.value?.queue ?? IDLE);
  return { status, contents, connected, tasks, running, queue, refresh };
});
