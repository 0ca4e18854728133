import { PISTOIA, type DamageSettings, type SlaSettings } from '../../../study/analysis.ts';
import { formatCount, formatNumber, formatPercent, formatSize } from '../../../study/format.ts';
import type { Boundary, HomogenisationSettings, Property } from '../../../study/homogenisation.ts';
import type { Summary } from '../../../study/result.ts';
import { madeSentence } from '../../../study/made.ts';
import type { ScatterSettings } from '../../../study/scatter.ts';
import { isTested } from '../../../study/schema.ts';
import { hasPlatens, hasPreload, testTitle, type Test } from '../../../study/test.ts';
import type { FinishedResult } from '../../result.ts';
import { paragraph, present, section, type Maybe, type Section } from '../document.ts';
import { evolvingAccount } from './evolving.ts';
import { ranksSentence } from './ranks.ts';
import { PRECONDITIONERS } from './solver.ts';
import { extentOf } from './test.ts';

type Sentences = Maybe<string>[];

const ENDS = {
  bonded: 'with both ends bonded to rigid platens',
  sliding: 'between rigid platens that left the ends free to slide',
};

const CRITERIA: Record<SlaSettings['criterion'], string> = {
  rankine: 'the largest principal stress',
  'von-mises': 'the von Mises stress',
  'tension-compression': 'the largest or the smallest principal stress',
};

const SOFTENING: Record<SlaSettings['softening'], string> = {
  linear: 'linear',
  bilinear: 'bilinear',
  exponential: 'exponential',
  hordijk: "Hordijk's",
};

function meshSentences({
  study,
  model,
  summary: { mesh, composite, cells, elements, dofs },
}: FinishedResult): Sentences {
  const voxel = `${formatSize(model.spacing)} mm`;
  if (composite) {
    return [
      `A grid of ${formatCount(elements)} trilinear hexahedra (${voxel}) with ${formatCount(dofs)} degrees of freedom covered the solid.`,
      composite.kind === 'coarse'
        ? 'Each was integrated exactly over the voxels within it, with the modulus of each.'
        : `Surfaces that were interpolated between the voxels cut ${formatCount(composite.mixed)} of them, which were integrated over just what each phase filled.`,
      composite.kinked > 0 &&
        'Where two solids met, further degrees of freedom let the displacement bend at the interface.',
    ];
  }
  if (!mesh) {
    return [
      `Each ${study.analysis.kind === 'crushing' ? 'cell of the coarsened scan' : 'solid voxel'} (${voxel}) became a fully integrated trilinear hexahedron,`,
      `giving ${formatCount(elements)} elements and ${formatCount(dofs)} degrees of freedom.`,
    ];
  }
  return [
    `From the voxels (${voxel}) a conforming hybrid mesh was built, with cells of ${formatNumber(mesh.size)} mm at the`,
    `interfaces and up to ${formatNumber(mesh.coarseSize)} mm away from them.`,
    `It had ${formatCount(cells.hexahedron)} fully integrated trilinear hexahedra in the matrix (${mesh.matrix}),`,
    `${formatCount(cells.tetrahedron)} linear tetrahedra that followed the smoothed surfaces of the phases, and`,
    `${formatCount(cells.pyramid)} pyramids between the two, which were integrated as collapsed hexahedra,`,
    `giving ${formatCount(dofs)} degrees of freedom.`,
  ];
}

function modelSentences(run: FinishedResult): Sentences {
  const { study } = run;
  const { phases, prepare } = study;
  const { shape } = study.scan;
  const names = new Intl.ListFormat('en-GB').format(phases.map(({ name }) => name));
  const kept =
    prepare?.keep === 'all' || !isTested(study) ? '' : ', and the largest face-connected solid was kept';
  return [
    shape ? madeSentence(shape, run.scan.made) : `The scan was segmented into ${names}${kept}.`,
    ...meshSentences(run),
    phases.some(({ modulus }) => modulus) &&
      "Where a phase has a law, an element's modulus followed its scan value.",
    ...(isTested(study) ? loadingSentences(study.test) : []),
  ];
}

function loadingSentences(test: Test): Sentences {
  return [
    test.kind === 'custom'
      ? 'The specimen was held and loaded on boxes that the study lists.'
      : `The specimen was loaded in ${testTitle(test)}${hasPlatens(test) ? `, ${ENDS['ends' in test ? test.ends : 'bonded']}` : ''}.`,
    'endDepth' in test &&
      test.endDepth !== undefined &&
      `Each platen held the surface that it saw within ${formatNumber(test.endDepth)} mm.`,
    'notch' in test &&
      test.notch &&
      `A notch ${formatNumber(test.notch.depth)} mm deep was cut to the nearest voxel.`,
    hasPreload(test) &&
      `A constant preload${test.gravity ? ', with the self-weight,' : ''} acted together with the rising load.`,
  ];
}

/** The summary has no band where it was adaptive. */
function bandSentence({ band }: Summary): string {
  if (band === 0) return 'One element was weakened a solve.';
  if (band !== undefined)
    return `Elements within ${formatPercent(band)} of the most critical one were weakened in the same solve.`;
  return (
    'An adaptive band chose the further elements to weaken in the same solve: those overstressed at a displacement ' +
    'that the specimen had lately reached, and the first few where many were close to their strength, but none ' +
    'more than 15% from the most critical one.'
  );
}

