/** The rules that join several of a study's keys. */
import { hasCracks, hasCurve, hasSteps, isDamage, yields } from './analysis.ts';
import { isComposite } from './mesh.ts';
import type { Study } from './schema.ts';
import { hasPlatens, hasPreload } from './test.ts';

type Conflict = [key: string, message: string];

function* ofComposites({ mesh, analysis, test, phases }: Study): Generator<Conflict> {
  if (!isComposite(mesh)) return;
  const other = 'or use a voxel mesh';
  if (hasSteps(analysis))
    yield [
      'mesh.kind',
      `The elements of a ${mesh.kind} mesh cannot crack, yield or adapt. Choose a linear analysis, ${other}.`,
    ];
  if (mesh.kind === 'smooth' && phases.some(({ modulus }) => modulus))
    yield [
      'mesh.kind',
      `A smooth mesh gives each phase one modulus. Remove the phases' modulus laws, ${other}.`,
    ];
  const forces = `A ${mesh.kind} mesh has nodes outside the solid, on which no force can act.`;
  if (analysis.kind === 'homogenisation') {
    if (analysis.boundary === 'traction')
      yield ['analysis.boundary', `${forces} Choose another boundary, ${other}.`];
  } else if (test && (!hasPlatens(test) || hasPreload(test) || test.endDepth !== undefined)) {
    yield ['mesh.kind', `${forces} Test it between platens on flat ends and with no preload, ${other}.`];
  }
}

function* ofHomogenisation({ mesh, analysis, prepare, phases }: Study): Generator<Conflict> {
  if (analysis.kind !== 'homogenisation') return;
  if (mesh.kind === 'hybrid')
    yield ['mesh.kind', 'Homogenisation needs a regular grid. Choose a voxel, smooth or coarse mesh.'];
  if (prepare?.caps) yield ['prepare.caps', 'Caps are no part of a material. Remove them to homogenise it.'];
  if (prepare?.region && prepare.region.kind !== 'box')
    yield [
      'prepare.region.kind',
      'The cell of a homogenisation is a box. Choose one that lies within the specimen.',
    ];
  if (analysis.margin && analysis.boundary !== 'displacement')
    yield ['analysis.margin', 'A margin is for displacement boundaries only. Remove it, or choose those.'];
  for (const property of ['conductivity', 'expansion'] as const) {
    for (const [i, { material }] of phases.entries()) {
      if (analysis.find.includes(property) && material[property] === undefined)
        yield [
          `phases.${i}.material.${property}`,
          `Missing. The cell's ${property} needs that of every phase.`,
        ];
    }
  }
}

function* ofMaterials({ analysis, phases }: Study): Generator<Conflict> {
  for (const [i, { material }] of phases.entries()) {
    if (yields(analysis) && material.orthotropic)
      yield [
        `phases.${i}.material.orthotropic`,
        'This analysis takes only isotropic materials. Remove this.',
      ];
    const strength = (['ft', 'fc', 'Gf'] as const).find((key) => material[key] !== undefined);
    if (hasCracks(analysis) && material.orthotropic && strength)
      yield [
        `phases.${i}.material.${strength}`,
        'An orthotropic phase stays elastic. Remove this, or make it isotropic.',
      ];
  }
}

function* ofEvolving({ analysis, mesh, test, phases }: Study): Generator<Conflict> {
  if (!hasCurve(analysis) || isDamage(analysis)) return;
  if (mesh.kind === 'hybrid')
    yield ['mesh.kind', `A ${analysis.kind} analysis needs a voxel mesh. Choose that.`];
  if (test && hasPreload(test))
    yield [
      test.gravity ? 'test.gravity' : 'test.preload',
      `A ${analysis.kind} analysis takes no constant load. Remove it, or use SLA.`,
    ];
  if (analysis.kind !== 'crushing') return;
  for (const [i, { name, modulus }] of phases.entries()) {
    if (modulus && name !== (analysis.bone ?? phases[0]?.name))
      yield [`phases.${i}.modulus`, 'In crushing, only the bone follows the scan’s values. Remove this law.'];
  }
}

function* ofScatter({ scatter, scan, mesh, analysis }: Study): Generator<Conflict> {
  if (!scatter) return;
  const { property, layouts, distribution, cov, correlationLength } = scatter;
  if (layouts && !scan.shape)
    yield ['scatter.layouts', 'Only a generated specimen has other layouts. Turn this off.'];
  if (property === 'none') {
    if (!layouts) yield ['scatter.property', 'Nothing varies. Choose a property, or other layouts.'];
    return;
  }
  if (correlationLength === undefined) yield ['scatter.correlationLength', 'Missing. Give a length in mm.'];
  if (distribution === 'gaussian' && cov > 0.3)
    yield [
      'scatter.cov',
      'So wide a Gaussian field would turn negative. Give at most 0.3, or choose lognormal.',
    ];
  if (isComposite(mesh))
    yield ['mesh.kind', 'A random field needs a voxel or a hybrid mesh. Choose one of those.'];
  const isField = analysis.kind === 'phase-field';
  const used = {
    E: true,
    ft: isField ? analysis.model === 'cohesive' : hasCurve(analysis),
    Gf: isField || isDamage(analysis),
  };
  if (!used[property])
    yield ['scatter.property', `This analysis does not use ${property}. Choose another property.`];
}

export function conflictsOf(study: Study): Conflict[] {
  return [ofComposites, ofHomogenisation, ofMaterials, ofEvolving, ofScatter].flatMap((rules) => [
    ...rules(study),
  ]);
}
