/** The settings and the methods of phase-field, yielding and remodelling analyses. */
import { lengthOf } from '../../../analysis/evolving/toughness.ts';
import {
  splitOf,
  type CrushingSettings,
  type PhaseFieldSettings,
  type RemodellingSettings,
} from '../../../study/evolving.ts';
import { formatCount, formatNumber, formatPercent, formatSize } from '../../../study/format.ts';
import type { FinishedResult } from '../../result.ts';
import type { Fact, Maybe } from '../document.ts';

export interface Account {
  facts: Maybe<Fact>[];
  sentences: Maybe<string>[];
}

const DRIVEN_BY = {
  spectral: 'the tensile part of the strain energy, in the spectral split',
  volumetric: 'the energy of distortion and of expansion',
  rankine: 'the largest principal stress',
};

function ofPhaseField(settings: PhaseFieldSettings, { model: grid }: FinishedResult): Account {
  const { model, softening, increment, precracks = [], maxSteps } = settings;
  const length = `${formatNumber(lengthOf(settings, grid))} mm`;
  const form =
    model === 'cohesive'
      ? `Wu's cohesive form with ${softening === 'linear' ? softening : "Hordijk's"} softening`
      : `the ${model} form`;
  return {
    facts: [
      ['Model', model === 'cohesive' ? `${model}, ${softening}` : model],
      ['Length', length],
      ['Split', splitOf(settings)],
      ['Increment', formatNumber(increment)],
      precracks.length > 0 && ['Cracks at the start', formatCount(precracks.length)],
      maxSteps !== undefined && ['Limit on steps', formatCount(maxSteps)],
    ],
    sentences: [
      `Cracking was followed by a phase field in ${form} and a length of ${length}, with one value in each element.`,
      `It was driven by ${DRIVEN_BY[splitOf(settings)]}, weakened an element in all directions, and could not fall.`,
      `In each step it rose by at most ${formatNumber(increment)}, and the load was found for that by alternating its equation with the elastic one.`,
      settings.elastic && 'Chosen parts were held at no damage.',
    ],
  };
}

function ofCrushing({ radius, fabric, constants }: CrushingSettings, { model }: FinishedResult): Account {
  const {
    densityPower: k,
    stiffnessPower: l,
    strengthPower: q,
    interaction,
    hardening,
    hardeningRate: s,
  } = constants;
  return {
    facts: [
      ['Cells', `${formatSize(model.spacing)} mm`],
      ['Nonlocal radius, m', `${formatNumber(radius)} mm, ${constants.overlap}`],
      ['Fabric', fabric ? fabric.join(', ') : 'measured'],
      ['Powers k, l, q', [k, l, q].join(', ')],
      ['χ, σH, s', [interaction, hardening, s].join(', ')],
      ['Dc, a', [constants.greatestDamage, constants.damageRate].join(', ')],
    ],
    sentences: [
      'The bone followed the law of Charlebois, Jirásek and Zysset (2010) at small strains: orthotropic elasticity and a Hill yield surface in two pieces,',
      `both from each cell's volume fraction and ${fabric ? 'a given fabric' : 'the fabric of its mean intercept lengths'}, with hardening,`,
      `and with damage that followed the accumulated plastic strain within ${formatNumber(radius)} mm.`,
    ],
  };
}

function ofRemodelling(settings: RemodellingSettings): Account {
  const { stimulus, modulusPower, stimulusPower, leastDensity, greatestDensity, settledAt } = settings;
  const range = `${formatNumber(leastDensity)} to ${formatNumber(greatestDensity)}`;
  return {
    facts: [
      ['Stimulus at rest', `${formatNumber(stimulus)} MPa`],
      ['Powers n, m', `${modulusPower}, ${stimulusPower}`],
      ['Relative density', range],
    ],
    sentences: [
      `The bone was remodelled after Bittens and Nackenhorst (2023). An element's modulus went with its relative density to the power ${modulusPower}.`,
      `That density moved, within ${range}, until the strain energy density at the element's centre over the density to the power ${stimulusPower}`,
      `was ${formatNumber(stimulus)} MPa, and no density would change by more than ${formatPercent(settledAt)}.`,
    ],
  };
}

export function evolvingAccount(run: FinishedResult): Account {
  const { analysis } = run.study;
  if (analysis.kind === 'phase-field') return ofPhaseField(analysis, run);
  if (analysis.kind === 'remodelling') return ofRemodelling(analysis);
  if (analysis.kind !== 'crushing' && analysis.kind !== 'plasticity') return { facts: [], sentences: [] };
  const { facts, sentences } =
    analysis.kind === 'crushing'
      ? ofCrushing(analysis, run)
      : {
          facts: [],
          sentences: [
            'The phases yielded by von Mises’ criterion with linear isotropic hardening, at small strains and with the mean dilatation of each element.',
          ],
        };
  return {
    facts: [...facts, ['Steps', `${formatCount(analysis.steps)}${analysis.unload ? ', then unloaded' : ''}`]],
    sentences: [
      ...sentences,
      `The load rose in ${formatCount(analysis.steps)} steps${analysis.unload ? ' and was then taken off' : ''}. Each was integrated implicitly at eight points an element, and solved by the BFGS method.`,
    ],
  };
}
