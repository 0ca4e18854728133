import type { Backend, Factors } from '../../engine/backend.ts';
import { axisIndex } from '../../study/geometry.ts';
import type { Resultant, Spread, Statistics } from '../../study/statistics.ts';
import type { Test } from '../../study/test.ts';
import type { Mounted } from '../rigs/mount.ts';
import type { Filled } from './elements.ts';
import { sectionsOf, sumOf, type Section } from './sections.ts';
import { histogramOf, spreadsOf } from './spreads.ts';

const FIELDS = ['vonMises', 'maxPrincipalStress', 'energyDensity', 'stress', 'strain'] as const;

export async function statisticsOf(
  backend: Backend,
  state: Factors,
  { specimen, rig: { carried } }: Mounted,
  test: Test,
): Promise<Statistics> {
  const { phases, capPhase, composite } = specimen;
  const model: Filled = {
    ...specimen.model,
    solidShares: composite && (await backend.field(state, 'solidShare')).values,
  };
  const axis = 'axis' in test ? test.axis : 'z';
  const fields = phases.map((): Spread[] => []);
  const histograms: Statistics['histograms'] = [];
  let sections: Section[] = [];
  for (const name of FIELDS) {
    const field = await backend.field(state, name);
    const spreads = spreadsOf(model, field, phases.length);
    spreads.forEach((ofPhase, phase) => fields[phase]?.push(...ofPhase));
    if (field.components === 1) histograms.push(histogramOf(model, field, spreads));
    if (name === 'stress') sections = sectionsOf(model, field.values, axisIndex(axis));
  }

  // Within uneven ends a section has only a part of the load, and within a cap the specimen has none.
  const margin = 'endDepth' in test ? (test.endDepth ?? 0) : 0;
  const length = model.dims[axisIndex(axis)] * model.spacing[axisIndex(axis)];
  const free = sections.filter(
    ({ at, byPhase }) => at > margin && at < length - margin && !byPhase[capPhase ?? -1],
  );
  const sharesOf = (byPhase: (Resultant | undefined)[]): number[] | undefined => {
    const whole = carried && sumOf(byPhase)[carried.as][carried.axis];
    return whole
      ? phases.map((_, phase) => (byPhase[phase]?.[carried.as][carried.axis] ?? 0) / whole)
      : undefined;
  };
  const means = phases.map((_, phase) =>
    sumOf(
      free.map(({ byPhase }) => byPhase[phase]),
      1 / free.length,
    ),
  );
  const shares = sharesOf(means);

  return {
    phases: phases.map(({ name }, phase) => ({
      name,
      ...(shares && phase !== capPhase && { loadShare: shares[phase] }),
      fields: fields[phase] ?? [],
    })),
    histograms,
    axis,
    sections: sections.map(({ at, byPhase }) => ({ at, ...sumOf(byPhase), loadShares: sharesOf(byPhase) })),
    ...(shares && { reaction: sumOf(means) }),
  };
}
