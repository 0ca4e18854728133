import { isDamage } from '../../../study/analysis.ts';
import { formatCount, formatNumber, formatPercent } from '../../../study/format.ts';
import type { Summary } from '../../../study/result.ts';
import { isTested, type Study, type TestedStudy } from '../../../study/schema.ts';
import { hasPlatens, testTitle, type Test } from '../../../study/test.ts';
import type { FinishedResult } from '../../result.ts';
import { facts, section, type Fact, type Maybe, type Section } from '../document.ts';
import { evolvingAccount } from './evolving.ts';
import { loadingFigure } from './loading.ts';

type Facts = Maybe<Fact>[];

const ANALYSES: Record<Study['analysis']['kind'], string> = {
  linear: 'Linear elastic analysis',
  sla: 'Sequentially linear analysis',
  'isotropic-damage': 'Stepped damage analysis',
  'phase-field': 'Phase-field analysis',
  plasticity: 'Plastic analysis',
  crushing: 'Crushing analysis',
  remodelling: 'Remodelling analysis',
  homogenisation: 'Homogenisation',
};

export function testName(study: Study): string {
  return `${ANALYSES[study.analysis.kind]}${isTested(study) ? ` of ${testTitle(study.test)}` : ''}`;
}

function length(label: string, mm: number | undefined): Fact | false {
  return mm !== undefined && [label, `${formatNumber(mm, 9)} mm`];
}

function rigFacts(test: Test): Facts {
  if (hasPlatens(test))
    return ['ends' in test && ['Ends', test.ends], length('Depth of the uneven ends', test.endDepth)];
  if (test.kind === 'custom') return [];
  return [
    ['Axis, load axis', `${test.axis}, ${test.loadAxis}`],
    'span' in test && length('Span', test.span),
    'notch' in test && length('Notch depth', test.notch?.depth),
    'notch' in test && length('Notch width', test.notch?.width),
    'span' in test && Boolean(test.notch?.offset) && length('Notch from midspan', test.notch?.offset),
    'wedgeAngle' in test && length('Groove depth', test.groove?.depth),
    'wedgeAngle' in test && length('Groove width', test.groove?.width),
    'wedgeAngle' in test && ['Wedge angle', `${test.wedgeAngle}°`],
    length('Bearing width', test.bearingWidth),
  ];
}

/** The load of a linear analysis, and the limit of a stepped one. */
export function extentOf(test: Test): Fact | false {
  if (!hasPlatens(test)) return length('Applied displacement', test.displacement);
  if ('strain' in test)
    return test.force
      ? ['Applied force', `${formatNumber(test.force, 9)} N`]
      : ['Applied strain', formatPercent(test.strain)];
  return test.moment
    ? ['Applied moment', `${formatNumber(test.moment, 9)} N mm`]
    : ['Applied angle', `${formatNumber(test.angle, 9)}°`];
}

function analysisFacts({ analysis, test }: TestedStudy, summary: Summary): Facts {
  const extent = extentOf(test);
  if (!isDamage(analysis) && analysis.kind !== 'phase-field') return [extent];
  const { stopAtLoadFraction, elastic } = analysis;
  const anyDamage: Facts = [
    elastic?.phases && ['Elastic phases', elastic.phases.join(', ')],
    isDamage(analysis) && analysis.elastic?.grow && ['Elastic zone', 'cracks at its strength'],
    stopAtLoadFraction !== undefined && [
      'Stop under',
      `${formatPercent(stopAtLoadFraction)} of the peak load`,
    ],
  ];
  if (analysis.kind === 'phase-field') return anyDamage;
  if (analysis.kind === 'isotropic-damage')
    return [extent, ['Steps', formatCount(analysis.steps)], ...anyDamage];
  const { law, reduction, softening, criterion, cracks, maxEvents } = analysis;
  return [
    ['Saw-tooth law', law === 'geometric' ? `${law}, reduction ${reduction}` : law],
    ['Softening', softening],
    ['Teeth', analysis.teeth?.toString() ?? 'to suit the element size'],
    summary.band === undefined && ['Band', 'adaptive'],
    ['Criterion', criterion === 'rankine' ? 'Rankine' : criterion],
    ['Cracks', cracks],
    maxEvents !== undefined && ['Limit on events', formatCount(maxEvents)],
    ...anyDamage,
  ];
}

export function testSettings(run: FinishedResult): Maybe<Section> {
  const { study, summary, model } = run;
  if (!isTested(study)) return undefined;
  const { test, analysis } = study;
  return section(
    'Test',
    facts([
      ['Loading', testTitle(test)],
      ...rigFacts(test),
      test.gravity && ['Self-weight', `towards ${test.gravity}`],
      ['Analysis', ANALYSES[analysis.kind]],
      ...evolvingAccount(run).facts,
      ...analysisFacts(study, summary),
    ]),
    loadingFigure(study, model),
  );
}
