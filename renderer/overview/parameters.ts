import { AXES } from '../../main/study/geometry.ts';
import { childPath, splitPath, valueAt } from '../../main/study/paths.ts';
import { canVary } from '../../main/study/sweep.ts';
import { labelOf, spellOut, unitOf } from '../form/labels.ts';
import { choicesOf, shapeAt, tagOf, takesNumber } from '../form/shape.ts';

/** A value of a study that a sweep can vary. */
export interface Parameter {
  key: string;
  label: string;
  unit: string;
  /** Empty for a number. */
  choices: string[];
}

/** Keys that only group others, and say nothing in a label. */
const SILENT = ['scan', 'prepare', 'phases', 'material', 'test', 'analysis', 'grey', 'edits', 'shape'];

/** Such as "mortar: Young's modulus", or "Notch: Depth". */
export function parameterAt(study: unknown, key: string): Parameter {
  const parts = splitPath(key);
  const last = parts.findLastIndex((part) => !/^\d+$/.test(part));
  const owners = parts.slice(0, last).flatMap((part, index) => {
    if (!/^\d+$/.test(part)) return SILENT.includes(part) ? [] : spellOut(part);
    const { name, kind } = (valueAt(study, parts.slice(0, index + 1).join('.')) ?? {}) as Record<
      string,
      string | undefined
    >;
    return name ?? `${spellOut(kind ?? '')} ${Number(part) + 1}`.trim();
  });
  const own = [labelOf(key), AXES[Number(parts[last + 1])]].filter(Boolean).join(' ');
  const described = shapeAt(study, parts.slice(0, last + 1).join('.')) ?? {};
  return {
    key,
    label: owners.length > 0 ? `${owners.join(' ')}: ${own}` : own,
    unit: unitOf(key, described),
    choices: choicesOf(shapeAt(study, key)),
  };
}

/** Every number and choice in the parts that the study has. A kind is none, since the other keys depend on it. */
export function parametersOf(study: unknown, path = ''): Parameter[] {
  const [shape, value] = [shapeAt(study, path), valueAt(study, path)];
  // The window's own runs are never on ranks.
  if (path === 'solver.onRanks') return [];
  if (!shape || !canVary(path) || valueAt(value, 'kind') === 'brush') return [];
  const within = (keys: Iterable<string | number>): Parameter[] =>
    [...keys].flatMap((key) => parametersOf(study, childPath(path, key)));
  if (Array.isArray(value))
    return value.some((entry) => typeof entry === 'string') ? [] : within(value.keys());
  if (shape.properties)
    return value === undefined
      ? []
      : within(Object.keys(shape.properties).filter((key) => key !== tagOf(shape)));
  return takesNumber(shape) || choicesOf(shape).length > 1 ? [parameterAt(study, path)] : [];
}
