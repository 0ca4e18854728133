import { vec3, type Vec3 } from '../../main/study/geometry.ts';
import type { Lens } from './painter/protocol.ts';
import { cross, dot, moved, scaled, unit } from './vectors.ts';

interface Bearing {
  /** Towards the eye, and to the top of the picture. */
  back: Vec3;
  up: Vec3;
}

/** A way of looking that suits a specimen of any size, so that views of different ones can share it. */
export interface Pose extends Bearing {
  /** The bearing from which the specimen's box just fits at a zoom of 1. */
  fitted: Bearing;
  zoom: number;
  /** The focus's offset from the box's centre, in radii of the box. */
  pan: Vec3;
  parallel: boolean;
}

export interface Ray {
  from: Vec3;
  along: Vec3;
}

/** A place in the picture: from its centre, rightwards and upwards, in half heights. */
export type Spot = [number, number];

/** In radii. Zooming narrows the lens, so the eye never ends up inside the specimen. */
const DISTANCE = 5;
const MARGIN = 1.28;

export const rightOf = ({ back, up }: Bearing): Vec3 => cross(up, back);

export function poseFrom(direction: Vec3, parallel = false): Pose {
  const back = unit(direction);
  const upright: Vec3 = back[0] === 0 && back[1] === 0 ? [0, 1, 0] : [0, 0, 1];
  const fitted = { back, up: unit(moved(upright, back, -dot(upright, back))) };
  return { ...fitted, fitted, zoom: 1, pan: [0, 0, 0], parallel };
}

/** The light is at the camera, so from here the three kinds of voxel face differ in shade. */
export const HOME = poseFrom([0.66, -1, 0.4]);

/** Turns the specimen rightwards and upwards by these angles in radians. */
export function turned(pose: Pose, [x, y]: Spot): Pose {
  const level = unit(moved(scaled(pose.back, Math.cos(x)), rightOf(pose), -Math.sin(x)));
  const back = unit(moved(scaled(level, Math.cos(y)), pose.up, -Math.sin(y)));
  const up = moved(scaled(pose.up, Math.cos(y)), level, Math.sin(y));
  return { ...pose, back, up: unit(moved(up, back, -dot(up, back))), parallel: false };
}

/**
 * A pose, aimed at a box of this size in a picture of this width over height. The fitted box stays out of the `foot`,
 * a share of the picture's height.
 */
export class Camera {
  readonly lens: Lens;
  readonly #pose: Pose;
  readonly #radius: number;
  /** How far above the picture's centre the specimen turns, in half heights. */
  readonly #lift: number;

  constructor(pose: Pose, size: Vec3, aspect: number, foot = 0) {
    const lift = Math.max(foot - (1 - 1 / MARGIN) / 2, 0);
    const radius = Math.hypot(...size) / 2;
    const { fitted } = pose;
    const reaches = Array.from({ length: 8 }, (_, corner) => {
      const at = vec3((axis) => size[axis] * (((corner >> axis) & 1) - 0.5));
      const nearness = 1 - dot(at, fitted.back) / (DISTANCE * radius);
      const [across, up] = [Math.abs(dot(at, rightOf(fitted))), Math.abs(dot(at, fitted.up))];
      return Math.max(up / (1 - MARGIN * lift), across / aspect) / nearness;
    });
    const halfHeight = (MARGIN * Math.max(...reaches)) / pose.zoom;
    const focus = moved(moved(scaled(size, 0.5), pose.pan, radius), pose.up, -lift * halfHeight);
    const eye = moved(focus, pose.back, DISTANCE * radius);
    this.lens = { eye, focus, up: [...pose.up], halfHeight, parallel: pose.parallel };
    this.#pose = pose;
    this.#radius = radius;
    this.#lift = lift;
  }

  spotOf(point: Vec3): Spot {
    const { focus, halfHeight, parallel } = this.lens;
    const at = moved(point, focus, -1);
    const nearness = parallel ? 1 : 1 - dot(at, this.#pose.back) / (DISTANCE * this.#radius);
    return [
      dot(at, rightOf(this.#pose)) / halfHeight / nearness,
      dot(at, this.#pose.up) / halfHeight / nearness,
    ];
  }

  rayThrough(spot: Spot): Ray {
    const { eye, focus, parallel } = this.lens;
    const from = parallel ? moved(eye, this.#across(spot)) : eye;
    return { from, along: unit(moved(moved(focus, this.#across(spot)), from, -1)) };
  }

  /** The pose in which the specimen has moved this far across the picture. */
  panned(shift: Spot): Pose {
    return { ...this.#pose, pan: moved(this.#pose.pan, this.#across(shift), -1 / this.#radius) };
  }

  /** What lies at the spot stays there. */
  zoomed(factor: number, [x, y]: Spot = [0, this.#lift]): Pose {
    const zoom = Math.min(Math.max(this.#pose.zoom * factor, 0.1), 200);
    const share = this.#pose.zoom / zoom - 1;
    return { ...this.panned([x * share, (y - this.#lift) * share]), zoom };
  }

  #across([x, y]: Spot): Vec3 {
    return scaled(moved(scaled(rightOf(this.#pose), x), this.#pose.up, y), this.lens.halfHeight);
  }
}
