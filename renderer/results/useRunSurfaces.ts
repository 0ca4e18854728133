import { refThrottled } from '@vueuse/core';
import { computed, onScopeDispose, ref, shallowRef, watch, watchEffect } from 'vue';
import type { ListedRun } from '../../main/api/workspace.ts';
import type { Vec3 } from '../../main/study/geometry.ts';
import type { FieldRanges } from '../../main/study/view.ts';
import { api } from '../state/api.ts';
import { useLatest } from '../ui/useLatest.ts';
import { isStepped, type Display, type Motion } from './useDisplay.ts';

export interface Moment {
  run: ListedRun;
  /** A point of the curve: 0 is the unloaded specimen. */
  step: number;
  atEnd: boolean;
  motion: Motion;
}

/** What a run's scene draws at a moment, as far as it has arrived. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- It follows from the API's.
export function useRunSurfaces(moment: Moment, display: Display) {
  const following = computed(() => moment.atEnd && moment.run.status === 'running');
  const cracked = computed(() => display.view === 'crack');

  /** The step whose fields are wanted. They take a solve, so they chase neither a drag nor a run under way. */
  const fieldStep = ref<number>();
  watch(
    [
      () => display.view,
      () => moment.motion,
      () => moment.run.status,
      () => following.value || moment.step,
      () => moment.atEnd,
    ],
    () => {
      const { run, step, atEnd, motion } = moment;
      if (motion === 'dragged' || (motion === 'played' && cracked.value)) return;
      fieldStep.value = isStepped(run) && !(atEnd && run.status === 'finished') ? step - 1 : undefined;
    },
    { immediate: true },
  );

  const isDeformed = computed(() => display.deformed && display.canDeform);
  /** Phases and ranks are the same at every step, so they take no solve. */
  const followsStep = computed(
    () => isDeformed.value || (display.field !== undefined && display.field.name !== 'partition'),
  );

  const solid = useLatest(() => {
    const [cut, { field }, deformed] = [display.cut.request(), display, isDeformed.value];
    const step = followsStep.value ? fieldStep.value : undefined;
    return cut && !cracked.value ? { runId: moment.run.id, cut, field, deformed, step } : undefined;
  }, api.surface);

  const glass = useLatest(() => {
    const cut = display.cut.request('glass');
    return cut && cracked.value ? { runId: moment.run.id, cut } : undefined;
  }, api.surface);

  /** Drawing takes time from the solver, so a run under way is followed at a gentle pace. */
  const pacedStep = refThrottled(
    computed(() => moment.step),
    1000,
  );
  const crack = useLatest(() => {
    const cut = display.cut.request(moment.motion === 'still' ? 'resting' : 'moving');
    const steps = following.value ? pacedStep.value : moment.step;
    return cut && cracked.value ? { runId: moment.run.id, steps, least: display.least, cut } : undefined;
  }, api.crack);

  /** It outlasts a change of the view, so that the scene stays. */
  const size = shallowRef<Vec3>();
  watchEffect(() => (size.value ??= (solid.answer ?? glass.answer)?.size));

  const { id } = moment.run;
  watch([() => solid.answer, () => moment.motion], ([now, motion]) => {
    // While it plays, the scales only widen, or every step would look alike.
    const before = motion === 'played' ? display.found.get(id) : undefined;
    const span = (name: keyof FieldRanges): [number, number] => {
      const ends = [now?.field, before?.ranges].flatMap((ranges) => ranges?.[name] ?? []);
      return [Math.min(...ends), Math.max(...ends)];
    };
    display.found.set(id, {
      ranges: now?.field && { typical: span('typical'), extremes: span('extremes') },
      movement:
        now?.movement && Math.max(now.movement.largest / Math.max(...now.size), before?.movement ?? 0),
    });
  });
  onScopeDispose(() => display.found.delete(id));

  const points = computed(() => {
    const [moves, times] = [solid.answer?.movement?.moves, display.magnification];
    return moves
      ? solid.answer?.points.map((at, index) => at + times * (moves[index] ?? 0))
      : solid.answer?.points;
  });

  return { solid, glass, crack, size, points, fieldStep, followsStep };
}
