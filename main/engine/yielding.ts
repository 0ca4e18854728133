/** Plasticity, which only the CPU solves. native/plastic describes the laws and the plan. */

export type YieldLaw = Record<
  | 'poisson'
  | 'tension'
  | 'compression'
  | 'interaction'
  | 'measure'
  | 'linear'
  | 'saturation'
  | 'rate'
  | 'greatestDamage'
  | 'damageRate',
  number
>;

export interface YieldPlan {
  laws: YieldLaw[];
  strengths?: Float32Array | undefined;
  fabrics?: Float32Array | undefined;
  radius: number;
  overlap: number;
  meanDilatation: boolean;
}

export interface Equilibrium {
  force: number;
  storedEnergy: number;
  iterations: number;
  gauges: number[];
}

export interface Yielding {
  /** The model must have been solved. From then on its fields are those of the last step, whatever the state. */
  beginYielding(plan: YieldPlan): void;
  /** Takes a step to this displacement of the first load case. One that does not converge changes nothing. */
  yieldTo(displacement: number, tolerance: number): Equilibrium | undefined;
  saveYielding(): Float32Array;
  restoreYielding(saved: Float32Array, displacement: number): void;
}
