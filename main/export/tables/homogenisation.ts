import { AXES } from '../../study/geometry.ts';
import { TENSOR, type CellProperties, type Constants, type Rows } from '../../study/homogenisation.ts';
import { SECOND_ORDER_KEYS } from '../../study/homogenised.ts';
import type { Summary } from '../../study/result.ts';
import type { Cell } from '../csv.ts';
import { present } from '../report/document.ts';
import type { Sheet } from '../xlsx.ts';

function tensorSheet(name: string, tensor: Rows): Sheet {
  const names = tensor.length === AXES.length ? AXES : TENSOR;
  return { name, columns: ['component', ...names], rows: tensor.map((row, i) => [names[i] ?? '', ...row]) };
}

function constantsRow(axes: string, { E, G, nu }: Constants): Cell[] {
  return [axes, ...[...E, ...G, ...nu].map((value) => value ?? '')];
}

function sizesSheet(cells: CellProperties[]): Sheet {
  const whole = cells.at(-1);
  const diagonals = (['stiffnessTensor', ...SECOND_ORDER_KEYS] as const).flatMap((key) =>
    (whole?.[key] ?? []).map((_, i) => ({ key, i, name: `${key.replace('Tensor', '')}_${TENSOR[i]}` })),
  );
  return {
    name: 'cell-sizes',
    columns: [...AXES.map((axis) => `size_${axis}`), 'solid_fraction', ...diagonals.map(({ name }) => name)],
    rows: cells.map((cell) => [
      ...cell.size,
      cell.solidFraction,
      ...diagonals.map(({ key, i }) => cell[key]?.[i]?.[i] ?? ''),
    ]),
  };
}

export function homogenisationSheets({ homogenisation: found, stiffnessTensor }: Summary): Sheet[] {
  if (!found) return [];
  const { constants, orthotropy, bounds, sizes } = found;
  const planes = TENSOR.slice(3);
  const limits = ['reuss', 'lower', 'result', 'upper', 'voigt'] as const;
  return present([
    stiffnessTensor && tensorSheet('stiffness', stiffnessTensor),
    constants && {
      name: 'constants',
      columns: [
        'axes',
        ...AXES.map((axis) => `E_${axis}`),
        ...['G', 'nu'].flatMap((name) => planes.map((plane) => `${name}_${plane}`)),
      ],
      rows: present([
        constantsRow('model', constants),
        orthotropy && constantsRow('orthotropy', orthotropy.constants),
      ]),
    },
    ...SECOND_ORDER_KEYS.map((key) => found[key] && tensorSheet(key, found[key])),
    Object.keys(bounds).length > 0 && {
      name: 'bounds',
      columns: ['quantity', ...limits],
      rows: Object.entries(bounds).map(([name, values]) => [
        name,
        ...limits.map((limit) => values[limit] ?? ''),
      ]),
    },
    sizes && sizesSheet(sizes),
  ]);
}
