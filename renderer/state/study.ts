import { useEventListener, watchDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { messageOf } from '../../main/study/errors.ts';
import type { Problem } from '../../main/study/parse.ts';
import { isWithin, valueAt, withValue } from '../../main/study/paths.ts';
import type { VoxelledSolid } from '../../main/study/solid.ts';
import { problemsOf } from '../form/problems.ts';
import { api } from './api.ts';
import { History } from './history.ts';
import { useStep, type StepName } from './steps.ts';
import { turns } from './turns.ts';
import { useWorkspace } from './workspace.ts';

const SAVE_DELAY_MS = 300;

/** A study as it was before an edit, with the step in which that edit was made. */
interface Version {
  name: string;
  definition: unknown;
  step: StepName;
}

const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** What the project's voxels were made from, if the study is of a shape. */
function solidOf(definition: unknown): VoxelledSolid | undefined {
  const { shape, spacing } = (valueAt(definition, 'scan') ?? {}) as Partial<VoxelledSolid>;
  return shape && spacing ? { shape, spacing } : undefined;
}

/** The study being edited. It is never changed in place, may be unfinished, and saves itself. */
export const useStudy = defineStore('study', () => {
  const [workspace, step] = [useWorkspace(), useStep()];
  const opened = shallowRef<{ project: string; id: number }>();
  const draft = shallowRef<unknown>();
  const saved = shallowRef<{ definition: unknown; revision: number }>();
  const saveError = ref<string>();
  /** Set once the edits had to go into a copy, as another window had saved the study too. */
  const forked = ref(false);
  /** What the engine refused, shown at its field until the next edit. */
  const refusal = shallowRef<Problem>();

  const entry = computed(() => workspace.contents?.studies.find(({ id }) => id === opened.value?.id));
  const scan = computed(() => workspace.contents?.scans.find(({ id }) => id === entry.value?.scanId));
  const unsaved = computed(() => draft.value !== saved.value?.definition);
  const problems = computed(() => [
    ...(refusal.value ? [refusal.value] : []),
    ...(scan.value ? problemsOf(draft.value, scan.value.header) : []),
  ]);

  /** Each study keeps its history while the window is open. */
  const histories = new Map<string, History<Version>>();
  const history = computed(() => {
    const key = JSON.stringify([opened.value, entry.value?.createdAt]);
    const own = histories.get(key) ?? new History<Version>();
    histories.set(key, own);
    return own;
  });
  const present = (): Version => ({
    name: entry.value?.name ?? '',
    definition: draft.value,
    step: step.current,
  });

  const get = (path: string): unknown => valueAt(draft.value, path);

  function set(path: string, value: unknown): void {
    const before = get(path);
    if (same(before, value)) return;
    // An entry that is added or removed, such as a brush stroke, is a step of its own however soon it follows.
    const resized = Array.isArray(value) && value.length !== valueAt(before, 'length');
    history.value.remember(present(), resized ? undefined : path);
    draft.value = withValue(draft.value, path, value);
    refusal.value = undefined;
  }

  /** The host keeps names and shapes, so an undo must wait until the last change of them is back. */
  const changing = turns();

  async function rename(name: string): Promise<void> {
    if (!entry.value || name.trim() === entry.value.name) return;
    const { id } = entry.value;
    history.value.remember(present());
    await changing(() => api.renameStudy({ id, name }).then(workspace.refresh));
  }

  let travelling = false;
  /** Undoes or redoes an edit, and shows the step in which it was made. */
  async function travel(way: 'undo' | 'redo'): Promise<void> {
    const [own, from] = [history.value, present()];
    const [to, id] = [own.peek(way), entry.value?.id];
    if (!to || id === undefined) return;
    const solid = solidOf(to.definition);
    const reshaped = solid && !same(solid, solidOf(from.definition));
    travelling = true;
    try {
      if (reshaped) await save().then(() => api.changeShape({ studyId: id, ...solid }));
      if (to.name !== from.name) await api.renameStudy({ id, name: to.name });
      if (reshaped || to.name !== from.name) await workspace.refresh();
    } finally {
      travelling = false;
    }
    if (own !== history.value) return;
    own.move(way, { ...from, step: to.step });
    [draft.value, step.current, refusal.value] = [to.definition, to.step, undefined];
  }

  function problemAt(path: string): string | undefined {
    return problems.value.find(({ key }) => isWithin(key, path))?.message;
  }

  /** The fields on screen. A problem that none of them shows is listed above the form. */
  const controls = shallowReactive(new Set<() => string>());
  const unplaced = computed(() =>
    problems.value.filter(({ key }) => ![...controls].some((path) => isWithin(key, path()))),
  );

  let saving: Promise<unknown> = Promise.resolve();
  /** Saves go one after another, so that an older one can never land last. */
  async function save(): Promise<void> {
    const done = saving.then(async () => {
      const [target, definition] = [opened.value, draft.value];
      if (!target || !unsaved.value) return;
      const { id, revision } = await api.saveStudy({
        ...target,
        revision: saved.value?.revision,
        definition,
      });
      if (id !== target.id) await workspace.refresh();
      if (target !== opened.value) return;
      if (id !== target.id) [opened.value, forked.value] = [{ ...target, id }, true];
      [saved.value, saveError.value] = [{ definition, revision }, undefined];
    });
    saving = done.catch((error: unknown) => (saveError.value = messageOf(error)));
    await done;
  }
  const saveQuietly = (): void => void save().catch(() => undefined);
  watchDebounced(draft, saveQuietly, { debounce: SAVE_DELAY_MS, maxWait: 5 * SAVE_DELAY_MS });
  // A save that failed, as on a full disk, is tried again with each sign of life.
  watch(
    () => workspace.status,
    () => saveError.value !== undefined && saveQuietly(),
  );
  useEventListener(document, 'visibilitychange', saveQuietly);

  function show(id: number | undefined): void {
    const { contents } = workspace;
    const study = contents?.studies.find((study) => study.id === id);
    opened.value = contents && study ? { project: contents.path, id: study.id } : undefined;
    [draft.value, saved.value] = [study?.definition, study];
    [refusal.value, saveError.value, forked.value] = [undefined, undefined, false];
  }

  /** False where it was open already. */
  async function open(id: number): Promise<boolean> {
    // The user can go on typing until the other study shows.
    do {
      await save();
      await workspace.refresh();
    } while (unsaved.value);
    if (id === opened.value?.id) return false;
    show(id);
    return true;
  }

  /** A project's first study opens by itself, and the user may have gone on to another step by now. */
  async function openImported(id: number): Promise<void> {
    if (await open(id)) step.current = 'scan';
  }

  watch(
    () => workspace.contents,
    (contents) => {
      const stored = entry.value;
      // In a project just opened, or after a deletion, go on with the study that was last worked on.
      if (!stored || contents?.path !== opened.value?.project) {
        show(contents?.studies.toSorted((a, b) => a.updatedAt.localeCompare(b.updatedAt)).at(-1)?.id);
      } else if (!unsaved.value && stored.revision > (saved.value?.revision ?? 0)) {
        // It was changed elsewhere: by a new shape, or in another window.
        if (!travelling) history.value.remember(present());
        [draft.value, saved.value] = [stored.definition, stored];
      }
    },
    { immediate: true, flush: 'sync' },
  );

  /** The project's studies, with the edits that are not fetched back yet. */
  const all = computed(
    () =>
      workspace.contents?.studies.map((one) =>
        one === entry.value ? { ...one, definition: draft.value } : one,
      ) ?? [],
  );

  return {
    opened,
    entry,
    all,
    scan,
    draft,
    problems,
    controls,
    unplaced,
    refusal,
    unsaved,
    saveError,
    forked,
    get,
    set,
    rename,
    canTravel: (way: 'undo' | 'redo') => history.value.peek(way) !== undefined,
    travel: (way: 'undo' | 'redo') => changing(() => travel(way)),
    problemAt,
    save,
    open,
    openImported,
  };
});
