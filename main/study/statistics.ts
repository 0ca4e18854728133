/** What a linear analysis can add about its fields, and how the window, the report and the terminal show it. */
import type { Chart } from './chart.ts';
import { formatNumber, formatPercent, type Quantity } from './format.ts';
import { AXES, type Axis, type Vec3 } from './geometry.ts';
import { COMPONENTS, FIELDS, type FieldName } from './result.ts';

/** Over a phase's volume. */
export interface Spread {
  field: FieldName;
  /** Of a tensor. */
  component?: string;
  mean: number;
  deviation: number;
  min: number;
  max: number;
}

/** What the part above a section exerts on the part below, in N and in N mm about the solid's centroid. */
export interface Resultant {
  force: Vec3;
  moment: Vec3;
}

export interface Statistics {
  phases: {
    name: string;
    /** Between platens: its part of the force or the moment that the test applies. */
    loadShare?: number;
    fields: Spread[];
  }[];
  /** Bars of one width; for each phase, the share of its volume in each. */
  histograms: { field: FieldName; from: number; step: number; shares: number[][] }[];
  /** The sections lie across this axis, one in each layer of voxels. */
  axis: Axis;
  sections: (Resultant & { at: number; loadShares?: number[] })[];
  /** Between platens: the mean over the sections. */
  reaction?: Resultant;
}

export function spreadLabel({ field, component }: Spread): string {
  const { label, unit } = FIELDS[field];
  return `${label}${component ? ` ${component}` : ''}${unit && ` (${unit})`}`;
}

export const componentsOf = (field: FieldName): readonly (string | undefined)[] =>
  COMPONENTS[field] ?? [undefined];

function reactionQuantities({ force, moment }: Resultant, length: number): Quantity[] {
  // Beside the largest part, the solver's last digits are only noise.
  const noise = 2e-4 * Math.max(Math.hypot(...force), Math.hypot(...moment) / length);
  const listed = (values: Vec3, least: number): string =>
    values.map((value) => formatNumber(Math.abs(value) < least ? 0 : value)).join(', ');
  return [
    { label: 'Force x, y, z', text: listed(force, noise), unit: 'N' },
    { label: 'Moment x, y, z', text: listed(moment, noise * length), unit: 'N mm' },
  ];
}

export function statisticsQuantities({ phases, reaction, sections }: Statistics): Quantity[] {
  return [
    ...(reaction ? reactionQuantities(reaction, sections.at(-1)?.at ?? 1) : []),
    ...phases.flatMap(({ name, loadShare }) =>
      loadShare === undefined || phases.length < 2
        ? []
        : { label: `Load in ${name}`, text: formatPercent(loadShare), unit: '' },
    ),
    ...phases.flatMap(({ name, fields }) =>
      fields
        .filter(({ field }) => field === 'vonMises')
        .map(({ mean, deviation }) => ({
          label: `Von Mises in ${name}`,
          text: `${formatNumber(mean)} ± ${formatNumber(deviation, 2)}`,
          unit: 'MPa',
        })),
    ),
  ];
}

export function statisticsCharts({ phases, histograms, axis, sections }: Statistics): Chart[] {
  const byPhase = (valuesOf: (phase: number) => number[]): Chart['series'] =>
    phases.map(({ name }, phase) => ({ name, phase, values: valuesOf(phase).map((share) => 100 * share) }));
  const along = { xLabel: `${axis} (mm)`, x: sections.map(({ at }) => at) };
  const resultant = (key: keyof Resultant, title: string, yLabel: string): Chart => ({
    ...{ key: `section-${key}`, title, yLabel, ...along },
    series: AXES.map((name, i) => ({ name, values: sections.map((section) => section[key][i] ?? 0) })),
  });
  const sharing = {
    ...{ key: 'load-sharing', title: 'Load sharing', yLabel: 'Share of the load (%)', ...along },
    series: byPhase((phase) => sections.map(({ loadShares }) => loadShares?.[phase] ?? 0)),
  };
  return [
    ...histograms.map(({ field, from, step, shares }) => ({
      key: `histogram-${field}`,
      title: FIELDS[field].label,
      xLabel: `${FIELDS[field].label} (${FIELDS[field].unit})`,
      yLabel: 'Share of the phase (%)',
      x: (shares[0] ?? []).map((_, bar) => from + (bar + 0.5) * step),
      series: byPhase((phase) => shares[phase] ?? []),
    })),
    resultant('force', 'Section forces', 'Force (N)'),
    resultant('moment', 'Section moments', 'Moment (N mm)'),
    ...(phases.length > 1 && sections[0]?.loadShares ? [sharing] : []),
  ];
}
