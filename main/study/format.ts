import type { Summary } from './result.ts';

/** A labelled value, as the command line, the report and the window all show it. */
export interface Quantity {
  label: string;
  text: string;
  unit: string;
}

type OfOneRun = Exclude<keyof Summary, 'scatter'>;
export type NumberKey = {
  [Key in OfOneRun]: NonNullable<Summary[Key]> extends number ? Key : never;
}[OfOneRun];

interface Meaning {
  label: string;
  /** `count` is a whole number with no unit. */
  unit: string;
  /** Results are what the test found; the rest describes the model and the work. */
  group: 'result' | 'model' | 'work' | 'energy';
}

/** Every number of a summary, in the order shown. */
export const SUMMARY_NUMBERS: Record<NumberKey, Meaning> = {
  peakMoment: { label: 'Peak moment', unit: 'N mm', group: 'result' },
  angularStiffness: { label: 'Angular stiffness', unit: 'N mm/rad', group: 'result' },
  pistoiaMoment: { label: 'Pistoia failure moment', unit: 'N mm', group: 'result' },
  moment: { label: 'Reaction moment', unit: 'N mm', group: 'result' },
  angle: { label: 'Applied angle', unit: 'degrees', group: 'result' },
  lever: { label: 'Lever of the force', unit: 'mm', group: 'result' },
  peakLoad: { label: 'Peak load', unit: 'N', group: 'result' },
  strength: { label: 'Nominal strength', unit: 'MPa', group: 'result' },
  yieldLoad: { label: 'Yield load', unit: 'N', group: 'result' },
  permanentDisplacement: { label: 'Permanent displacement', unit: 'mm', group: 'result' },
  meanDensity: { label: 'Mean relative density', unit: '', group: 'result' },
  adaptedStiffness: { label: 'Stiffness once settled', unit: 'N/mm', group: 'result' },
  firstDamageLoad: { label: 'Load at first damage', unit: 'N', group: 'result' },
  dissipatedEnergy: { label: 'Dissipated energy', unit: 'N mm', group: 'result' },
  fractureEnergy: { label: 'Energy per section area', unit: 'N/mm', group: 'result' },
  crackWidth: { label: 'Widest crack', unit: 'mm', group: 'result' },
  stiffness: { label: 'Stiffness', unit: 'N/mm', group: 'result' },
  apparentModulus: { label: 'Apparent modulus', unit: 'MPa', group: 'result' },
  pistoiaLoad: { label: 'Pistoia failure load', unit: 'N', group: 'result' },
  force: { label: 'Reaction force', unit: 'N', group: 'result' },
  displacement: { label: 'Applied displacement', unit: 'mm', group: 'result' },
  modulusX: { label: "Young's modulus along x", unit: 'MPa', group: 'result' },
  modulusY: { label: "Young's modulus along y", unit: 'MPa', group: 'result' },
  modulusZ: { label: "Young's modulus along z", unit: 'MPa', group: 'result' },
  bulkModulus: { label: 'Mean bulk modulus', unit: 'MPa', group: 'result' },
  shearModulus: { label: 'Mean shear modulus', unit: 'MPa', group: 'result' },
  meanConductivity: { label: 'Mean conductivity', unit: 'W/(m K)', group: 'result' },
  meanExpansion: { label: 'Mean thermal expansion', unit: '1/K', group: 'result' },
  meanPermeability: { label: 'Mean permeability', unit: 'mm²', group: 'result' },
  elements: { label: 'Elements', unit: 'count', group: 'model' },
  dofs: { label: 'Degrees of freedom', unit: 'count', group: 'model' },
  events: { label: 'Damage events', unit: 'count', group: 'work' },
  steps: { label: 'Steps', unit: 'count', group: 'work' },
  solves: { label: 'Solves', unit: 'count', group: 'work' },
  band: { label: 'Band', unit: '', group: 'work' },
  grownElements: { label: 'Elements that became inelastic', unit: 'count', group: 'work' },
  externalWork: { label: 'External work', unit: 'N mm', group: 'energy' },
  releasedEnergy: { label: 'Released energy', unit: 'N mm', group: 'energy' },
  storedEnergy: { label: 'Stored energy', unit: 'N mm', group: 'energy' },
};

export const STOP_REASONS: Record<NonNullable<Summary['stoppedBy']>, string> = {
  separation: 'The specimen came apart',
  hinge: 'The crack reached the last layer of elements; finer voxels follow it further',
  strainLimit: 'Nothing more breaks within small strains',
  stopAtLoadFraction: 'The load fell under the chosen share of its peak',
  maxEvents: 'The limit on events was reached',
  maxSteps: 'The limit on steps was reached',
  settled: 'The density settled',
  unloaded: 'The load was taken off again',
  nothingLeftToBreak: 'No element was left that could break',
  displacement: 'The last displacement step was reached',
  preload: 'The specimen failed under the preload alone',
};

/** Thousands are set off by a space, which no country reads as a decimal mark. */
function grouped(text: string): string {
  return text.replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '\u00a0'));
}

export function formatCount(value: number): string {
  return grouped(String(Math.round(value)));
}

/** At most this many significant digits, though digits before the point are all kept. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9))
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return size >= 10 ** digits ? formatCount(value) : grouped(String(Number(value.toPrecision(digits))));
}

export function formatPercent(share: number): string {
  return `${formatNumber(100 * share, 3)}%`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 59.95) return `${formatNumber(seconds, seconds < 1 ? 2 : 3)} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return hours > 0 ? `${hours} h ${minutes} min` : `${minutes} min ${whole % 60} s`;
}

/** Such as 64 × 64 × 128. */
export function formatSize(sizes: readonly number[]): string {
  return sizes.map((size) => formatNumber(size, 6)).join(' × ');
}

export function withUnit({ text, unit }: Quantity): string {
  return unit ? `${text} ${unit}` : text;
}

/** Those numbers of a group that this summary has. */
export function summaryQuantities(summary: Summary, wanted: Meaning['group']): Quantity[] {
  return Object.entries(SUMMARY_NUMBERS).flatMap(([key, { label, unit, group }]) => {
    const value = summary[key as NumberKey];
    if (group !== wanted || value === undefined) return [];
    return unit === 'count'
      ? { label, text: formatCount(value), unit: '' }
      : { label, text: formatNumber(value), unit };
  });
}
