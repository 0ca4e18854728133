import { InputError } from '../../study/errors.ts';
import { product } from '../../study/geometry.ts';
import type { Specimen } from '../specimen.ts';

/** Sizes and scattered strengths are rounded to this many steps a doubling, which leaves each element's fracture energy right to 1.1%. */
const STEPS = 32;

/** The elements of one phase and one size, which share a softening law. */
export interface Kind {
  phase: number;
  /** The crack band: the cube root of the volume, in mm. */
  size: number;
  elements: number;
  /** In a Monte Carlo sample, on its phase's values. */
  factors?: { ft?: number; Gf?: number };
}

export interface Kinds {
  table: Kind[];
  /** An element's place in the table. */
  of: (element: number) => number;
  /** The same for all sites, unless there is one kind a phase. */
  bySite?: Uint16Array;
  isHybrid?: boolean;
}

const MOST_KINDS = 2 ** 16;

export function kindsOf({ model, scatter }: Pick<Specimen, 'model' | 'scatter'>, phases: number): Kinds {
  const { spacing, labels, mesh } = model;
  const cell = product(mesh?.cell ?? spacing);
  if (!mesh && !scatter) {
    return {
      table: Array.from({ length: phases }, (_, phase) => ({ phase, size: Math.cbrt(cell), elements: 1 })),
      of: (site) => (labels[site] ?? 0) - 1,
    };
  }
  const table: Kind[] = [];
  const places = new Map<number, number>();
  const bySite = Uint16Array.from(mesh?.labels ?? labels, (label, site) => {
    if (label === 0) return 0;
    const step = Math.round((STEPS * Math.log2((mesh?.volumes[site] ?? cell) / cell)) / 3);
    const level = Math.round(STEPS * Math.log2(scatter?.factors[site] ?? 1));
    const key = 256 * (4096 * level + step) + label;
    const place = places.get(key) ?? table.length;
    places.set(key, place);
    (table[place] ??= {
      phase: label - 1,
      size: Math.cbrt(cell) * 2 ** (step / STEPS),
      elements: 0,
      ...(scatter && { factors: { [scatter.property]: 2 ** (level / STEPS) } }),
    }).elements++;
    return place;
  });
  if (table.length > MOST_KINDS)
    throw new InputError(
      'The elements have too many sizes and strengths. Give a smaller scatter.cov.',
      'scatter.cov',
    );
  return { table, of: (site) => bySite[site] ?? -1, bySite, isHybrid: mesh !== undefined };
}
