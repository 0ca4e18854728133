import type { LazyField } from '../../study/run.ts';
import { gathered } from '../gather.ts';
import type { File } from '../output.ts';
import type { RunResult } from '../result.ts';
import { pvtuFile, vtuFile, type GridContent } from '../vtu.ts';
import { hybridParts } from './hybrid.ts';
import { voxelParts } from './voxels.ts';

const pieceName = (rank: number): string => `pieces/rank-${rank}.vtu`;

/** A VTK file for each rank that has elements, made one at a time, and last the file that joins them. */
export function* partitionedFiles({ model, fields }: Pick<RunResult, 'model' | 'fields'>): Generator<File> {
  const whole = fields.map((field) => ({ ...field, values: field.read() }));
  const partition = whole.find(({ name }) => name === 'partition')?.values ?? new Float32Array();
  const ranks: number[] = [];
  let last: GridContent = { model };
  for (const part of model.mesh ? hybridParts(model, model.mesh, partition) : voxelParts(model, partition)) {
    const own = whole.map(({ values, ...field }): LazyField => ({
      ...field,
      read: () => gathered(values, part.numbers[field.on], field.components),
    }));
    last = { ...part, fields: own };
    ranks.push(part.rank);
    yield [pieceName(part.rank), () => vtuFile({ ...part, fields: own })];
  }
  yield ['result.pvtu', () => pvtuFile(last, ranks.sort((a, b) => a - b).map(pieceName))];
}
