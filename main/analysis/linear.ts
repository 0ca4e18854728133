import { PISTOIA, type LinearSettings } from '../study/analysis.ts';
import type { Phase } from '../study/phase.ts';
import { fieldsOf } from '../study/result.ts';
import type { Test } from '../study/test.ts';
import type { Driver } from './driver.ts';
import { statisticsOf } from './statistics/statistics.ts';

export function linearDriver(
  { pistoia = PISTOIA, statistics }: LinearSettings,
  test: Test,
  phases: Phase[],
): Driver {
  const isIsotropic = phases.every(({ material }) => !material.orthotropic);
  return {
    warnings: isIsotropic
      ? []
      : ["Pistoia's criterion is for isotropic phases, so there is no failure load."],
    async run({ mounted, machine: { backend }, intact }) {
      const { rig, specimen } = mounted;
      const state = intact.stateAt(intact.nominalDisplacement(rig.nominal));
      const { force, displacement, gauges } = intact.read(state);
      const counted = specimen.phases.map((_, i) => i !== specimen.capPhase);
      const strain = isIsotropic ? await backend.strainExceededBy(state, pistoia.fraction, counted) : 0;
      return {
        summary: {
          force: Math.abs(force),
          displacement: Math.abs(displacement),
          // The criterion scales the whole load, which a preload does not allow.
          ...(!intact.hasPreload && strain > 0 && { pistoiaLoad: (force * pistoia.strain) / strain }),
          ...(gauges.length > 0 && {
            gauges: rig.gauges.map(({ name }, i) => ({ name, reading: gauges[i] ?? 0 })),
          }),
          ...(statistics && { statistics: await statisticsOf(backend, state, mounted, test) }),
        },
        state,
        fields: fieldsOf({ kind: 'linear' }),
      };
    },
  };
}
