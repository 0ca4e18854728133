/** A phase field's damage equation on the device, as native/phase_field has it, by red and black over-relaxation. */
import { voxelPosition } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import { ROLES, type DamageEquation, type PhaseField, type PhaseFieldPlan } from '../phase-field.ts';
import { GpuFault } from './adapter.ts';
import type { Elements } from './elements.ts';
import type { Gpu } from './gpu.ts';
import { partOf, type Region } from './heap.ts';
import { float, type Args } from './pipelines.ts';
import { unrolled } from './wgsl.ts';

/** So many sweeps go to the device between two looks at whether they have converged. */
const [SWEEPS_PER_READ, MOST_READS] = [8, 2500];

const DRIVING_ENERGY: Record<PhaseFieldPlan['split'], string> = {
  volumetric: '(unit.x / 2 + unit.y / 3) * square(trace(strain)) + unit.y * square(vonMises(strain)) * 2 / 3',
  rankine: 'square(unit.x * trace(strain) + 2 * unit.y * largest(stretches)) / 2',
  spectral: 'max(unit.x / 2 * square(trace(strain)) + unit.y * dot(stretches, max(stretches, vec3f())), 0)',
};

const driveBy = (split: PhaseFieldPlan['split']): string => /* wgsl */ `
  fn square(value: f32) -> f32 { return max(value, 0) * value; }
  fn visit(i: u32) {
    let centre = centreOf(word(args.slots + i));
    let strain = centre.strain;
    let stretches = principal(strain).values;
    let unit = centre.material.lame / modulusOf(centre.material.lame);
    setReal(args.driving + i, real(args.intact + i) * (${DRIVING_ENERGY[split]}));
  }`;

/** The slope and the curvature of the share of its stiffness that an element has left, and its crack density's slope. */
const lawOf = ({ model, softening: [b, c] }: PhaseFieldPlan): string => /* wgsl */ `
  fn densitySlope(d: f32) -> f32 { return ${{ AT2: '2 * d', AT1: '1', cohesive: '2 - 2 * d' }[model]}; }
  fn degradation(i: u32, d: f32) -> vec2f {
    let square = vec3f((1 - d) * (1 - d), 2 * (d - 1), 2);
    if (${model !== 'cohesive'}) { return square.yz; }
    let b = f32(${b});
    let c = f32(${c});
    let rest = real(args.steepness + i) * vec3f(d * (1 + d * (b + c * d)), 1 + d * (2 * b + 3 * c * d), 2 * b + 6 * c * d);
    let share = 1 / (square.x + rest.x);
    let slope = (square.y * rest.x - square.x * rest.y) * share * share;
    return vec2f(slope, ((2 * rest.x - square.x * rest.z) * share - 2 * slope * (square.y + rest.y)) * share);
  }`;

const RELAX = /* wgsl */ `
  fn visit(place: u32) {
    let i = word(args.free + place);
    let d = real(args.damage + i);
    let toughness = real(args.toughness + i);
    let g = degradation(i, d) * args.squaredLoad * real(args.driving + i);
    var residual = g.x + toughness * densitySlope(d);
    var pivot = max(g.y, 0) + 2 * toughness;
    ${unrolled(
      6,
      (side) => `{
        let other = word(args.neighbours + 6 * i + ${side});
        let tie = real(args.couplings + ${side >> 1}) * min(toughness, real(args.toughness + other));
        residual += tie * (d - real(args.damage + other));
        pivot += tie;
      }`,
    )}
    let next = clamp(d - args.overRelaxation / pivot * residual, real(args.accepted + i), 1);
    setReal(args.damage + i, next);
    setReal(args.changes + i, abs(next - d) * real(args.inverseIncrements + i));
  }`;

/** Sums the elements that still move, and takes the largest rise. */
const PROGRESS = /* wgsl */ `
  fn term(place: u32) -> vec4f {
    let i = word(args.free + place);
    let rise = (real(args.damage + i) - real(args.accepted + i)) * real(args.inverseIncrements + i);
    return vec4f(select(1f, 0f, real(args.changes + i) <= args.quiet), 0, 0, rise);
  }`;

