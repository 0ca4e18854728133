/** The rules that join several of a study's keys. */
import { isDamage } from './analysis.ts';
import { isComposite } from './mesh.ts';
import type { Study } from './schema.ts';
import { hasPlatens, hasPreload } from './test.ts';

type Conflict = [key: string, message: string];

function* ofComposites({ mesh, analysis, test, phases }: Study): Generator<Conflict> {
  if (!isComposite(mesh)) return;
  const other = 'or use a voxel mesh';
  if (isDamage(analysis))
    yield [
      'mesh.kind',
      `The elements of a ${mesh.kind} mesh cannot crack. Choose a linear analysis, ${other}.`,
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
    const strength = (['ft', 'fc'] as const).find((key) => material[key] !== undefined);
    if (isDamage(analysis) && material.orthotropic && strength)
      yield [
        `phases.${i}.material.${strength}`,
        'An orthotropic phase stays elastic. Remove this, or make it isotropic.',
      ];
  }
}

export function conflictsOf(study: Study): Conflict[] {
  return [...ofComposites(study), ...ofHomogenisation(study), ...ofMaterials(study)];
}
