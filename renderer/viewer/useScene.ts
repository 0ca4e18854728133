import { until, useDevicePixelRatio, useElementSize } from '@vueuse/core';
import {
  computed,
  inject,
  nextTick,
  onScopeDispose,
  provide,
  ref,
  shallowReactive,
  watch,
  watchEffect,
} from 'vue';
import type { ComputedRef, InjectionKey, Ref } from 'vue';
import type { Vec3 } from '../../main/study/geometry.ts';
import { rgb, useTheme } from '../ui/theme.ts';
import { Camera, type Pose } from './camera.ts';
import { painter, type Sitter } from './painter/client.ts';
import type { LayerKind, Layers } from './painter/protocol.ts';

export interface Scene {
  camera: ComputedRef<Camera>;
  /** The picture's width over its height. */
  aspect: ComputedRef<number>;
  layers: Map<number, { kind: LayerKind; tokens: Tokens }>;
  /** While the user drags, slow scenes are drawn with fewer pixels. */
  dragged: Ref<boolean>;
  /** Whether the picture lags behind. */
  busy: Ref<boolean>;
  failure: Ref<string | undefined>;
  /** Does something while the picture has this many pixels to each of the page's. */
  sharpened: <Result>(density: number, work: () => Promise<Result>) => Promise<Result>;
}

const SCENE: InjectionKey<Scene> = Symbol('scene');
const SLOW_MS = 60;
const MOST_FOOT = 0.35;
let serial = 0;

/** The scene of the SceneView that this component stands in. */
export function injectScene(): Scene {
  const scene = inject(SCENE);
  if (!scene) throw new Error('A 3D layer must stand inside a SceneView');
  return scene;
}

/** Large arrays are told apart by identity, and all else by its JSON. */
type Tokens = Map<string, unknown>;

function changesOf(tokens: Tokens, before: Tokens | undefined): [string, unknown][] {
  return [...tokens]
    .filter(([key, token]) => before?.get(key) !== token)
    .map(([key, token]) => [key, typeof token === 'string' ? JSON.parse(token) : token]);
}

/** Something in the scene for as long as the calling component lives. */
export function useLayer<Kind extends LayerKind>(kind: Kind, layer: () => Layers[Kind]): void {
  const [{ layers }, id] = [injectScene(), ++serial];
  let last: Tokens | undefined;
  watchEffect(() => {
    const tokens: Tokens = new Map(
      Object.entries(layer()).map(([key, value]) => [
        key,
        ArrayBuffer.isView(value) ? value : JSON.stringify(value),
      ]),
    );
    if (changesOf(tokens, last).length > 0) layers.set(id, { kind, tokens: (last = tokens) });
  });
  onScopeDispose(() => layers.delete(id));
}

/** Keeps a canvas showing the layers inside the calling component, fitted above a foot of so many pixels. */
export function useScene(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  pose: Ref<Pose>,
  size: () => Vec3,
  foot: () => number,
): Scene {
  const [theme, room, { pixelRatio }] = [useTheme(), useElementSize(canvas), useDevicePixelRatio()];
  const aspect = computed(() => room.width.value / room.height.value || 1);
  const footShare = computed(() => Math.min(foot() / room.height.value || 0, MOST_FOOT));
  const camera = computed(() => new Camera(pose.value, size(), aspect.value, footShare.value));
  const layers: Scene['layers'] = shallowReactive(new Map());
  const [dragged, busy, failure] = [ref(false), ref(true), ref<string>()];

  const [slow, wantedDensity] = [ref(false), ref<number>()];
  /** A mesh's edges would hide its faces if they were a whole pixel wide. */
  const fine = computed(() => [...layers.values()].some(({ tokens }) => tokens.get('edges') === 'true'));
  const density = computed(
    () =>
      wantedDensity.value ??
      Math.max(pixelRatio.value, fine.value ? 2 : 0) * (dragged.value && slow.value ? 0.5 : 1),
  );
  const scene = ++serial;
  let sent: Scene['layers'] = new Map();
  let outdated = true;

  const sitter: Sitter = {
    frame(fresh) {
      const [width = 0, height = 0] = [room.width, room.height].map(({ value }) =>
        Math.round(value * density.value),
      );
      if (width < 1 || height < 1) return undefined;
      const before = fresh ? undefined : sent;
      sent = new Map(layers);
      const changed = [...layers].map(([id, { kind, tokens }]) => ({
        id,
        kind,
        changes: Object.fromEntries(changesOf(tokens, before?.get(id)?.tokens)),
      }));
      outdated = false;
      const background = rgb(theme.colours.view);
      return {
        scene,
        width,
        height,
        density: density.value,
        background,
        lens: camera.value.lens,
        layers: changed,
      };
    },
    show(picture, milliseconds) {
      if (canvas.value) {
        Object.assign(canvas.value, { width: picture.width, height: picture.height });
        canvas.value.getContext('2d')?.drawImage(picture, 0, 0);
      }
      picture.close();
      if (!dragged.value || milliseconds > SLOW_MS) slow.value = milliseconds > SLOW_MS;
      [busy.value, failure.value] = [outdated, undefined];
    },
    fail(reason) {
      [busy.value, failure.value] = [false, reason];
    },
  };
  watch(
    [
      () => JSON.stringify(camera.value.lens),
      density,
      room.width,
      room.height,
      () => theme.colours.view,
      () => [...layers.values()],
    ],
    () => {
      outdated = busy.value = true;
      painter.request(sitter);
    },
    { immediate: true, flush: 'post' },
  );
  onScopeDispose(() => painter.forget(sitter));

  async function sharpened<Result>(wanted: number, work: () => Promise<Result>): Promise<Result> {
    wantedDensity.value = wanted;
    try {
      await nextTick();
      await until(busy).toBe(false);
      return await work();
    } finally {
      wantedDensity.value = undefined;
    }
  }

  const made = { camera, aspect, layers, dragged, busy, failure, sharpened };
  provide(SCENE, made);
  return made;
}
