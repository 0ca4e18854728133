/** What a homogenisation found, as the window, the report and the terminal show it. */
import type { Chart } from './chart.ts';
import { formatNumber, formatPercent, formatSize, type Quantity } from './format.ts';
import { AXES, vec3, type Vec3 } from './geometry.ts';
import { TENSOR, type Constants, type Homogenisation, type Orthotropy, type Rows } from './homogenisation.ts';
import type { Summary } from './result.ts';

export interface ShownTable {
  title: string;
  columns: string[];
  rows: string[][];
  note?: string;
}

/** Beside a tensor's largest entry, less than this is the solver's last digits. */
const NOISE = 2e-5;
const PLANES = TENSOR.slice(3);
const shown = (value: number | null | undefined): string =>
  value === null || value === undefined ? '–' : formatNumber(value);

export const SECOND_ORDER = {
  conductivity: { label: 'Conductivity', unit: 'W/(m K)' },
  expansion: { label: 'Thermal expansion', unit: '1/K' },
  permeability: { label: 'Permeability', unit: 'mm²' },
} as const;
export const SECOND_ORDER_KEYS = Object.keys(SECOND_ORDER) as (keyof typeof SECOND_ORDER)[];

function tensorTable(title: string, unit: string, tensor: Rows | undefined, note?: string): ShownTable[] {
  if (!tensor) return [];
  const names = tensor.length === AXES.length ? AXES : TENSOR;
  const least = NOISE * Math.max(...tensor.flat().map(Math.abs));
  const rows = tensor.map((row, i) => [
    names[i] ?? '',
    ...row.map((value, j) => formatNumber(i !== j && Math.abs(value) < least ? 0 : value)),
  ]);
  return [{ title, columns: [unit, ...names], rows, ...(note && { note }) }];
}

function constantsTable({ constants }: Homogenisation, orthotropy: Orthotropy | undefined): ShownTable[] {
  if (!constants) return [];
  const frames = [constants, ...(orthotropy ? [orthotropy.constants] : [])];
  const group = (key: keyof Constants, name: string, axes: readonly string[], unit: string): string[][] =>
    axes.map((axis, i) => [`${name} ${axis}${unit}`, ...frames.map((frame) => shown(frame[key][i]))]);
  return [
    {
      title: 'Engineering constants',
      columns: ['', "In the model's axes", ...(orthotropy ? ['In the orthotropy axes'] : [])],
      rows: [
        ...group('E', "Young's modulus", AXES, ' (MPa)'),
        ...group('G', 'Shear modulus', PLANES, ' (MPa)'),
        ...group('nu', "Poisson's ratio", PLANES, ''),
      ],
    },
  ];
}

const BOUNDED = {
  bulkModulus: 'Bulk modulus (MPa)',
  shearModulus: 'Shear modulus (MPa)',
  youngsModulus: "Young's modulus (MPa)",
  conductivity: 'Conductivity (W/(m K))',
};

function boundsTable({ bounds }: Homogenisation): ShownTable[] {
  const rows = Object.entries(bounds).map(([key, { reuss, lower, result, upper, voigt }]) => [
    BOUNDED[key as keyof typeof BOUNDED],
    ...[reuss, lower, result, upper, voigt].map(shown),
  ]);
  if (rows.length === 0) return [];
  const note =
    "The result is the mean over all directions, for moduli after Hill. Hashin and Shtrikman's bounds (HS) hold only for a cell that is isotropic as a whole.";
  return [{ title: 'Bounds', columns: ['', 'Reuss', 'HS lower', 'Result', 'HS upper', 'Voigt'], rows, note }];
}

export function homogenisationTables({ homogenisation, stiffnessTensor }: Summary): ShownTable[] {
  if (!homogenisation) return [];
  const { orthotropy } = homogenisation;
  const turned = orthotropy?.angles.some((angle) => angle !== 0) ? orthotropy : undefined;
  return [
    ...tensorTable('Stiffness', 'MPa', stiffnessTensor, 'Shear strains are engineering ones.'),
    ...constantsTable(homogenisation, turned),
    ...tensorTable('Stiffness in the orthotropy axes', 'MPa', turned?.stiffnessTensor),
    ...SECOND_ORDER_KEYS.flatMap((key) =>
      tensorTable(SECOND_ORDER[key].label, SECOND_ORDER[key].unit, homogenisation[key]),
    ),
    ...boundsTable(homogenisation),
  ];
}

