import { gathered } from '../engine/gather.ts';
import type { LazyField } from '../study/run.ts';
import type { File } from './output.ts';
import { partsOf } from './parts.ts';
import type { RunResult } from './result.ts';
import { pvtuFile, vtuFile, type GridContent } from './vtu.ts';

const pieceName = (rank: number): string => `pieces/rank-${rank}.vtu`;

/** A VTK file for each rank that has elements, made one at a time, and last the file that joins them. */
export function* partitionedFiles({ model, fields }: Pick<RunResult, 'model' | 'fields'>): Generator<File> {
  const whole = fields.map((field) => ({ ...field, values: field.read() }));
  const partition = whole.find(({ name }) => name === 'partition')?.values ?? new Float32Array();
  const ranks: number[] = [];
  let last: GridContent = { model };
  for (const [rank, { model: cut, elementPlaces, nodePlaces }] of partsOf(model, partition)) {
    const numbers = { element: new Uint32Array(elementPlaces), node: new Uint32Array(nodePlaces) };
    const own = whole.map(({ values, ...field }): LazyField => ({
      ...field,
      read: () => gathered(values, numbers[field.on], field.components),
    }));
    const piece = (last = { model: cut, numbers, fields: own });
    ranks.push(rank);
    yield [pieceName(rank), () => vtuFile(piece)];
  }
  yield ['result.pvtu', () => pvtuFile(last, ranks.sort((a, b) => a - b).map(pieceName))];
}
