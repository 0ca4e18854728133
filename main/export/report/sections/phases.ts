import { phaseColour } from '../../../study/colours.ts';
import { formatCount, formatNumber, formatPercent } from '../../../study/format.ts';
import { ORTHOTROPIC_KEYS } from '../../../study/material.ts';
import type { Phase } from '../../../study/phase.ts';
import type { StudyToMeasure } from '../../../study/schema.ts';
import type { FinishedResult, MeasuredScan } from '../../result.ts';
import { colourOf, mix, WHITE } from '../../pictures/colours.ts';
import { panelRow, shortened, type Legend } from '../../pictures/drawing.ts';
import type { Colouring } from '../../pictures/views.ts';
import { figure, section, table, type Figure, type Section, type Text } from '../document.ts';
import type { AnySubject } from '../subject.ts';

/** `faded` is the share of white in the colours. */
export function phaseLegend({ phases }: StudyToMeasure, faded = 0): Legend {
  return phases.map(({ name }, index) => ({ name, colour: mix(colourOf(phaseColour(index)), WHITE, faded) }));
}

export function phaseColouring({ study, views }: AnySubject, faded = 0): Colouring {
  const colours = phaseLegend(study, faded).map(({ colour }) => colour);
  return (element) => colours[views.labelOf(element) - 1] ?? WHITE;
}

/** Inputs are shown in full. */
function given(value: unknown): string {
  return typeof value === 'number' ? formatNumber(value, 9) : '–';
}

/** Bounds that a threshold found stand in for those that were not given. */
function range(phase: Omit<Phase, 'material'>, { study, summary }: FinishedResult | MeasuredScan): string {
  if (phase.added) return 'added';
  const found = summary.preparation?.ranges.find((other) => other.phase === phase.name);
  if (phase.class && study.prepare?.threshold?.kind === 'local') return `local class ${phase.class}`;
  const rounded = (bound: number | null | undefined): number | undefined =>
    bound === null || bound === undefined ? undefined : Number(bound.toPrecision(5));
  const { min, max } = phase.class ? { min: rounded(found?.min), max: rounded(found?.max) } : phase;
  if (min === undefined) return max === undefined ? 'all' : `≤ ${given(max)}`;
  if (max === undefined) return `≥ ${given(min)}`;
  return min === max ? given(min) : `${given(min)} to ${given(max)}`;
}

function swatched(text: string, index: number): Text {
  return { swatch: phaseColour(index), text };
}

/** With several phases, the largest hides the rest, so a second picture leaves it out. */
function inSpace(subject: AnySubject): Figure {
  const { study, summary, views } = subject;
  const colouring = phaseColouring(subject);
  const shares = summary.phases.map(({ volumeFraction }) => volumeFraction);
  const largest = shares.indexOf(Math.max(...shares));
  const panels = [views.outside('The specimen', colouring)];
  if (shares.filter((share) => share > 0).length > 1) {
    const title = `Without ${shortened(study.phases[largest]?.name ?? '')}`;
    panels.push(views.inside(title, (_, label) => label !== largest + 1, colouring));
  }
  return figure('phases-3d', panelRow(panels, phaseLegend(study)), 'The phases in three dimensions.');
}

export function segmentation(subject: AnySubject): Section {
  const { study, summary, views } = subject;
  const rows = study.phases.map((phase, index) => {
    const found = summary.phases[index] ?? { voxels: 0, volumeFraction: 0 };
    const count = 'voxels' in found ? found.voxels : found.elements;
    return [
      swatched(phase.name, index),
      range(phase, subject),
      formatCount(count),
      formatPercent(found.volumeFraction),
    ];
  });
  return section(
    'Segmentation',
    table(['Phase', 'Scan values', 'elements' in summary ? 'Elements' : 'Voxels', 'Volume'], rows),
    figure(
      'phases-slices',
      panelRow(views.slices(phaseColouring(subject)), phaseLegend(study)),
      'The phases on the middle slices of the model. Void is white.',
    ),
    inSpace(subject),
  );
}

export function materials({ study: { phases } }: FinishedResult): Section {
  const property = (symbol: string, subscript: string, unit: string): Text => ({
    symbol,
    subscript,
    text: ` (${unit})`,
  });
  const headings = {
    ft: property('f', 't', 'MPa'),
    Gf: property('G', 'f', 'N/mm'),
    fc: property('f', 'c', 'MPa'),
    Gc: property('G', 'c', 'N/mm'),
    yieldStress: 'Yield (MPa)',
    hardening: 'Hardening (MPa)',
    density: 'Density (kg/m³)',
    conductivity: 'Conductivity (W/(m K))',
    expansion: 'Expansion (1/K)',
  };
  const keys = (Object.keys(headings) as (keyof typeof headings)[]).filter((key) =>
    phases.some(({ material }) => material[key]),
  );
  const rows = phases.map(({ name, material, modulus }, index) => [
    swatched(name, index),
    modulus ? 'by law' : given(material.E),
    given(material.nu),
    ...keys.map((key) => given(material[key])),
  ]);
  const directed = phases.flatMap(({ name, material: { orthotropic } }, index) =>
    orthotropic
      ? [
          [
            swatched(name, index),
            ...ORTHOTROPIC_KEYS.map((key) => given(orthotropic[key])),
            (orthotropic.angles ?? [0, 0, 0]).map(given).join(', '),
          ],
        ]
      : [],
  );
  const constants = ORTHOTROPIC_KEYS.map((key): Text =>
    key.startsWith('nu')
      ? { symbol: 'ν', subscript: key.slice(2), text: '' }
      : property(key.charAt(0), key.slice(1), 'MPa'),
  );
  return section(
    'Materials',
    table(['Phase', 'E (MPa)', 'ν', ...keys.map((key) => headings[key])], rows),
    directed.length > 0 && table(['Orthotropic', ...constants, 'Turned (°)'], directed),
  );
}