const READINESS = /* wgsl */ `
  fn term(place: u32) -> vec4f {
    let i = word(args.free + place);
    let d = real(args.accepted + i) + 1 / real(args.inverseIncrements + i);
    // A broken element has no increment of its own, and would pass 1.
    if (d >= 1) { return vec4f(); }
    return vec4f(0, 0, 0, -degradation(i, d).x * real(args.driving + i) / (real(args.toughness + i) * densitySlope(d)));
  }`;

/** The elements that may take damage, in the two colours of a chequerboard. */
function coloursOf({ dims, labels }: VoxelModel, roles: Uint8Array): [number[], number[]] {
  const colours: [number[], number[]] = [[], []];
  let element = 0;
  labels.forEach((label, voxel) => {
    if (label === 0) return;
    const [x, y, z] = voxelPosition(voxel, dims);
    if (roles[element] === ROLES.free) colours[(x + y + z) % 2]?.push(element);
    element++;
  });
  return colours;
}

function slotsOf({ labels }: Elements, count: number): Uint32Array {
  const slots = new Uint32Array(count);
  for (let slot = 0, element = 0; slot < labels.length; slot++) if (labels[slot]) slots[element++] = slot;
  return slots;
}

/** Its arrays last as long as the device. */
export function damageEquation(
  gpu: Gpu,
  elements: Elements,
  model: VoxelModel,
  plan: PhaseFieldPlan,
  field: PhaseField,
): DamageEquation {
  const count = plan.moduli.length;
  const { neighbours, toughness, roles, couplings, overRelaxation, quiet } = field.terms();
  const [red, black] = coloursOf(model, roles);
  const arrays = {
    free: gpu.upload(new Uint32Array(red.concat(black))),
    neighbours: gpu.upload(neighbours),
    toughness: gpu.upload(toughness),
    steepness: gpu.upload(plan.steepness),
    couplings: gpu.upload(new Float32Array(couplings)),
    // The last stands for every neighbour that is missing.
    damage: gpu.zeros(count + 1),
    accepted: gpu.zeros(count),
    inverseIncrements: gpu.zeros(count),
    driving: gpu.zeros(count),
    changes: gpu.zeros(count),
  };
  const { free, damage, driving } = arrays;
  const drivers = { slots: gpu.upload(slotsOf(elements, count)), intact: gpu.upload(plan.moduli), driving };
  const [law, drive, totals] = [lawOf(plan), driveBy(plan.split), gpu.zeros(4)];
  const args: Args = { ...arrays, overRelaxation: float(overRelaxation), quiet: float(quiet) };
  const colours: Region[] = [partOf(free, 0, red.length), partOf(free, red.length)];
  const totalOf = (term: string): Promise<Float32Array> => {
    gpu.total(totals, free.words, [law, term], args);
    return gpu.read(totals);
  };

  return {
    begin(increment) {
      field.begin(increment);
      const { accepted, inverseIncrements } = field.step();
      gpu.write(arrays.accepted, accepted);
      gpu.write(arrays.inverseIncrements, inverseIncrements);
      gpu.write(damage, field.damage());
    },
    drive() {
      gpu.forEach(count, ...elements.inState([1], [drive], drivers));
      return Promise.resolve();
    },
    firstSquaredLoad: async () => 1 / ((await totalOf(READINESS))[3] ?? 0),
    async riseAt(squaredLoad) {
      for (let reads = 0; reads < MOST_READS; reads++) {
        for (let sweep = 0; sweep < SWEEPS_PER_READ; sweep++) {
          for (const colour of colours)
            gpu.forEach(colour.words, [law, RELAX], {
              ...args,
              free: colour,
              squaredLoad: float(squaredLoad),
            });
        }
        const [moving, , , rise = 0] = await totalOf(PROGRESS);
        if (moving === 0) return rise;
      }
      throw new GpuFault("the phase field's own equation did not converge on the GPU");
    },
    async takeChange() {
      field.propose(await gpu.read(partOf(damage, 0, count)));
      return field.takeChange();
    },
  };
}
