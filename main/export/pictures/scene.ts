/** Draws a model in three dimensions, with a depth buffer and no graphics card. */
import { vec3, type Grid, type Vec3 } from '../../study/geometry.ts';
import type { Model } from '../../study/result.ts';
import { surfaceOf, writeNormal, type Choice, type Triangles } from '../surface.ts';
import { mix, WHITE, type Colour } from './colours.ts';
import { fillTriangle, type Size } from './raster.ts';
import { VOID } from './slice.ts';

/** The camera has z up, and sees the sides of least y, greatest x and greatest z. */
const [TURN, TILT] = [0.58, 0.44];
const RIGHT: Vec3 = [Math.cos(TURN), Math.sin(TURN), 0];
const DOWN: Vec3 = [Math.sin(TURN) * Math.sin(TILT), -Math.cos(TURN) * Math.sin(TILT), -Math.cos(TILT)];
const AWAY: Vec3 = [-Math.sin(TURN) * Math.cos(TILT), Math.cos(TURN) * Math.cos(TILT), -Math.sin(TILT)];
const TO_LIGHT: Vec3 = [0.25, -0.58, 0.775];
const AMBIENT = 0.5;
const GLASS = 0xaab4c4;

const dot = (a: Vec3, b: ArrayLike<number>, at = 0): number =>
  a[0] * (b[at] ?? 0) + a[1] * (b[at + 1] ?? 0) + a[2] * (b[at + 2] ?? 0);

/** Where a direction points in the picture: to the right, and down. */
export const onScreen = (direction: Vec3): [number, number] => [dot(RIGHT, direction), dot(DOWN, direction)];

export interface Camera extends Size {
  /** Pixels a mm, and the pixel of the model's first corner. */
  scale: number;
  offset: [number, number];
  /** The edges of the model's box, in mm. */
  box: Vec3;
}

/** A parallel view of the whole grid, as large as fits. */
export function cameraFor({ dims, spacing }: Grid, room: Size): Camera {
  const box = vec3((axis) => dims[axis] * spacing[axis]);
  const [wide, tall] = [dot(box, RIGHT.map(Math.abs)), dot(box, DOWN.map(Math.abs))];
  const scale = Math.min(room.width / wide, room.height / tall);
  const before = (direction: Vec3): number =>
    -scale *
    dot(
      box,
      direction.map((part) => Math.min(part, 0)),
    );
  const pixels = (mm: number): number => Math.max(Math.round(scale * mm), 1);
  return { width: pixels(wide), height: pixels(tall), scale, offset: [before(RIGHT), before(DOWN)], box };
}

/** At each pixel, the nearest element and how brightly it is lit, from 0 to 1. */
export interface Sight {
  elements: Int32Array;
  light: Float32Array;
}

/** Darkens what lies deeper than its surroundings, which is what makes pores and folds readable. */
function shadeHollows({ width, height }: Size, depths: Float32Array, light: Float32Array): void {
  const reach = Math.max(width, height) / 90;
  const offsets = [1, 2, 3, 4, 5, 6].map((i): [number, number] => [
    Math.round(0.5 * i * reach * Math.cos(2.4 * i)),
    Math.round(0.5 * i * reach * Math.sin(2.4 * i)),
  ]);
  const depthAt = (x: number, y: number): number =>
    x < 0 || x >= width || y < 0 || y >= height ? Infinity : (depths[y * width + x] ?? Infinity);
  for (let pixel = 0; pixel < depths.length; pixel++) {
    const depth = depths[pixel] ?? Infinity;
    if (depth === Infinity) continue;
    const x = pixel % width;
    const y = (pixel - x) / width;
    let hidden = 0;
    for (const offset of offsets) {
      // Opposite samples cancel on a plane, however it slopes.
      const hollow =
        depth - (depthAt(x + offset[0], y + offset[1]) + depthAt(x - offset[0], y - offset[1])) / 2;
      if (hollow > 0) hidden += hollow / (hollow + 3 * reach);
    }
    light[pixel] = (light[pixel] ?? 0) * (1 - (0.6 * hidden) / offsets.length);
  }
}

export const sightOf = (model: Model, camera: Camera, chosen: Choice): Sight =>
  sightOfTriangles(surfaceOf(model, chosen), camera);

export function sightOfTriangles(batches: Iterable<Triangles>, camera: Camera): Sight {
  const { width, height, scale, offset } = camera;
  const depths = new Float32Array(width * height).fill(Infinity);
  const elements = new Int32Array(width * height).fill(VOID);
  const light = new Float32Array(width * height);
  const [triangle, normal] = [new Float64Array(9), new Float32Array(3)];
  let [element, brightness] = [0, 0];
  const plot = (pixel: number, depth: number): void => {
    if (depth >= (depths[pixel] ?? 0)) return;
    depths[pixel] = depth;
    elements[pixel] = element;
    light[pixel] = brightness;
  };
  for (const { count, corners, elements: owners } of batches) {
    for (let i = 0; i < count; i++) {
      writeNormal(corners, i, normal);
      if (dot(AWAY, normal) >= 0) continue;
      for (let at = 0; at < 9; at += 3) {
        triangle[at] = offset[0] + scale * dot(RIGHT, corners, 9 * i + at);
        triangle[at + 1] = offset[1] + scale * dot(DOWN, corners, 9 * i + at);
        triangle[at + 2] = scale * dot(AWAY, corners, 9 * i + at);
      }
      element = owners[i] ?? VOID;
      brightness = Math.min(AMBIENT + 0.66 * Math.max(dot(TO_LIGHT, normal), 0), 1);
      fillTriangle(camera, triangle, plot);
    }
  }
  shadeHollows(camera, depths, light);
  return { elements, light };
}

/** The colour of each pixel of a sight. What is empty shows `behind`. */
export function lit(
  { elements, light }: Sight,
  colourOf: (element: number) => Colour,
  behind: (pixel: number) => Colour = () => WHITE,
): (pixel: number) => Colour {
  return (pixel) => {
    const element = elements[pixel] ?? VOID;
    return element === VOID ? behind(pixel) : mix(0, colourOf(element), light[pixel] ?? 1);
  };
}

/** The specimen as faint glass, for something to be shown inside. */
export function glass(specimen: Sight): (pixel: number) => Colour {
  const solid = lit(specimen, () => GLASS);
  return (pixel) => mix(WHITE, solid(pixel), 0.25);
}
