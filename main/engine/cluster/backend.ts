/** The back end of a run on ranks: it asks them all, and puts their answers together. */
import { emptyField, type Backend, type Candidate, type Selection, type Size } from '../backend.ts';
import type { Field } from '../../study/result.ts';
import { unshare } from '../scratch.ts';
import type { Ranks } from './launch.ts';
import { valueExceededBy } from './quantile.ts';
import type { RankMethods } from './rank.ts';

const nothing = (): void => undefined;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Each rank has selected against its own greatest utilisation, and so has left out none. */
function selectAgain(
  found: Candidate[],
  { band = 0, above = Infinity, most = Infinity }: Selection,
): Candidate[] {
  found.sort((a, b) => b.utilisation - a.utilisation || a.element - b.element);
  const least = Math.min((1 - band) * (found[0]?.utilisation ?? 0), above);
  return found.filter(({ utilisation }, place) => utilisation >= least && place < most);
}

function fill({ values, components }: Field, places: Int32Array, valueAt: (index: number) => number): void {
  for (let item = 0; item < places.length; item++) {
    const start = components * (places[item] ?? 0);
    for (let i = 0; i < components; i++) values[start + i] = valueAt(components * item + i);
  }
}

export function clusterBackend(ranks: Ranks, name: string, size: Size, cases: number): Backend {
  let places: ReturnType<RankMethods['places']>[] | undefined;
  const unoffered = (): Promise<never> => Promise.reject(new Error('Ranks do only linear analysis and SLA.'));
  return {
    device: { kind: 'mpi', name },
    nodalLoads: unoffered,
    setModuli: unoffered,
    async solve(loadCase, { onIteration, ...options }) {
      ranks.onIteration = onIteration;
      const shares = await ranks.call('solve', loadCase, options, onIteration !== undefined);
      const { energy = NaN, history = [], work = [] } = shares[0] ?? {};
      const works = work.map((_, i) => sum(shares.map((share) => share.work[i] ?? NaN)));
      return { energy, history, work: works.slice(0, cases), gauges: works.slice(cases) };
    },
    releaseSolver: () => ranks.call('releaseSolver').then(nothing),
    async field(state, fieldName) {
      places ??= await ranks.call('places');
      const field = emptyField(fieldName, size);
      const pieces = fieldName === 'partition' ? [] : await ranks.call('field', state, fieldName);
      for (const [rank, own] of places.entries()) {
        const piece = pieces[rank];
        fill(field, own[field.on], piece ? (index) => piece[index] ?? NaN : () => rank);
      }
      for (const array of [...pieces, field.values]) unshare(array);
      return field;
    },
    async strainExceededBy(state, share, counted) {
      await ranks.call('findStrains', state, counted);
      return Math.sqrt(
        await valueExceededBy(share, (found, shift) => ranks.call('strainBins', found, shift)),
      );
    },
    centreEnergy: (state) => ranks.call('centreEnergy', state).then(sum),
    watch: (plan) => ranks.call('watch', plan).then(nothing),
    critical: async (state, selection) =>
      selectAgain((await ranks.call('critical', state, selection)).flat(), selection),
    async grow(state) {
      const joined = sum(await ranks.call('grow', state, false));
      return joined && joined + sum(await ranks.call('grow', state, true));
    },
    weaken: (weakenings, state) => ranks.call('weaken', weakenings, state).then(sum),
    releasedEnergy: (state) => ranks.call('releasedEnergy', state).then(sum),
    brokenEnergy: (state) => ranks.call('brokenEnergy', state).then(sum),
    crackWidth: async (state) => Math.max(...(await ranks.call('crackWidth', state))),
    async damageByPhase() {
      const shares = await ranks.call('damageByPhase');
      return (shares[0] ?? []).map((_, phase) => {
        const total = (key: keyof (typeof shares)[0][0]): number =>
          sum(shares.map((share) => share[phase]?.[key] ?? 0));
        return {
          damaged: total('damaged'),
          broken: total('broken'),
          dissipatedEnergy: total('dissipatedEnergy'),
        };
      });
    },
    async finish() {
      const summaries = await ranks.call('summary');
      await ranks.leave();
      return { ranks: summaries };
    },
    close: () => ranks.stop(),
  };
}
