import { TENSOR } from '../../main/study/homogenisation.ts';
import { isWithin, lastKey, valueAt } from '../../main/study/paths.ts';
import type { Shape } from './shape.ts';

/** Names for the keys and choices whose own spelling would not do. All others are spelt out. */
const NAMES: Record<string, string> = {
  E: "Young's modulus",
  nu: "Poisson's ratio",
  ft: 'Tensile strength',
  fc: 'Compressive strength',
  Gf: 'Fracture energy',
  Gc: 'Crushing energy',
  min: 'Lowest value',
  max: 'Highest value',
  spacing: 'Voxel size',
  sla: 'Fracture (SLA)',
  linear: 'Linear',
  law: 'Saw-tooth law',
  maxEvents: 'Most events',
  stopAtLoadFraction: 'Stop under',
  'von-mises': 'Von Mises',
  'tension-compression': 'Tension and crushing',
  'three-point-bending': 'Three-point bending',
  'isotropic-damage': 'Stepped damage',
  'phase-field': 'Fracture (phase field)',
  crushing: 'Bone crushing',
  remodelling: 'Bone remodelling',
  AT1: 'AT1',
  AT2: 'AT2',
  maxSteps: 'Most steps',
  cov: 'Variation',
  fabric: 'Fabric (measured if blank)',
  layouts: 'New layouts',
  elastic: 'Stays elastic',
  grow: 'Crack at strength',
  hold: 'Held along',
  itz: 'ITZ',
  endDepth: 'Uneven ends',
  pistoia: 'Other Pistoia limits',
  bending: 'Pure bending',
  auto: 'Automatic',
  cpu: 'CPU',
  gpu: 'GPU',
  maxVoxels: 'Largest size',
  keep: 'Pieces to keep',
  E2: 'Modulus along 2',
  E3: 'Modulus along 3',
  G23: 'Shear modulus 23',
  G13: 'Shear modulus 13',
  G12: 'Shear modulus 12',
  nu23: "Poisson's ratio 23",
  nu13: "Poisson's ratio 13",
  angles: 'Axes turned about',
  sizes: 'Cell sizes',
  fields: 'Fields under',
  ...Object.fromEntries(TENSOR.map((component) => [component, `Strain ${component}`])),
  x: 'x',
  y: 'y',
  z: 'z',
};

const UNITS: Record<string, string> = {
  strain: 'mm/mm',
  reduction: 'times',
  bin: 'voxels',
  band: 'of 1',
  fraction: 'of 1',
  removed: 'of 1',
  neck: 'of 1',
  margin: 'of 1',
  cov: 'of 1',
  volumeFraction: 'of 1',
  settledAt: 'of 1',
  conductivity: 'W/(m K)',
  expansion: '1/K',
  sieves: 'mm',
  stopAtLoadFraction: 'of peak',
};

/** What an empty field means, where "Default" would not say. */
const BLANKS: Record<string, string | undefined> = {
  'test.bearingWidth': 'Depth / 10',
  'test.force': 'By the strain',
  'test.moment': 'By the angle',
  'test.endDepth': 'Flat',
  'solver.tolerance': 'Automatic',
  'test.notch.width': 'One voxel',
  'analysis.margin': 'None',
  'analysis.sizes': 'The whole only',
  'analysis.teeth': 'Automatic',
  'analysis.band': 'Automatic',
  'analysis.maxSteps': 'No limit',
  'analysis.length': 'Two voxels',
  'analysis.split': 'Automatic',
  'analysis.volumeFraction': '1',
  'scatter.load': 'None',
  'analysis.maxEvents': 'No limit',
  'analysis.stopAtLoadFraction': 'Never',
};

export const blankMeaning = (path: string): string => BLANKS[path] ?? 'Default';

export function spellOut(key: string): string {
  const words = key.replace(/(?<=[a-z])(?=[A-Z])|-/g, ' ').toLowerCase();
  return NAMES[key] ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function labelOf(path: string): string {
  return spellOut(lastKey(path));
}

/** Descriptions in the schema name their unit, as in "Tensile strength in MPa". `values` is that of the scan's values. */
export function unitOf(path: string, { description = '' }: Shape, values = ''): string {
  const [, unit, rate] =
    /\b[Ii]n (MPa|kg\/m3|N\/mm|N mm|mm|N|voxels|degrees|mg HA\/cm3)(?![\w/])( for each)?/.exec(description) ??
    [];
  if (rate) return values && `${unit} per ${values}`;
  const ofValues = description.includes('scan value') || /^prepare\.grey\.\d+\.max$/.test(path);
  return UNITS[lastKey(path)] ?? unit ?? (ofValues ? values : '');
}

/** The unit of the scan's values where a key meets them: a calibration turns them into densities. */
export function valuesUnit(study: unknown, path: string, stated = ''): string {
  return valueAt(study, 'prepare.calibration') && !isWithin(path, 'prepare.calibration')
    ? 'mg HA/cm3'
    : stated;
}

/** The description, unless the label and the unit say it all. */
export function helpOf(path: string, shape: Shape): string | undefined {
  const label = labelOf(path);
  const unit = unitOf(path, shape);
  return [label, `${label} in ${unit}`, `In ${unit}`].includes(shape.description ?? '')
    ? undefined
    : shape.description;
}