function slaSentences(
  { criterion, law, softening, reduction, cracks }: SlaSettings,
  summary: Summary,
): Sentences {
  const crushes = summary.sawTeeth?.some(({ mode }) => mode === 'compression');
  const teeth =
    law === 'geometric'
      ? `whose teeth each divide the modulus by ${reduction}`
      : 'whose teeth swing evenly about the softening curve';
  return [
    'Cracking was followed by sequentially linear analysis: after each linear solve the load was scaled until',
    `${CRITERIA[criterion === 'tension-compression' && !crushes ? 'rankine' : criterion]} at an element's centre`,
    'reached its current strength, and that element was weakened',
    cracks === 'orthotropic'
      ? 'along one axis of a frame that was fixed to the principal directions at its first event. From then on, the ' +
        'normal stresses along those axes were compared with the strengths, and shear stiffness fell with the crack.'
      : 'in all directions.',
    `A ${law} saw-tooth law, ${teeth}, stood for ${SOFTENING[softening]} softening${crushes ? ' in tension and linear softening in compression' : ''}.`,
    `Its strengths were scaled so that an element dissipates its fracture${crushes ? ' or crushing' : ''} energy over`,
    'a crack band as wide as the cube root of its volume.',
    bandSentence(summary),
  ];
}

function elasticSentence({ elastic }: DamageSettings, { mesh }: Summary): Maybe<string> {
  if (mesh && !elastic)
    return 'The hexahedra and pyramids were kept elastic until they reached their strength.';
  return (
    elastic && `Chosen parts were kept elastic${elastic.grow ? ' until they reached their strength' : ''}.`
  );
}

const BOUNDARIES: Record<Boundary, string> = {
  periodic: 'with periodic boundaries',
  displacement: 'with the displacements of a uniform strain on its faces',
  traction: 'with the tractions of a uniform stress on the solid of its faces',
};

function homogenisationSentences({ boundary, margin, find }: HomogenisationSettings): Sentences {
  const has = (property: Property): boolean => find.includes(property);
  return [
    `The cell was homogenised ${BOUNDARIES[boundary]}, without the pieces of solid that led nowhere.`,
    Boolean(margin) && `Means left out ${formatPercent(margin ?? 0)} of the cell at each face.`,
    (has('stiffness') || has('expansion')) &&
      'The stiffness relates the mean stress and strain of one load case for each component, and was made symmetric.',
    has('expansion') && "The thermal expansion followed from the same load cases by Levin's theorem.",
    has('conductivity') &&
      'The conductivity came from steady conduction with the same kind of boundary, the void being an insulator.',
    has('permeability') &&
      `The permeability came from Stokes flow in the void voxels on a staggered grid${boundary === 'periodic' ? '' : ', with the sides sealed'}, by the minimal residual method.`,
  ];
}

function scatterSentences({
  property,
  distribution,
  cov,
  correlationLength = 0,
  phases,
  layouts,
  samples,
  seed,
}: ScatterSettings): Sentences {
  return [
    `It was repeated on ${formatCount(samples)} samples with the seed ${seed}.`,
    layouts && 'The specimen was generated anew for each.',
    property !== 'none' &&
      `In each, ${property}${phases ? ` of ${phases.join(', ')}` : ''} was a ${distribution === 'gaussian' ? 'Gaussian' : distribution} field about its phase's value, with a coefficient of variation of ${formatPercent(cov)} and a squared-exponential correlation over ${formatNumber(correlationLength)} mm.`,
    property === 'E' && 'Strengths and fracture energies scaled with it.',
  ];
}

function analysisSentences(run: FinishedResult): Sentences {
  const [{ analysis, test }, summary] = [run.study, run.summary];
  switch (analysis.kind) {
    case 'phase-field':
    case 'plasticity':
    case 'crushing':
    case 'remodelling':
      return evolvingAccount(run).sentences;
    case 'linear': {
      const [extent, { fraction, strain }] = [test && extentOf(test), analysis.pistoia ?? PISTOIA];
      return [
        `The analysis was linear elastic${extent ? `, at an ${extent[0].toLowerCase()} of ${extent[1]}` : ''}.`,
        summary.pistoiaLoad !== undefined &&
          `The Pistoia load is that at which ${formatPercent(fraction)} of the solid exceeds an energy-equivalent strain of ${formatPercent(strain)}.`,
      ];
    }
    case 'homogenisation':
      return homogenisationSentences(analysis);
    case 'sla':
      return [
        ...slaSentences(analysis, summary),
        test &&
          hasPreload(test) &&
          'Only the rising load was scaled, unless none was bearable under the preload; then both were scaled down together.',
        elasticSentence(analysis, summary),
      ];
    case 'isotropic-damage':
      return [
        `Cracking was followed by local isotropic damage in steps of 1/${analysis.steps} of the limiting displacement,`,
        "driven by the largest principal stress at each element's centre, with exponential softening scaled so that",
        'an element dissipates its fracture energy over the cube root of its volume. Each step was repeated with the secant stiffness',
        'until no element was more than 0.1% over its strength.',
        elasticSentence(analysis, summary),
      ];
  }
}

/** The methods whose names do not go before "preconditioner". */
const WAYS: Partial<Record<Summary['solver']['method'], string>> = {
  algebraic: 'an algebraic multigrid preconditioner that knew the rigid-body modes',
  schur: PRECONDITIONERS.schur,
  'feti-dp': 'the FETI-DP method',
};

export function methods(run: FinishedResult): Section {
  const { method, tolerance } = run.summary.solver;
  const sentences = [
    ...modelSentences(run),
    ...analysisSentences(run),
    ...(run.study.scatter ? scatterSentences(run.study.scatter) : []),
    `The equations were solved in Fissura ${run.appVersion} by conjugate gradients with ${WAYS[method] ?? `a ${PRECONDITIONERS[method]} preconditioner`},`,
    `to an estimated relative error of ${formatNumber(tolerance)} in the energy norm.`,
    ranksSentence(run.summary),
  ];
  return section('Methods', paragraph(present(sentences).join(' ')));
}
