/** A test drawn on its specimen. The study may be unfinished, so whatever makes no sense yet is left out. */
import { boxShape, triple, type Box } from '../../main/study/box.ts';
import { AXES, axisIndex, vec3, type Axis, type Vec3 } from '../../main/study/geometry.ts';
import { valueAt } from '../form/paths.ts';
import { edgesOf } from '../viewer/edges.ts';
import type { Line } from '../viewer/LineLayer.ts';
import { along, centreOf, INDICES, sizeOf, slab, type Extent, type Index } from './extent.ts';

/** The colours stand out in the light theme and in the dark. */
export const ROLES = {
  support: { label: 'Support', colour: '#1f9d55' },
  load: { label: 'Load', colour: '#e8590c' },
  preload: { label: 'Preload', colour: '#ae3ec9' },
  gauge: { label: 'Gauge', colour: '#3b82f6' },
  region: { label: 'Elastic region', colour: '#0ca6b8' },
  crack: { label: 'Crack', colour: '#c2255c' },
  cut: { label: 'Cut', colour: '#e03158' },
};

export type Role = keyof typeof ROLES;

export interface Mark {
  role: Role;
  /** Where it is in the study. */
  path: string;
  lines: Line[];
}

const LISTS: [Role, string][] = [
  ['support', 'test.supports'],
  ['load', 'test.loads'],
  ['preload', 'test.preload'],
  ['gauge', 'test.gauges'],
  ['region', 'analysis.elastic.regions'],
  ['crack', 'analysis.precracks'],
];

const moved = (point: Vec3, by: Vec3, times = 1): Vec3 => vec3((i) => point[i] + times * by[i]);

function cross(point: Vec3, reach: number): Line[] {
  return INDICES.map((axis) => [moved(point, along(axis, -reach)), moved(point, along(axis, reach))]);
}

/** An arrow at a point. It ends there if it points into the specimen, and else begins there. */
export function arrow(point: Vec3, vector: Vec3, extent: Box): Line[] {
  const norm = Math.hypot(...vector);
  if (norm === 0) return [];
  const length = 0.14 * Math.max(...sizeOf(extent));
  const shaft = vec3((i) => (length * vector[i]) / norm);
  const outwards =
    INDICES.reduce<number>((sum, i) => sum + shaft[i] * (point[i] - centreOf(extent)[i]), 0) > 0;
  const tip = outwards ? moved(point, shaft) : point;
  const barbs = INDICES.filter((axis) => Math.abs(shaft[axis]) < 0.8 * length).flatMap((axis) =>
    [-1, 1].map((side): Line => [tip, moved(moved(tip, shaft, -0.25), along(axis, 0.1 * side * length))]),
  );
  return [[moved(tip, shaft, -1), tip], ...barbs];
}

function pressing({ side, pressure }: Record<string, unknown>): Vec3 {
  if (typeof side !== 'string' || typeof pressure !== 'number') return [0, 0, 0];
  return vec3((i) => (side.endsWith(AXES[i]) ? (side.startsWith('+') ? -pressure : pressure) : 0));
}

function listed(study: unknown, extent: Extent): Mark[] {
  const reach = 0.02 * Math.max(...sizeOf(extent));
  return LISTS.flatMap(([role, list]) =>
    ((valueAt(study, list) ?? []) as Record<string, unknown>[]).flatMap((entry, index) => {
      const [from, to] = [boxShape.from.safeParse(entry.from).data, boxShape.to.safeParse(entry.to).data];
      if (!from || !to) return [];
      const centre = centreOf({ from, to });
      const vector = triple.safeParse(entry.force ?? entry.displacement).data ?? pressing(entry);
      const lines: Line[] =
        role === 'gauge'
          ? [[from, to], ...cross(from, reach), ...cross(to, reach)]
          : [
              ...edgesOf({ from, to }),
              ...(role === 'region' || role === 'crack' ? [] : cross(centre, reach)),
              ...arrow(centre, vector, extent),
            ];
      return { role, path: `${list}.${index}`, lines };
    }),
  );
}

/** The bearings and cuts of a bending or splitting test, before they are rounded to voxels. */
function rig(study: unknown, extent: Extent): Mark[] {
  const kind = valueAt(study, 'test.kind');
  const splits = kind === 'cylinder-splitting';
  if (!splits && kind !== 'three-point-bending' && kind !== 'wedge-splitting') return [];
  const number = (key: string): number | undefined => {
    const value = valueAt(study, `test.${key}`);
    return typeof value === 'number' ? value : undefined;
  };
  const axisAt = (key: string, usual: Axis): Index =>
    axisIndex(AXES.find((axis) => axis === valueAt(study, `test.${key}`)) ?? usual);
  const [axis, up] = [axisAt('axis', splits ? 'z' : 'x'), axisAt('loadAxis', splits ? 'y' : 'z')];
  if (axis === up) return [];
  const right = splits ? ((3 - axis - up) as Index) : axis;

  const [size, middle, bottom, top] = [
    sizeOf(extent),
    centreOf(extent)[right],
    extent.from[up],
    extent.to[up],
  ];
  const part = (offset: number, width: number, low: number, high = low): Box =>
    slab(slab(extent, right, middle + offset - width / 2, middle + offset + width / 2), up, low, high);
  const bearing = (role: Role, offset: number): Mark => {
    const strip = part(offset, number('bearingWidth') ?? size[up] / 10, role === 'load' ? top : bottom);
    return {
      role,
      path: 'test.bearingWidth',
      lines: [...edgesOf(strip), ...arrow(centreOf(strip), along(up, role === 'load' ? -1 : 1), extent)],
    };
  };
  const cut = (key: string, face: number, inwards: number): Mark[] => {
    const depth = number(`${key}.depth`);
    const width = number(`${key}.width`) ?? extent.spacing[right];
    return depth
      ? [
          {
            role: 'cut',
            path: `test.${key}`,
            lines: edgesOf(part(number(`${key}.offset`) ?? 0, width, face, face + inwards * depth)),
          },
        ]
      : [];
  };
  const rollers = (span = 0): Mark[] =>
    span > 0 ? [bearing('support', -span / 2), bearing('support', span / 2)] : [];

  if (splits) return [bearing('load', 0), bearing('support', 0)];
  if (kind === 'three-point-bending')
    return [bearing('load', 0), ...rollers(number('span')), ...cut('notch', bottom, 1)];
  const mouth = number('groove.width') ?? number('notch.width') ?? extent.spacing[right];
  const opening = [-1, 1].flatMap((side) =>
    arrow(centreOf(part((side * mouth) / 2, 0, top + size[up] / 30)), along(right, side), extent),
  );
  return [
    { role: 'load', path: 'test.wedgeAngle', lines: opening },
    ...rollers(size[right] / 2),
    ...cut('notch', top, -1),
    ...cut('groove', top, -1),
  ];
}

export function marksOf(study: unknown, extent: Extent): Mark[] {
  return [...rig(study, extent), ...listed(study, extent)];
}
