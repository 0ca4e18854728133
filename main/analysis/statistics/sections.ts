/** The force and the moment on each section across an axis, from the stresses at the elements' centres. */
import { vec3, type Vec3 } from '../../study/geometry.ts';
import type { Resultant } from '../../study/statistics.ts';
import { centroidOf } from '../rigs/measures.ts';
import { forEachElement, type Filled } from './elements.ts';

/** Where a stress tensor has the traction on a section across each axis. */
const TRACTION = [
  [0, 5, 4],
  [5, 1, 3],
  [4, 3, 2],
] as const;

export interface Section {
  at: number;
  /** Undefined for a phase that the section does not cut. */
  byPhase: (Resultant | undefined)[];
}

export function sumOf(resultants: (Resultant | undefined)[], weight = 1): Resultant {
  const sum = (key: keyof Resultant): Vec3 =>
    vec3((i) => weight * resultants.reduce((total, part) => total + (part?.[key][i] ?? 0), 0));
  return { force: sum('force'), moment: sum('moment') };
}

/** One for each layer of voxels that holds solid. An element of a hybrid mesh is spread evenly over those that it spans. */
export function sectionsOf(model: Filled, stress: Float32Array, axis: 0 | 1 | 2): Section[] {
  const step = model.spacing[axis];
  const sections = Array.from({ length: model.dims[axis] }, (_, layer): Section => ({
    at: (layer + 0.5) * step,
    byPhase: [],
  }));
  const centroid = centroidOf(model);
  const [x, y, z] = TRACTION[axis];
  forEachElement(model, axis, ({ index, phase, volume, centre, from, to }) => {
    const arm = vec3((i) => (i === axis ? 0 : centre[i] - centroid[i]));
    for (let layer = Math.floor(from / step + 1e-6); layer < to / step - 1e-6; layer++) {
      const byPhase = sections[layer]?.byPhase ?? [];
      const { force, moment } = (byPhase[phase] ??= sumOf([]));
      const area =
        (volume * (Math.min(to, (layer + 1) * step) - Math.max(from, layer * step))) / (to - from) / step;
      const fx = area * (stress[6 * index + x] ?? 0);
      const fy = area * (stress[6 * index + y] ?? 0);
      const fz = area * (stress[6 * index + z] ?? 0);
      force[0] += fx;
      force[1] += fy;
      force[2] += fz;
      moment[0] += arm[1] * fz - arm[2] * fy;
      moment[1] += arm[2] * fx - arm[0] * fz;
      moment[2] += arm[0] * fy - arm[1] * fx;
    }
  });
  return sections.filter(({ byPhase }) => byPhase.length > 0);
}
