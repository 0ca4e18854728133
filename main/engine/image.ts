import type { Vec3 } from '../study/geometry.ts';
import { addon, callNative } from './addon.ts';

export const VOID = 0;
/** The label of what lies outside the region of interest, while a scan is prepared. */
export const OUTSIDE = 255;

export interface LabelVolume {
  dims: Vec3;
  spacing: Vec3;
  labels: Uint8Array;
}

/** A value is its sample times the slope, plus the intercept. `inside` is 0 outside the region. */
export interface Slice {
  samples: ArrayBufferView;
  slope: number;
  intercept: number;
  inside: Uint8Array | null;
}

/** The values, bounds included, that get a label. */
export interface LabelRange {
  label: number;
  min: number;
  max: number;
  /** Under a local threshold, 1 takes only what is at or under each voxel's level, 2 what is over it, 0 both. */
  side: number;
}

export interface SliceWindow {
  slices: Float32Array[];
  width: number;
  height: number;
}

/** Output position i weighs the inputs from `first[i]` on, by the weights from `starts[i]` up to the next start. */
export interface Taps {
  first: Int32Array;
  starts: Int32Array;
  weights: Float32Array;
}

export type Combine = 'sum' | 'min' | 'max';

/** A slanted slice through a volume, in voxels from the centre of the volume's first voxel. */
export interface Plane {
  start: Vec3;
  across: Vec3;
  down: Vec3;
  width: number;
  height: number;
}

/** native/binding/image_grey.cpp. The `add` functions update their last arrays. */
interface GreyFunctions {
  classify(slice: Slice, ranges: LabelRange[], levels: Float32Array | null, labels: Uint8Array): void;
  toValues(slice: Slice): Float32Array<ArrayBuffer>;
  separableFilter(
    window: SliceWindow,
    x: Taps,
    y: Taps,
    z: Float32Array,
    combine: Combine,
    wanted: Uint8Array | null,
  ): Float32Array<ArrayBuffer>;
  medianFilter(window: SliceWindow): Float32Array<ArrayBuffer>;
  bilateralFilter(window: SliceWindow, sigma: number, contrast: number): Float32Array<ArrayBuffer>;
  diffusionStep(window: SliceWindow, contrast: number): Float32Array<ArrayBuffer>;
  samplePlane(samples: ArrayBufferView, dims: Vec3, plane: Plane, linear: boolean): Float32Array<ArrayBuffer>;
  planeInside(inside: ArrayBufferView | null, dims: Vec3, plane: Plane): Uint8Array<ArrayBuffer>;
  /** The extent is the least, the greatest, the sum and the count. */
  addExtent(values: Float32Array, extent: Float64Array): void;
  addHistogram(values: Float32Array, start: number, width: number, counts: Float64Array): void;
  /** The moments are ten numbers, of which the first is the count. */
  addMoments(values: Float32Array, width: number, z: number, min: number, moments: Float64Array): void;
  covariance(moments: Float64Array, spacing: Vec3): number[];
  addColumns(values: Float32Array, min: number, max: number, sums: Float64Array, counts: Float64Array): void;
  fitCupping(
    sums: Float64Array,
    counts: Float64Array,
    width: number,
    degree: number,
  ): Float32Array<ArrayBuffer>;
}

type PhaseEdit = (volume: LabelVolume, phase: number, background: number, size: number) => number;
type PhaseEditName = 'erode' | 'dilate' | 'open' | 'close' | 'fillHoles' | 'removeIslands' | 'splitParticles';

/** native/binding/image_labels.cpp. Edits work in place and return how many voxels they changed. */
interface LabelFunctions extends Record<PhaseEditName, PhaseEdit> {
  coat(volume: LabelVolume, core: number, over: number[], label: number, thickness: number): number;
  paintStroke(
    volume: LabelVolume,
    stroke: { points: Vec3[]; radius: number; flatAxis: number },
    over: number[],
    label: number,
  ): number;
  addCaps(volume: LabelVolume, capped: LabelVolume, axis: number, depth: number, label: number): void;
  keepLargest(volume: LabelVolume, members: number[]): { voxels: number; pieces: number };
  countLabels(volume: LabelVolume, margin: Vec3): number[];
  replaceLabel(volume: LabelVolume, from: number, to: number): void;
}

/** native/binding/image_measures.cpp. */
interface MeasureFunctions {
  localThickness(
    volume: LabelVolume,
    members: number[],
    confined: boolean,
  ): { mean: number; deviation: number; max: number; counts: number[] };
  measureSurface(volume: LabelVolume, members: number[]): { area: number; crossings: number[] };
  purifiedEuler(volume: LabelVolume, members: number[]): { whole: number; share: number };
  findParticles(volume: LabelVolume, members: number[]): { voxels: Float64Array; cut: Float64Array };
  sieveSizes(volume: LabelVolume, members: number[]): Float64Array;
  principalAxes(tensor: number[]): { values: Vec3; directions: [Vec3, Vec3, Vec3] };
}

type ImageFunctions = GreyFunctions & LabelFunctions & MeasureFunctions;

/** Calls one of the addon's image functions, which the headers in native/image document. */
export function image<Name extends keyof ImageFunctions>(
  name: Name,
  ...args: Parameters<ImageFunctions[Name]>
): ReturnType<ImageFunctions[Name]> {
  const functions = addon() as Record<Name, (...given: typeof args) => ReturnType<ImageFunctions[Name]>>;
  return callNative(() => functions[name](...args));
}
