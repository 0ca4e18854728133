import { stiffnessOf } from '../../analysis/tensors.ts';
import type { Material } from '../../study/material.ts';
import type { Phase } from '../../study/phase.ts';
import { plainPhaseName } from '../names.ts';
import { comment, real, set } from './lines.ts';

/** A deck gives a modulus only to a set. A phase with more moduli than this has them rounded to steps of this ratio. */
const MOST_MODULI = 1000;
const STEP = 1.005;

function rounded(modulus: number): number {
  return STEP ** Math.round(Math.log(modulus) / Math.log(STEP));
}

function grouped(elements: Iterable<number>, keyOf: (element: number) => number): [number, number[]][] {
  return [...Map.groupBy(elements, keyOf)].sort(([a], [b]) => a - b);
}

/** A deck orders the shears xy, xz, yz, and lists the upper triangle column by column, eight numbers a line. */
function anisotropic(material: Material, E: number): string {
  const [stiffness, order] = [stiffnessOf(material).mul(E / material.E), [0, 1, 2, 5, 4, 3]];
  const entries = order.flatMap((column, j) =>
    order.slice(0, j + 1).map((row) => real(stiffness.get(row, column))),
  );
  return [0, 8, 16].map((first) => entries.slice(first, first + 8).join(',')).join('\n');
}

function* section(name: string, material: Material, E = material.E): Generator<string> {
  const elastic = material.orthotropic
    ? `, TYPE=ANISO\n${anisotropic(material, E)}`
    : `\n${real(E)}, ${real(material.nu)}`;
  yield `*MATERIAL, NAME=${name}\n*ELASTIC${elastic}\n`;
  yield `*SOLID SECTION, ELSET=${name}, MATERIAL=${name}\n`;
}

function* sectionsByModulus(
  name: string,
  material: Material,
  elements: number[],
  moduli: Float32Array,
): Generator<string> {
  const modulusOf = (element: number): number => moduli[element] ?? NaN;
  const distinct = new Set<number>();
  const exact = elements.every((element) => distinct.add(modulusOf(element)).size <= MOST_MODULI);
  if (!exact) yield comment('Its moduli are rounded, each by at most 0.25%.');
  const groups = grouped(elements, (element) => (exact ? modulusOf(element) : rounded(modulusOf(element))));
  for (const [index, [E, members]] of groups.entries()) {
    yield* set('ELSET', `${name}_E${index + 1}`, members);
    yield* section(`${name}_E${index + 1}`, material, E);
  }
}

/** A set for each phase that has elements, with its material, or with one for each modulus that its law gives. */
export function* materials(
  phases: Phase[],
  labels: Uint8Array,
  moduli: Float32Array | undefined,
): Generator<string> {
  for (const [label, elements] of grouped(labels.keys(), (element) => labels[element] ?? 0)) {
    const phase = phases[label - 1];
    if (!phase) continue;
    const { material } = phase;
    const { E, nu, orthotropic, ...others } = material;
    const name = plainPhaseName(phase.name, label - 1, '_').toUpperCase();
    const unused = Object.entries(others).map(([key, value]) => `${key} = ${value}`);
    yield comment(`Phase ${label}: ${phase.name}`);
    if (unused.length > 0) yield comment(`Not used by this deck: ${unused.join(', ')}`);
    yield* set('ELSET', name, elements);
    yield* phase.modulus && moduli
      ? sectionsByModulus(name, material, elements, moduli)
      : section(name, material);
  }
}
