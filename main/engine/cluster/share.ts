/** One rank's share of a problem, with a back end that speaks of it in the terms of the whole model. */
import type { ClusterMethod, RankSummary } from '../../study/cluster.ts';
import { product, vec3 } from '../../study/geometry.ts';
import type {
  Candidate,
  DamagePlan,
  Factors,
  NodalLoads,
  NodalValues,
  Problem,
  Selection,
  Size,
  Weakening,
} from '../backend.ts';
import { cpuBackend, type CpuBackend, type PlacedLoads } from '../cpu.ts';
import { gathered } from '../gather.ts';
import type { ClusterAddon } from './addon.ts';
import { placeIn } from './cut.ts';
import { pieceOf, type Division, type Piece } from './piece.ts';

export interface Assignment {
  problem: Problem;
  size: Size;
  loads: PlacedLoads;
  plan: DamagePlan | undefined;
  division: Division;
  method: ClusterMethod;
}

const NONE: NodalValues = { dofs: new Float64Array(), values: new Float64Array() };

/** A gauge becomes a case that is never solved: its reading is the work of its weights. */
function ownLoads({ held, cases, gauges }: PlacedLoads, { points }: Piece): NodalLoads {
  const ownDof = (dof: number): number => 3 * placeIn(points, Math.floor(dof / 3)) + (dof % 3);
  const own = ({ dofs, values }: NodalValues): NodalValues => {
    const all = dofs.map(ownDof);
    return { dofs: all.filter((dof) => dof >= 0), values: values.filter((_, i) => (all[i] ?? -1) >= 0) };
  };
  return {
    held: own({ ...NONE, dofs: held }).dofs,
    cases: [
      ...cases.map(({ displacements, forces }) => ({
        displacements: own(displacements),
        forces: own(forces),
      })),
      ...gauges.map((weights) => ({ displacements: NONE, forces: own(weights) })),
    ],
  };
}

export class Share {
  readonly backend: CpuBackend;
  readonly summary: Pick<RankSummary, 'elements' | 'inelastic' | 'nodes' | 'sharedNodes'>;
  readonly piece: Omit<Piece, 'points' | 'keys'>;
  readonly #problem: Problem;

  constructor(native: ClusterAddon, rank: number, assignment: Assignment) {
    const { problem: whole, size, loads, plan, division, method } = assignment;
    // Zones are measured from the model's corner, and so then is the piece's origin.
    const cut = pieceOf({ ...whole.model, origin: [0, 0, 0] }, division, rank, plan);
    const { points, keys, ...piece } = cut;
    const { model, elementPlaces, inelastic } = (this.piece = piece);
    const { moduli } = whole;
    const problem = (this.#problem = {
      ...whole,
      model,
      moduli: moduli && gathered(moduli, elementPlaces, 1),
      cases: whole.cases.map(({ forces }) => ({
        displacements: [],
        forces: forces.filter(({ phase }) => phase !== undefined),
      })),
      gauges: [],
    });
    const { model: rankModel, sharedNodes } = native.rankModel(
      { problem, loads: ownLoads(loads, cut), keys, keyCount: size.dofs / 3, inelastic },
      method,
    );
    const [elements, nodes] = [elementPlaces.length, points.length];
    this.backend = cpuBackend({ ...problem, rankModel }, { elements, dofs: 3 * nodes });
    this.summary = { elements, inelastic: inelastic.reduce((sum, one) => sum + one, 0), nodes, sharedNodes };
  }

  watch(plan: DamagePlan): Promise<void> {
    const { model, sites, ownSite } = this.piece;
    const kinds = plan.kinds && new Uint16Array(model.mesh ? sites.length : product(model.dims));
    if (kinds) for (const site of sites) kinds[ownSite(site)] = plan.kinds?.[site] ?? 0;
    return this.backend.watch({
      ...plan,
      kinds,
      elasticZones: plan.elasticZones.map(({ from, to }) => ({
        from: vec3((i) => from[i] - model.origin[i]),
        to: vec3((i) => to[i] - model.origin[i]),
      })),
      elasticFirst: sites.reduce((count, site) => count + Number(site < plan.elasticFirst), 0),
    });
  }

  async critical(state: Factors, selection: Selection): Promise<Candidate[]> {
    const found = await this.backend.critical(state, selection);
    return found.map((site) => ({ ...site, element: this.piece.wholeSite(site.element) }));
  }

  weaken(weakenings: Weakening[], state: Factors): Promise<number> {
    const { sites, ownSite } = this.piece;
    const own = weakenings.filter(({ element }) => placeIn(sites, element) >= 0);
    return this.backend.weaken(
      own.map((weakening) => ({ ...weakening, element: ownSite(weakening.element) })),
      state,
    );
  }

  /** For each element, 2 U / E and its volume, which is zero unless its phase is counted. */
  async squaredStrains(
    state: Factors,
    counted: boolean[],
  ): Promise<Record<'squares' | 'volumes', Float32Array>> {
    const { model, materials, moduli } = this.#problem;
    const { values: squares } = await this.backend.field(state, 'energyDensity');
    const volumes = new Float32Array(squares.length);
    const labels = model.mesh?.labels ?? model.labels;
    for (let site = 0, i = 0; site < labels.length; site++) {
      const phase = (labels[site] ?? 0) - 1;
      if (phase < 0) continue;
      squares[i] = Math.max(2 * (squares[i] ?? 0), 0) / (moduli?.[i] ?? materials[phase]?.E ?? 1);
      if (counted[phase]) volumes[i] = model.mesh?.volumes[i] ?? 1;
      i++;
    }
    return { squares, volumes };
  }
}
