/** Values to begin with, which suit the specimen's size. */
import { triple, type Box } from '../../main/study/box.ts';
import type { Vec3 } from '../../main/study/geometry.ts';
import { along, axisName, centreOf, INDICES, sizeOf, slab, tidy, type Extent, type Index } from './extent.ts';

export interface Place {
  label: string;
  box: Box;
  /** Of a face. */
  inwards?: Vec3;
}

/** The axes from the longest to the shortest. Of equal ones, z comes before y. */
function byLength(extent: Extent): [Index, Index, Index] {
  const size = sizeOf(extent);
  return INDICES.toSorted((a, b) => size[b] - size[a] || b - a) as [Index, Index, Index];
}

/** About this share of the specimen, in whole voxels. */
function share(extent: Extent, axis: Index, part: number): number {
  const voxel = extent.spacing[axis];
  return tidy(voxel * Math.max(1, Math.round((part * sizeOf(extent)[axis]) / voxel)));
}

function face(extent: Extent, axis: Index, end: 'from' | 'to'): Box {
  return slab(extent, axis, extent[end][axis]);
}

export function faces(extent: Extent): Place[] {
  return INDICES.flatMap((axis) => [
    {
      label: `The face at the lowest ${axisName(axis)}`,
      box: face(extent, axis, 'from'),
      inwards: along(axis, 1),
    },
    {
      label: `The face at the highest ${axisName(axis)}`,
      box: face(extent, axis, 'to'),
      inwards: along(axis, -1),
    },
  ]);
}

export function thirds(extent: Extent): Place[] {
  return byLength(extent).flatMap((axis) => {
    const [low, high, third] = [extent.from[axis], extent.to[axis], share(extent, axis, 1 / 3)];
    return [
      { label: `The lowest third along ${axisName(axis)}`, box: slab(extent, axis, low, low + third) },
      { label: `The highest third along ${axisName(axis)}`, box: slab(extent, axis, high - third, high) },
    ];
  });
}

/** Flat cracks across the middle of each axis, a fifth of the way in from a side. */
export function edgeCracks(extent: Extent): Place[] {
  const axes = byLength(extent);
  return axes.flatMap((across) =>
    axes
      .filter((axis) => axis !== across)
      .map((axis) => {
        const [plane, low] = [slab(extent, across, centreOf(extent)[across]), extent.from[axis]];
        return {
          label: `Across ${axisName(across)}, from the lowest ${axisName(axis)}`,
          box: slab(plane, axis, low, low + share(extent, axis, 1 / 5)),
        };
      }),
  );
}

function middleLine(extent: Extent, axis: Index, half: boolean): Box {
  const margin = half ? share(extent, axis, 1 / 4) : 0;
  const centre = centreOf(extent);
  return slab({ from: centre, to: centre }, axis, extent.from[axis] + margin, extent.to[axis] - margin);
}

export function gaugeLines(extent: Extent): Place[] {
  return byLength(extent).flatMap((axis) => [
    { label: `The middle half along ${axisName(axis)}`, box: middleLine(extent, axis, true) },
    { label: `End to end along ${axisName(axis)}`, box: middleLine(extent, axis, false) },
  ]);
}

/** A load that pressed or pulled squarely on one face does the same on the next. */
export function movedTo(
  entry: Record<string, unknown>,
  before: Place | undefined,
  { box, inwards }: Place,
): object {
  const key = entry.force ? 'force' : 'displacement';
  const vector = triple.safeParse(entry[key]).data ?? [0, 0, 0];
  const pressure = INDICES.reduce<number>((sum, i) => sum + vector[i] * (before?.inwards?.[i] ?? 0), 0);
  const turns = inwards && pressure !== 0 && vector.filter(Boolean).length === 1;
  return { ...entry, ...box, ...(turns && { [key]: inwards.map((part) => part && part * pressure) }) };
}

const FORCE = 100;

/** A new entry of each list: the ends of the longest axis are held and pressed. */
export function startingEntries(extent: Extent): Record<'support' | 'load' | 'region' | 'crack', object> {
  const [longest] = byLength(extent);
  return {
    support: face(extent, longest, 'from'),
    load: { ...face(extent, longest, 'to'), force: along(longest, -FORCE) },
    region: thirds(extent)[0]?.box ?? {},
    crack: edgeCracks(extent)[0]?.box ?? {},
  };
}

/** A new gauge lies across the crack that the test is meant to open. */
export function startingGauge(
  extent: Extent,
  test: { kind?: unknown; axis?: unknown; loadAxis?: unknown },
): Box {
  const across = INDICES.find((axis) =>
    test.kind === 'cylinder-splitting'
      ? ![test.axis ?? 'z', test.loadAxis ?? 'y'].includes(axisName(axis))
      : axisName(axis) === test.axis,
  );
  return middleLine(extent, across ?? byLength(extent)[0], true);
}

/** A test's axes follow the specimen's sides, unless they are given. */
export function startingTest(
  kind: string,
  extent: Extent,
  given: { axis?: Index; up?: Index } = {},
): Record<string, unknown> | undefined {
  const [longest, middle, shortest] = byLength(extent);
  const size = sizeOf(extent);
  const axes = (axis: Index, up: Index): object => ({ axis: axisName(axis), loadAxis: axisName(up) });
  switch (kind) {
    case 'three-point-bending': {
      const { axis = longest, up = middle } = given;
      return { ...axes(axis, up), span: share(extent, axis, 0.8), notch: { depth: share(extent, up, 0.3) } };
    }
    case 'cylinder-splitting': {
      // The two sides that are most alike are diameters.
      const isDisc = size[longest] - size[middle] < size[middle] - size[shortest];
      const { axis = isDisc ? shortest : longest } = given;
      return { ...axes(axis, axis === 2 ? 1 : 2) };
    }
    case 'wedge-splitting': {
      const { axis = Math.min(longest, middle) as Index, up = Math.max(longest, middle) as Index } = given;
      // An odd number of voxels puts the notch in the groove's middle.
      const width = tidy(2 * share(extent, axis, 0.1) + extent.spacing[axis]);
      return {
        ...axes(axis, up),
        notch: { depth: share(extent, up, 0.5) },
        groove: { depth: share(extent, up, 0.13), width },
      };
    }
    case 'custom': {
      const { support, load } = startingEntries(extent);
      return { supports: [support], loads: [load] };
    }
    default:
      return undefined;
  }
}
