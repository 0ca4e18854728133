import { computed, reactive, ref, shallowReactive, shallowRef, watch } from 'vue';
import type { ListedRun } from '../../main/api/workspace.ts';
import { hasCracks, hasSteps } from '../../main/study/analysis.ts';
import { AXES } from '../../main/study/geometry.ts';
import { COMPONENTS, fieldLabel, FIELDS, fieldsOf, type FieldName } from '../../main/study/result.ts';
import type { FieldRanges } from '../../main/study/view.ts';
import { HOME, type Pose } from '../viewer/camera.ts';
import { useCut, type CutChoice } from '../viewer/useCut.ts';

/** What the step's slider is doing. */
export type Motion = 'still' | 'dragged' | 'played';

export const MAGNITUDE = -1;
/** By default the largest movement is drawn as this share of the specimen. */
const SHOWN_MOVEMENT = 0.08;
/** A crack lies in a cloud of elements that have spent less than this, and by default they do not hide it. */
const SLIGHT_DAMAGE = 0.05;

/** As typed. */
type Typed = number | string | undefined;
type View = FieldName | 'crack' | 'phases';

/** How runs are shown in 3D. Runs side by side share one, and so one camera, cut, colour scale and magnification. */
export interface Display {
  readonly views: { value: View; label: string }[];
  view: View;
  readonly components: { value: number; label: string }[];
  component: number;
  /** What to ask the engine for. */
  readonly field: { name: FieldName; component: number | null } | undefined;
  readonly canDeform: boolean;
  deformed: boolean;
  factor: Typed;
  readonly magnification: number;
  wholeRange: boolean;
  /** The ends of the colour scale, where the user has fixed them. */
  limits: [Typed, Typed];
  readonly range: [number, number];
  /** Of the crack's view: the least softening that is drawn, and the specimen's opacity. */
  least: number;
  opacity: number;
  pose: Pose;
  cut: CutChoice;
  /** What each run's scene holds: its field's ranges, and its largest movement as a share of its size. */
  found: Map<number, { ranges?: FieldRanges; movement?: number }>;
}

export const isStepped = ({ definition }: ListedRun): boolean => hasSteps(definition.analysis);

/** A stepped run has its fields at every step, as they are rebuilt. */
const hasField = (run: ListedRun, name: FieldName): boolean =>
  (isStepped(run) && fieldsOf(run.definition.analysis).includes(name)) ||
  run.fields.some((field) => field.name === name);

const hasCrack = ({ summary }: ListedRun): boolean =>
  summary?.damageByPhase?.some(({ broken }) => broken > 0) ?? false;

const crushes = ({ definition }: ListedRun): boolean => definition.analysis.kind === 'crushing';

export function useDisplay(runs: () => ListedRun[]): Display {
  const allHave = (name: FieldName): boolean => runs().every((run) => hasField(run, name));
  const views = computed(() => [
    ...(runs().some(({ definition }) => hasCracks(definition.analysis))
      ? [{ value: 'crack' as const, label: runs().every(crushes) ? 'Crushed' : 'Crack' }]
      : []),
    ...(Object.keys(FIELDS) as FieldName[])
      .filter(allHave)
      .map((value) => ({ value, label: fieldLabel(value, runs()[0]?.definition.analysis) })),
    { value: 'phases' as const, label: 'Phases' },
  ]);
  const chosen = ref<View>();
  const view = computed({
    get: () =>
      ([chosen.value, 'crack', 'plasticStrain', 'density', 'vonMises'] as const).find((name) =>
        views.value.some(({ value }) => value === name),
      ) ?? 'phases',
    set: (name) => (chosen.value = name),
  });
  const name = computed(() => (view.value === 'crack' || view.value === 'phases' ? undefined : view.value));

  const parts = computed(() => name.value && COMPONENTS[name.value]);
  const components = computed(() => {
    const named = (parts.value ?? []).map((label, value) => ({ value, label }));
    return named.length === AXES.length ? [{ value: MAGNITUDE, label: 'length' }, ...named] : named;
  });
  const component = ref(0);
  watch(
    parts,
    (now) => {
      // The normal component along the test's axis is what users look at first.
      const { test, analysis } = runs()[0]?.definition ?? {};
      const axis = test && 'axis' in test ? test.axis : 'z';
      const first = analysis?.kind === 'homogenisation' ? analysis.fields : axis + axis;
      component.value = now?.length === AXES.length ? MAGNITUDE : Math.max(now?.indexOf(first) ?? 0, 0);
    },
    { immediate: true, flush: 'sync' },
  );
  const field = computed(
    () =>
      name.value && { name: name.value, component: component.value === MAGNITUDE ? null : component.value },
  );

  const found: Display['found'] = shallowReactive(new Map());
  const [wholeRange, limits] = [ref(false), ref<Display['limits']>([undefined, undefined])];
  watch(name, () => (limits.value = [undefined, undefined]));
  const range = computed((): [number, number] => {
    const all = [...found.values()].flatMap(
      ({ ranges }) => ranges?.[wholeRange.value ? 'extremes' : 'typical'] ?? [],
    );
    const [least, most] = all.length > 0 ? [Math.min(...all), Math.max(...all)] : [0, 1];
    const [low = least, high = most] = limits.value.map((end) => (typeof end === 'number' ? end : undefined));
    return low < high ? [low, high] : [least, most];
  });

  const factor = ref<Typed>();
  const magnification = computed(() => {
    if (typeof factor.value === 'number') return factor.value;
    const largest = Math.max(0, ...[...found.values()].map(({ movement = 0 }) => movement));
    return largest > 0 ? Number((SHOWN_MOVEMENT / largest).toPrecision(1)) : 1;
  });

  const chosenLeast = ref<number>();
  const least = computed({
    get: () => chosenLeast.value ?? (runs().some(hasCrack) ? SLIGHT_DAMAGE : 0),
    set: (share) => (chosenLeast.value = share),
  });

  return reactive({
    views,
    view,
    components,
    component,
    field,
    canDeform: computed(() => view.value !== 'crack' && allHave('displacement')),
    deformed: false,
    factor,
    magnification,
    wholeRange,
    limits,
    range,
    least,
    opacity: 0.4,
    pose: shallowRef(HOME),
    cut: useCut(),
    found,
  });
}