export function cellQuantities({
  boundary,
  size,
  innerBox,
  solidFraction,
  orthotropy,
}: Homogenisation): Quantity[] {
  const text = (label: string, text: string, unit = ''): Quantity => ({ label, text, unit });
  const turn = orthotropy?.angles.map((angle) => `${formatNumber(Math.round(100 * angle) / 100 + 0)}°`);
  return [
    text('Boundary', boundary),
    text('Cell', formatSize(size), 'mm'),
    ...(innerBox ? [text('Averaged over', formatSize(innerBox), 'mm')] : []),
    text('Solid', formatPercent(solidFraction)),
    ...(orthotropy && turn
      ? [
          text('Axes turned about x, y, z', turn.join(', ')),
          text('Orthotropy defect', formatNumber(orthotropy.defect < NOISE ** 2 ? 0 : orthotropy.defect, 2)),
        ]
      : []),
  ];
}

/** How each property's diagonal settles as the cell grows. */
export function sizeCharts({ sizes = [] }: Homogenisation): Chart[] {
  const chart = (
    key: 'stiffnessTensor' | keyof typeof SECOND_ORDER,
    { label, unit }: { label: string; unit: string },
    names: readonly string[],
  ): Chart[] => {
    const cells = sizes.filter((cell) => cell[key]);
    if (cells.length === 0) return [];
    return [
      {
        key: `size-${key.replace('Tensor', '')}`,
        title: `${label} by cell size`,
        xLabel: 'Mean edge of the cell (mm)',
        yLabel: `${label} (${unit})`,
        x: cells.map(({ size: [x, y, z] }) => Math.cbrt(x * y * z)),
        series: names.map((name, i) => ({ name, values: cells.map((cell) => cell[key]?.[i]?.[i] ?? 0) })),
      },
    ];
  };
  return [
    ...chart('stiffnessTensor', { label: 'Stiffness', unit: 'MPa' }, TENSOR),
    ...SECOND_ORDER_KEYS.flatMap((key) => chart(key, SECOND_ORDER[key], AXES)),
  ];
}

export function modulusAlong(compliance: Rows, [x, y, z]: Vec3): number {
  const stress = [x * x, y * y, z * z, y * z, x * z, x * y];
  const strain = compliance.map((row) => row.reduce((sum, entry, j) => sum + entry * (stress[j] ?? 0), 0));
  return 1 / strain.reduce((sum, part, i) => sum + part * (stress[i] ?? 0), 0);
}

export interface ModulusSurface {
  /** Of the box that just holds it. The points are from that box's corner. */
  size: Vec3;
  points: Float32Array;
  quads: Uint32Array;
  /** One a point. */
  values: Float32Array;
  range: [number, number];
}

/** The surface whose distance from its centre is Young's modulus in that direction. */
export function modulusSurface(compliance: Rows): ModulusSurface {
  const [rings, around] = [72, 144];
  const directions = Array.from({ length: (rings + 1) * around }, (_, i): Vec3 => {
    const [down, turn] = [(Math.PI * Math.floor(i / around)) / rings, (2 * Math.PI * i) / around];
    return [Math.sin(down) * Math.cos(turn), Math.sin(down) * Math.sin(turn), Math.cos(down)];
  });
  const values = Float32Array.from(directions, (direction) => modulusAlong(compliance, direction));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const reach = vec3((axis) =>
    Math.max(...directions.map((direction, i) => direction[axis] * (values[i] ?? 0))),
  );
  const points = directions.flatMap((direction, i) =>
    vec3((axis) => reach[axis] + direction[axis] * (values[i] ?? 0)),
  );
  const quads = Array.from({ length: rings * around }, (_, i) => {
    const next = i - (i % around) + ((i + 1) % around);
    return [i, i + around, next + around, next];
  });
  // A sphere's colours would otherwise show only the solver's last digits.
  const range: [number, number] = [Math.min(least, 0.99 * most), most];
  return {
    size: vec3((axis) => 2 * reach[axis]),
    points: new Float32Array(points),
    quads: new Uint32Array(quads.flat()),
    values,
    range,
  };
}
