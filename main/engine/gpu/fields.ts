/** Stress recovery on the device: the fields, and the numbers that sum them up. */
import type { Field, FieldName, Model } from '../../study/result.ts';
import { emptyField, type Factors } from '../backend.ts';
import type { Elements } from './elements.ts';
import type { Gpu } from './gpu.ts';
import { partOf } from './heap.ts';
import { CRACK_WIDTH } from './histories.ts';
import { float } from './pipelines.ts';
import { selectLargest } from './select.ts';

/** A field comes back in pieces of this many slots, so that it needs no room of its own on the device. */
const PIECE = 1 << 20;

const ofHistory = (value: string): string =>
  `let history = historyOf(element); scalar = select(${value}, 0, history == 0);`;

const ELEMENT_FIELDS: Partial<Record<FieldName, string>> = {
  stress: 'setTensor(i, centre.stress, 1); return;',
  strain: 'setTensor(i, centre.strain, 2); return;',
  vonMises: 'scalar = vonMises(centre.stress);',
  maxPrincipalStress: 'scalar = largest(principal(centre.stress).values);',
  energyDensity: 'scalar = contracted(centre.strain, centre.stress) / 2;',
  solidShare: 'scalar = 1;',
  damage: ofHistory('largest(1 - spaced(history + AT_stiffness, 1))'),
  softening: ofHistory('largest(spaced(history + AT_softening, 1))'),
  crackWidth: ofHistory('crackWidthOf(element, history, centre)'),
};

const OF_ELEMENT = /* wgsl */ `
  fn setTensor(i: u32, tensor: mat3x3f, shears: f32) {
    setVector(args.out, 2 * i, diagonalOf(tensor));
    setVector(args.out, 2 * i + 1, shears * shearsOf(tensor));
  }
  fn visit(i: u32) {
    let element = args.first + i;
    if (labelOf(element) == 0) { return; }
    let centre = centreOf(element);
    var scalar = 0f;
    switch (args.field) {
      ${Object.values(ELEMENT_FIELDS)
        .map((code, i) => `case ${i}: { ${code} }`)
        .join('\n')}
      default: {}
    }
    setReal(args.out + i, scalar);
  }`;

const OF_NODE = /* wgsl */ `
  fn visit(i: u32) { setVector(args.out, i, against(displacementOf(args.first + i), Displacement())); }`;

export async function readField(
  gpu: Gpu,
  elements: Elements,
  state: Factors,
  name: FieldName,
): Promise<Field> {
  const { labels, nodes } = elements;
  const result = emptyField(name, {
    dofs: 3 * nodes,
    elements: labels.reduce((count, label) => count + Math.sign(label), 0),
  });
  const { on, components, values } = result;
  const [slots, code] = on === 'node' ? [nodes, [OF_NODE]] : [labels.length, [CRACK_WIDTH, OF_ELEMENT]];
  const out = gpu.zeros(components * Math.min(slots, PIECE));
  const field = Object.keys(ELEMENT_FIELDS).indexOf(name);
  for (let first = 0, filled = 0; first < slots; first += PIECE) {
    const count = Math.min(slots - first, PIECE);
    gpu.forEach(count, ...elements.inState(state, code, { out, first, field }));
    const piece = await gpu.read(partOf(out, 0, components * count));
    for (let i = 0; i < count; i++) {
      if (on === 'element' && labels[first + i] === 0) continue;
      for (let c = 0; c < components; c++) values[filled++] = piece[components * i + c] ?? 0;
    }
  }
  gpu.free(out);
  return result;
}

const CENTRE_ENERGY = /* wgsl */ `
  fn term(element: u32) -> vec4f {
    if (labelOf(element) == 0) { return vec4f(); }
    let centre = centreOf(element);
    return vec4f(volumeOf(element) * contracted(centre.strain, centre.stress) / 2, 0, 0, 0);
  }`;

export async function centreEnergy(gpu: Gpu, elements: Elements, state: Factors): Promise<number> {
  const totals = gpu.zeros(4);
  gpu.total(totals, elements.labels.length, ...elements.inState(state, [CENTRE_ENERGY]));
  const [energy = 0] = await gpu.read(totals);
  gpu.free(totals);
  return energy;
}

const EFFECTIVE_STRAIN = /* wgsl */ `
  fn visit(element: u32) {
    if (byte(args.counted, labelOf(element)) == 0) { return; }
    let centre = centreOf(element);
    setReal(args.values + element, contracted(centre.strain, centre.stress) / modulusOf(centre.material.lame));
  }`;
const BY_VOLUME = /* wgsl */ `fn weightOf(element: u32) -> u32 { return u32(round(volumeOf(element) * args.perVolume)); }`;

export async function strainExceededBy(
  gpu: Gpu,
  elements: Elements,
  { mesh, spacing }: Model,
  { state, share, counted }: { state: Factors; share: number; counted: boolean[] },
): Promise<number> {
  const { labels } = elements;
  const voxel = spacing[0] * spacing[1] * spacing[2];
  const volume = labels.reduce(
    (sum, label, i) => sum + (counted[label - 1] ? (mesh?.volumes[i] ?? voxel) : 0),
    0,
  );
  // Volumes are counted in whole numbers: a voxel is one, and a hybrid mesh shares out all that a word can hold.
  const perVolume = mesh ? 2 ** 31 / volume : 1 / voxel;
  const wanted = Math.ceil(share * Math.round(volume * perVolume) * (1 - 1e-12));
  const arrays = {
    values: gpu.zeros(labels.length),
    found: gpu.zeros(2),
    counted: gpu.upload(Uint8Array.from([false, ...counted], Number)),
  };
  gpu.forEach(labels.length, ...elements.inState(state, [EFFECTIVE_STRAIN], arrays));
  selectLargest(
    gpu,
    { ...arrays, wanted },
    ...elements.inState(state, [BY_VOLUME], { perVolume: float(perVolume) }),
  );
  const [square = 0] = await gpu.read(arrays.found);
  gpu.free(...Object.values(arrays));
  return Math.sqrt(square);
}
