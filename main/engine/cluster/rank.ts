/** What the engine can ask of the ranks. Each answers for its own share. */
import { hostname } from 'node:os';
import type { RankSummary } from '../../study/cluster.ts';
import type { FieldName } from '../../study/result.ts';
import type { DamagePlan, Factors, Selection, SolveOptions, Weakening } from '../backend.ts';
import { cpuDevice } from '../cpu.ts';
import type { ClusterAddon } from './addon.ts';
import type { Graph } from './bricks.ts';
import { binsOf } from './quantile.ts';
import { Share, type Assignment } from './share.ts';

export type RankMethods = ReturnType<typeof rankMethods>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- its type is taken from it
export function rankMethods(native: ClusterAddon, rank: number, onIteration: (error: number) => void) {
  let share: Share;
  let strains: Awaited<ReturnType<Share['squaredStrains']>>;
  return {
    describe: () => ({ host: hostname(), freeBytes: process.availableMemory(), device: cpuDevice().name }),
    partition: (graph: Graph) => (rank === 0 ? native.partition(graph) : undefined),
    open(assignment: Assignment) {
      share = new Share(native, rank, assignment);
      globalThis.gc?.();
    },
    solve: (loadCase: number, options: Omit<SolveOptions, 'onIteration'>, isWatched: boolean) =>
      share.backend.solve(loadCase, { ...options, ...(isWatched && rank === 0 && { onIteration }) }),
    releaseSolver: () => share.backend.releaseSolver(),
    places: () => ({ element: share.piece.elementPlaces, node: share.piece.nodePlaces }),
    async field(state: Factors, name: FieldName) {
      globalThis.gc?.();
      return (await share.backend.field(state, name)).values;
    },
    async findStrains(state: Factors, counted: boolean[]) {
      strains = await share.squaredStrains(state, counted);
    },
    strainBins: (found: number, shift: number) => binsOf(strains.squares, strains.volumes, found, shift),
    centreEnergy: (state: Factors) => share.backend.centreEnergy(state),
    watch: (plan: DamagePlan) => share.watch(plan),
    critical: (state: Factors, selection: Selection) => share.critical(state, selection),
    grow: (state: Factors, isDue: boolean) => share.backend.grow(state, isDue),
    weaken: (weakenings: Weakening[], state: Factors) => share.weaken(weakenings, state),
    releasedEnergy: (state: Factors) => share.backend.releasedEnergy(state),
    brokenEnergy: (state: Factors) => share.backend.brokenEnergy(state),
    crackWidth: (state: Factors) => share.backend.crackWidth(state),
    damageByPhase: () => share.backend.damageByPhase(),
    summary: (): RankSummary => ({
      ...share.summary,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
      ...native.traffic(),
    }),
  };
}
