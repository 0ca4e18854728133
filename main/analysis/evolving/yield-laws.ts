/** What the elements of a yielding analysis are made of. */
import type { YieldLaw, YieldPlan } from '../../engine/yielding.ts';
import { InputError } from '../../study/errors.ts';
import type { CrushingSettings } from '../../study/evolving.ts';
import { formatNumber } from '../../study/format.ts';
import { product, vec3 } from '../../study/geometry.ts';
import type { Phase } from '../../study/phase.ts';
import { forEachSite, phaseNamed } from '../elements.ts';
import type { Specimen } from '../specimen.ts';

/** Each element looks at those within the radius in every iteration. */
const MOST_NEIGHBOURS = 5000;

const ELASTIC: YieldLaw = {
  ...{ poisson: 0, tension: 0, compression: 0, interaction: 0, measure: 1 },
  ...{ linear: 0, saturation: 0, rate: 0, greatestDamage: 0, damageRate: 0 },
};

function strengthsOf({ model, scatter }: Specimen): Float32Array | undefined {
  if (scatter?.property !== 'ft') return undefined;
  const strengths: number[] = [];
  forEachSite(model, (_element, site) => strengths.push(scatter.factors[site] ?? 1));
  return new Float32Array(strengths);
}

export function vonMisesPlan(phases: Phase[], specimen: Specimen): YieldPlan {
  if (!phases.some(({ material }) => material.yieldStress))
    throw new InputError('No phase can yield. Give one a yieldStress.', 'phases.0.material.yieldStress');
  const laws = phases.map(({ material: { E, nu, yieldStress, hardening = 0 } }) => ({
    ...ELASTIC,
    poisson: nu,
    ...(yieldStress && {
      ...{ tension: yieldStress / E, compression: yieldStress / E, interaction: 0.5 },
      ...{ measure: Math.sqrt(2 / 3), linear: hardening / yieldStress },
    }),
  }));
  return { laws, strengths: strengthsOf(specimen), radius: 0, overlap: 0, meanDilatation: true };
}

export function crushingPlan(settings: CrushingSettings, phases: Phase[], specimen: Specimen): YieldPlan {
  const { radius, constants } = settings;
  const { model, continuum } = specimen;
  const bone = phaseNamed(phases, settings.bone, 'analysis.bone');
  const laws = phases.map(({ name, material: { E, nu, fc, ft = fc } }, index): YieldLaw => {
    if (index !== bone) return { ...ELASTIC, poisson: nu };
    if (fc === undefined || ft === undefined)
      throw new InputError(
        `The phase "${name}" needs fc, its yield stress with no pores.`,
        `phases.${index}.material.fc`,
      );
    const { interaction, hardening, hardeningRate, greatestDamage, damageRate } = constants;
    if ((1 + interaction) * (ft / fc) ** 2 > 1.5)
      throw new InputError(
        `The yield surface of "${name}" is open in tension. Give a lower ft.`,
        `phases.${index}.material.ft`,
      );
    return {
      ...{ ...ELASTIC, poisson: nu, tension: ft / E, compression: fc / E, interaction },
      ...{ saturation: hardening, rate: hardeningRate, greatestDamage, damageRate },
    };
  });
  if (
    product(vec3((i) => Math.min((2 * radius) / model.spacing[i] + 1, 2 * model.dims[i] - 1))) >
    2 * MOST_NEIGHBOURS
  ) {
    throw new InputError(
      `A radius of ${formatNumber(radius)} mm holds too many cells. Give an analysis.cell of about a third of it.`,
      'analysis.cell',
    );
  }
  const fabrics: number[] = [];
  forEachSite(model, (_element, cell) => {
    const { values = [], directions = [] } = continuum?.fabricOf(cell) ?? {};
    for (const power of [constants.stiffnessPower, constants.strengthPower])
      fabrics.push(...values.map((value) => value ** power));
    fabrics.push(...directions.flat());
  });
  return {
    ...{ laws, strengths: strengthsOf(specimen), fabrics: new Float32Array(fabrics) },
    ...{ radius, overlap: constants.overlap, meanDilatation: false },
  };
}

export function radiusWarnings({ radius, constants }: CrushingSettings, { model }: Specimen): string[] {
  const cell = Math.max(...model.spacing.filter((_, i) => model.dims[i] !== 1), 0);
  return constants.greatestDamage > 0 && radius < 2 * cell
    ? [
        `The radius is under two cells of ${formatNumber(cell)} mm, so the curve past its peak depends on the mesh.`,
      ]
    : [];
}
