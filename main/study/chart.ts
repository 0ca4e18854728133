import { phaseColour } from './colours.ts';

/** Lines over one axis, for the window and the report alike. */
export interface Chart {
  key: string;
  title: string;
  xLabel: string;
  yLabel: string;
  x: number[];
  /** Its values lie close together and far from 0, and their shares end at 1. */
  isDistribution?: boolean;
  /** Those of phases take the phases' colours. */
  series: { name: string; values: number[]; phase?: number }[];
}

/** A line with no more points than this shows each. */
export const FEW_POINTS = 12;

/** The first three are those of x, y and z. */
const COLOURS = ['#d9480f', '#2b8a3e', '#3b82f6', '#c99700', '#9c36b5', '#0c8599'];

export function colourOfSeries({ phase }: Chart['series'][0], index: number): string {
  return phase === undefined ? (COLOURS[index] ?? '') : phaseColour(phase);
}
