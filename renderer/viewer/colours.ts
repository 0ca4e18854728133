import { rankColour } from '../../main/study/colours.ts';

/** Colours spread evenly over a range of values. */
export interface ColourScale {
  colours: string[];
  range: [number, number];
  /** Whether each colour stands for one whole number of the range, and nothing lies between them. */
  stepped?: boolean;
}

export function rankScale(ranks: number): ColourScale {
  const colours = Array.from({ length: ranks }, (_, rank) => rankColour(rank));
  return { colours, range: [0, ranks - 1], stepped: true };
}

/** Viridis, by van der Walt and Smith (CC0): even in lightness, and readable in grey. */
export const FIELD_COLOURS = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
];

export const CRACK_COLOURS = ['#ffe066', '#ffa62b', '#f2542d', '#d1121f'];

/** Of x, y and z in the 3D views, and of the slices across them. */
export const AXIS_COLOURS = ['#e5484d', '#2f9e5b', '#3b82f6'] as const;
