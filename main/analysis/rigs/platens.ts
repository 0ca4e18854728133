/** Rigid platens on the two ends of the model's grid, which press, pull, shear, bend or twist it. */
import type { Action, Zone } from '../../engine/backend.ts';
import { joinsEnds, type Census } from '../../engine/cpu.ts';
import { InputError } from '../../study/errors.ts';
import { formatNumber } from '../../study/format.ts';
import { AXES, axisIndex, vec3, type Vec3 } from '../../study/geometry.ts';
import type { VoxelModel } from '../../study/result.ts';
import { crossAxisOf, type PlatenTest } from '../../study/test.ts';
import type { Specimen } from '../specimen.ts';
import { centroidOf } from './measures.ts';
import type { Rig } from './rig.ts';

type Index = 0 | 1 | 2;
const INDICES = [0, 1, 2] as const;
/** How an end moves along each axis that it holds. */
type Motion = Partial<Record<Index, Pick<Action, 'value' | 'turn'>>>;
const STILL = { value: 0 };

export function checkLoadPath(test: PlatenTest, model: VoxelModel, solid: Census): void {
  const axis = axisIndex(test.axis);
  const length = model.dims[axis] * model.spacing[axis];
  if (test.endDepth !== undefined) {
    if (2 * test.endDepth < length) return;
    const message = `test.endDepth leaves nothing between the ends, which are ${formatNumber(length)} mm apart. Make it smaller.`;
    throw new InputError(message, 'test.endDepth');
  }
  if (joinsEnds(model, axis)) return;
  const [first, last] = [solid.from[axis], solid.to[axis] - 1];
  const reach =
    first > 0 || last < model.dims[axis] - 1
      ? `The solid reaches only from ${test.axis} = ${first} to ${last}, of 0 to ${model.dims[axis] - 1}`
      : 'No one piece of the solid reaches both';
  throw new InputError(
    `There is no load path between the ends along ${test.axis}. ${reach}. ` +
      'Crop the scan to the specimen, widen the thresholds, give uneven ends a test.endDepth, or test along another axis.',
    'test.axis',
  );
}

/** A face of the grid or, with a depth, the surface that is seen from it within that depth. */
function faceOf(size: Vec3, axis: Index, upper: boolean, depth?: number): Zone {
  const [from, to] = upper ? [size[axis] - (depth ?? 0), size[axis]] : [0, depth ?? 0];
  return {
    from: vec3((i) => (i === axis ? from : 0)),
    to: vec3((i) => (i === axis ? to : size[i])),
    ...(depth !== undefined && { side: `${upper ? '+' : '-'}${AXES[axis]}` as const }),
  };
}

/** A turn by the right-hand rule, along the two axes that it moves. */
function turned(about: Index, centre: Vec3, angle: number): Motion {
  const [next, last] = [(about + 1) % 3, (about + 2) % 3];
  const by = (axis: number, slope: number): Motion[0] => ({
    value: 0,
    turn: { centre, gradient: vec3((i) => (i === axis ? slope : 0)) },
  });
  return { [next]: by(last, -angle), [last]: by(next, angle) };
}

interface Movement extends Pick<Rig, 'carried' | 'lever'> {
  ends: [Motion, Motion];
}

/** What the lower and the upper end do at a load factor of 1. Bonded ends also hold the other axes. */
function movementOf(test: PlatenTest, model: VoxelModel, solid: Census): Movement {
  const axis = axisIndex(test.axis);
  if (test.kind === 'compression' || test.kind === 'tension') {
    const value = test.kind === 'tension' ? 1 : -1;
    return { ends: [{ [axis]: STILL }, { [axis]: { value } }], carried: { as: 'force', axis } };
  }
  const across = axisIndex(crossAxisOf(test));
  if (across === axis && test.kind !== 'torsion') {
    const key = `test.${test.kind === 'shear' ? 'along' : 'about'}`;
    throw new InputError(`${key} is the same as test.axis. Choose one of the other two axes.`, key);
  }
  if (test.kind === 'shear')
    return { ends: [{}, { [across]: { value: 1 } }], carried: { as: 'force', axis: across } };

  const centre = centroidOf(model);
  const reach = (i: Index): number =>
    Math.max(centre[i] - solid.from[i] * model.spacing[i], solid.to[i] * model.spacing[i] - centre[i]);
  const sideways = INDICES.filter((i) => i !== axis && i !== across);
  const lever = Math.max(...sideways.map(reach));
  const lengthwise = (angle: number): Motion => ({ [axis]: turned(across, centre, angle)[axis] });
  return {
    ends:
      test.kind === 'bending'
        ? [lengthwise(-0.5 / lever), lengthwise(0.5 / lever)]
        : [Object.fromEntries(sideways.map((i) => [i, STILL])), turned(axis, centre, 1 / lever)],
    carried: { as: 'moment', axis: across },
    lever,
  };
}

function nominalOf(test: PlatenTest, length: number, lever = 1): Rig['nominal'] {
  if ('strain' in test) return test.force ? { force: test.force } : { displacement: test.strain * length };
  return test.moment
    ? { force: test.moment / lever }
    : { displacement: (lever * test.angle * Math.PI) / 180 };
}

export function platenRig(
  test: PlatenTest,
  { model, grossVolume }: Pick<Specimen, 'model' | 'grossVolume'>,
  solid: Census,
): Rig {
  checkLoadPath(test, model, solid);
  const axis = axisIndex(test.axis);
  const size = vec3((i) => model.dims[i] * model.spacing[i]);
  const { ends, ...movement } = movementOf(test, model, solid);
  const isBonded = test.kind === 'shear' || test.ends === 'bonded';
  const platens = ends.flatMap((motion, end) => {
    const [name, zone] = [`the ${end ? 'upper' : 'lower'} end`, faceOf(size, axis, end > 0, test.endDepth)];
    return INDICES.flatMap((i) =>
      motion[i] || isBonded ? { name, zone, axis: i, ...(motion[i] ?? STILL) } : [],
    );
  });
  const walls = INDICES.filter((i) => 'confined' in test && test.confined && i !== axis).flatMap((i) =>
    [false, true].map((upper) => ({
      name: `the ${upper ? 'upper' : 'lower'} side along ${AXES[i]}`,
      zone: faceOf(size, i, upper),
      axis: i,
      value: 0,
    })),
  );

  const length = size[axis];
  const section = grossVolume / length;
  return {
    control: 'displacement',
    rising: { displacements: [...platens, ...walls], forces: [] },
    gauges: [],
    bends: test.kind === 'bending',
    nominal: nominalOf(test, length, movement.lever),
    ...movement,
    ligament: section,
    ...('strain' in test && { stressPerForce: 1 / section, length }),
  };
}
