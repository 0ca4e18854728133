import { until } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, nextTick, ref, watch } from 'vue';
import type { GreyPreview } from '../../main/jobs/engine/view/grey.ts';
import { greyPart, labelPart } from '../../main/study/segmentation.ts';
import { isWithin } from '../form/paths.ts';
import { useScanGeometry } from '../scan/useScanGeometry.ts';
import { api } from '../state/api.ts';
import { stepOf, useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { useOvertaking } from './useOvertaking.ts';

export type Overlay = 'ranges' | 'labels' | 'none';

const GREY_PATHS = ['calibration', 'grey', 'region', 'threshold'].map((key) => `prepare.${key}`);
/** Without any of these, the stored scan and its histogram are what the thresholds see. */
const CHANGES = ['scan.crop', 'scan.bin', ...GREY_PATHS];

/** The study's prepared grey values and its final phases, as the engine last worked them out. */
export const usePreview = defineStore('preview', () => {
  const [study, step, { spacing, origin }] = [useStudy(), useStep(), useScanGeometry()];
  const chosen = ref<Overlay>('ranges');
  /** While a threshold is dragged, the ranges show, since they alone can keep up. */
  const dragging = ref(false);
  /** A local threshold is no range of values. */
  const local = computed(() => study.get('prepare.threshold.kind') === 'local');
  const overlay = computed(() => {
    const wanted = dragging.value ? 'ranges' : chosen.value;
    return wanted === 'ranges' && local.value ? 'labels' : wanted;
  });

  const plain = computed(() => CHANGES.every((path) => study.get(path) === undefined));
  const faults = computed(() =>
    study.problems.filter((problem) => problem !== study.refusal).map(({ key }) => key),
  );
  const greyReady = computed(
    () => !faults.value.some((key) => ['scan', ...GREY_PATHS].some((path) => isWithin(key, path))),
  );
  const labelsReady = computed(
    () =>
      !faults.value.some(
        (key) => ['scan', 'segment'].includes(stepOf(key)) && !isWithin(key, 'prepare.caps'),
      ),
  );

  /** How many edits wait for the grey values, which are then worked out in any step. */
  const awaited = ref(0);
  function request(part: typeof greyPart): { scanId: number; study: unknown } | undefined {
    return (step.current === 'segment' || awaited.value > 0) && study.scan
      ? { scanId: study.scan.id, study: part(study.draft) }
      : undefined;
  }
  const grey = useOvertaking(
    () => (!plain.value && greyReady.value ? request(greyPart) : undefined),
    api.grey,
  );
  const labels = useOvertaking(
    () => (overlay.value === 'labels' && labelsReady.value ? request(labelPart) : undefined),
    api.labels,
  );
  watch(
    () => study.opened,
    () => {
      grey.done = labels.done = undefined;
      chosen.value = 'ranges';
    },
  );

  watch(plain, () => (grey.done = undefined));

  /** Until the engine has answered, they are those of the stored scan. */
  const values = computed((): GreyPreview | undefined => {
    if (grey.done || !study.scan) return grey.done?.answer;
    const { header, statistics, histogram } = study.scan;
    return {
      header,
      statistics,
      histogram,
      grid: { dims: header.dims, spacing: spacing.value ?? [1, 1, 1], origin: origin.value ?? [0, 0, 0] },
      steps: [],
      warnings: [],
    };
  });

  /** Why the slices are not up to date, if that is not just a matter of time. */
  const obstacle = computed(() => {
    const waiting = (!plain.value && !greyReady.value) || (overlay.value === 'labels' && !labelsReady.value);
    if (!waiting) return (grey.error ?? labels.error)?.message.replace(/^prepare[\w.]*: /, '');
    const where = faults.value.some((key) => isWithin(key, 'scan'))
      ? 'the Scan step'
      : 'the fields marked in red';
    return `Complete ${where} to see the result.`;
  });

  const fresh = computed(() =>
    [grey, labels].flatMap(({ current, done }) => (current && done ? [done.answer] : [])),
  );
  const warnings = computed(() =>
    [...new Set(fresh.value.flatMap((answer) => answer.warnings))].filter(
      (warning) => !study.scan?.header.warnings.includes(warning),
    ),
  );

  /** What the step at a path did, with the values that it found. */
  function noteAt(path: string): string | undefined {
    return fresh.value.flatMap(({ steps }) => steps).find(({ key }) => key === path)?.text;
  }

  /** Waits until `values` are those of the study as it is, or cannot be had. */
  async function settled(): Promise<void> {
    awaited.value++;
    await nextTick();
    await until(() => grey.loading).toBe(false);
    awaited.value--;
  }

  /** Edits show only in the final phases. */
  function showLabels(): void {
    chosen.value = 'labels';
  }

  return {
    chosen,
    dragging,
    local,
    overlay,
    grey,
    labels,
    values,
    obstacle,
    warnings,
    noteAt,
    settled,
    showLabels,
  };
});
