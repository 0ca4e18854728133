import type { Factors, Problem } from '../backend.ts';
import { hybridShapes } from './cells.ts';
import type { Gpu } from './gpu.ts';
import type { Region } from './heap.ts';
import { ISOTROPIC, OF_STATE, OF_VECTOR, TENSORS, WITH_FIXED_CRACKS } from './material.ts';
import type { Mirror } from './mirror.ts';
import type { Operator, Shapes, Smoother } from './operator.ts';
import { float, type Args } from './pipelines.ts';
import { voxelShapes } from './voxels.ts';

const NOWHERE: Region = { at: 0, words: 0 };

/** An element's centre in a state. */
const CENTRE = /* wgsl */ `
  fn labelOf(element: u32) -> u32 { return byte(args.labels, element); }
  struct Centre { material: Material, strain: mat3x3f, stress: mat3x3f }
  fn centreOf(element: u32) -> Centre {
    let material = materialOf(element);
    let strain = symmetric(gradientOf(element, movesOf(element)));
    return Centre(material, strain, stressOf(material, strain));
  }`;

/** The mesh on the device, with its materials and its displacements. It is the finest level's matrix. */
export class Elements implements Operator {
  readonly nodes: number;
  readonly held: Region;
  readonly moduli: Region;
  readonly smoother: Smoother;
  /** By slot; 0 where there is no element. */
  readonly labels: Uint8Array;
  /** For each load case, a pair of floats on each unknown. */
  readonly displacements: Region[];
  /** Once there is damage: by slot the number of its history, and the histories. */
  damage = { historyNumbers: NOWHERE, histories: NOWHERE };
  hasFixedCracks = false;
  readonly #shapes: Shapes;
  readonly #materials: Args;

  constructor(gpu: Gpu, mirror: Mirror, { model, cases }: Problem, held: Float64Array) {
    if (cases.length > 2) throw new Error('A state on the GPU has at most two load cases.');
    this.#shapes = model.mesh ? hybridShapes(gpu, mirror, model.mesh) : voxelShapes(gpu, mirror, model);
    ({ nodes: this.nodes, smoother: this.smoother } = this.#shapes);
    const { moduli, labels } = mirror.materials();
    this.labels = labels;
    const axes = new Uint8Array(this.nodes);
    for (const dof of held) axes[Math.floor(dof / 3)] = (axes[Math.floor(dof / 3)] ?? 0) | (1 << (dof % 3));
    this.held = gpu.upload(axes);
    this.moduli = gpu.upload(moduli);
    this.#materials = { moduli: this.moduli, labels: gpu.upload(labels), held: this.held };
    this.displacements = cases.map(() => gpu.zeros(6 * this.nodes));
  }

  sweep(code: string[], args: Args): void {
    this.#shapes.sweep([...this.#code(OF_VECTOR), ...code], { ...this.#args(), ...args });
  }

  /** The same for a load case's displacements, as good as in double precision. */
  sweepCase(loadCase: number, code: string, args: Args): void {
    const own = this.#state([1], this.displacements.slice(loadCase));
    this.#shapes.sweep([...this.#code(OF_STATE), code], { ...own, ...args });
  }

  weigh(weights: Region): void {
    const code = [...this.#code(OF_VECTOR), this.smoother.weights.code];
    this.#shapes.weigh(code, { ...this.#args(), x: NOWHERE, weights });
  }

  /** The code and the arguments of a shader that looks at the elements in a state. */
  inState(state: Factors, code: string[], args: Args = {}): [string[], Args] {
    return [
      [...this.#code(OF_STATE), TENSORS, CENTRE, ...code],
      { ...this.#state(state, this.displacements), ...args },
    ];
  }

  #code(displacement: string): string[] {
    return [this.hasFixedCracks ? WITH_FIXED_CRACKS : ISOTROPIC, displacement, this.#shapes.code];
  }

  #args(): Args {
    return { ...this.#shapes.args, ...this.#materials, ...this.damage };
  }

  #state([rising = 0, preload = 0]: Factors, [risingCase = NOWHERE, preloadCase = NOWHERE]: Region[]): Args {
    return { ...this.#args(), risingCase, preloadCase, rising: float(rising), preload: float(preload) };
  }
}
