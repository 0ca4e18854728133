import { readdirSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportRun } from '../../../main/export/export.ts';
import {
  countNodes,
  elementCorners,
  elementLabels,
  labelFinder,
  nodePositions,
} from '../../../main/export/mesh.ts';
import { voxelParts } from '../../../main/export/partition/voxels.ts';
import { vtuFile } from '../../../main/export/vtu.ts';
import { rankColour } from '../../../main/study/colours.ts';
import type { Model } from '../../../main/study/result.ts';
import type { LazyField } from '../../../main/study/run.ts';
import { ranksOf } from '../../partition.ts';
import { scratch } from '../fixtures.ts';
import { HOUSE } from './house.ts';
import { resultNamed } from './result.ts';
import { hasVtk, NO_VTK, readVtu } from './vtk.ts';

const GRID = { spacing: [0.5, 0.25, 2], origin: [10, 20, 30] };
const flat = (pieces: Iterable<ArrayLike<number>>) => [...pieces].flatMap((piece) => Array.from(piece));
const cornersOf = (model: Model) => flat(elementCorners(model).map(({ corners }) => corners));

function fieldsOn(model: Model, partition: number[]): LazyField[] {
  const counting = (length: number) => () => new Float32Array(length).map((_, index) => index);
  return [
    { name: 'partition', on: 'element', components: 1, read: () => Float32Array.from(partition) },
    { name: 'displacement', on: 'node', components: 3, read: counting(3 * countNodes(model)) },
    { name: 'strain', on: 'element', components: 6, read: counting(6 * partition.length) },
  ];
}

test('the parts of any partition of any voxels are the whole', () => {
  const size = fc.integer({ min: 1, max: 6 });
  const cases = fc.tuple(size, size, size).chain((dims) => {
    const length = dims[0] * dims[1] * dims[2];
    const each = (values: fc.Arbitrary<number>) => fc.array(values, { minLength: length, maxLength: length });
    return fc.tuple(fc.constant(dims), each(fc.constantFrom(0, 0, 1, 2)), each(fc.nat(length >> 2)));
  });
  fc.assert(
    fc.property(cases, ([dims, labels, ranks]) => {
      const whole = { ...GRID, dims, labels: Uint8Array.from(labels) };
      const [solid, corners, points] = [labels.filter(Boolean), cornersOf(whole), flat(nodePositions(whole))];
      const seen = [];
      for (const { rank, model, numbers } of voxelParts(whole, Float32Array.from(ranks))) {
        const elements = [...numbers.element];
        seen.push(...elements.filter((element) => ranks[element] === rank));
        expect([
          flat(elementLabels(model)),
          cornersOf(model).map((node) => numbers.node[node]),
          flat(nodePositions(model)),
        ]).toEqual([
          elements.map((element) => solid[element]),
          elements.flatMap((element) => corners.slice(8 * element, 8 * element + 8)),
          [...numbers.node].flatMap((node) => points.slice(3 * node, 3 * node + 3)),
        ]);
      }
      expect(seen.sort((a, b) => a - b)).toEqual([...solid.keys()]);
    }),
    { numRuns: 40 },
  );
});

const POROUS = {
  ...GRID,
  dims: [9, 7, 8],
  labels: new Uint8Array(504).map((_, i) => (i * i + (i >> 2)) % 3),
};

test("each element's label is found without a list of them", () => {
  const [solid, labelOf] = [POROUS.labels.filter(Boolean), labelFinder(POROUS)];
  expect(solid.map((_, element) => labelOf(element))).toEqual(solid);
});

test.for([
  [
    'voxels',
    POROUS,
    [...POROUS.labels.entries()].flatMap(([i, label]) => (label ? (i % 9 < 4 ? 3 : Number(i > 250)) : [])),
  ],
  ['a hybrid mesh', HOUSE, [3, 0, 3]],
])('VTK reads the same from the pieces as from one file, for %s', async ([, model, partition], { skip }) => {
  skip(!hasVtk, NO_VTK);
  const [at, fields] = [scratch(), fieldsOn(model, partition)];
  await writeFile(at('whole.vtu'), vtuFile({ model, fields }));
  await exportRun({ ...resultNamed('bar'), model, fields }, at('out'), { formats: ['vtk'] });
  expect(readdirSync(at('out/pieces'))).toEqual(
    [...new Set(partition)].sort().map((rank) => `rank-${rank}.vtu`),
  );

  const [whole, joined] = [readVtu(at('whole.vtu')), readVtu(at('out/result.pvtu'))];
  const cells = joined.cells
    .toSorted((a, b) => a.element[0] - b.element[0])
    .map(({ element, nodes, ...cell }) => ({ ...cell, nodes: nodes.map((n) => joined.points[n].node[0]) }));
  expect(cells).toEqual(whole.cells);
  expect(joined.points).toEqual(joined.points.map(({ node }) => ({ ...whole.points[node[0]], node })));

  // Another run takes the pieces' place.
  await exportRun({ ...resultNamed('bar'), startedAt: 'later' }, at('out'), { formats: ['vtk'] });
  expect(readdirSync(at('out'))).toEqual(['.fissura-run.json', 'result.vtu', 'summary.json']);
});

test('the report lists a few ranks and sums up many, and the table has them all', async () => {
  const [at, run] = [scratch(), resultNamed('bar')];
  const textOf = async (count: number) => {
    const summary = { ...run.summary, ranks: ranksOf(count) };
    await exportRun({ ...run, summary, fields: fieldsOn(run.model, [0, 1, 2]) }, at(), {
      formats: ['html', 'csv'],
    });
    return readFileSync(at('report.html'), 'utf8').replace(/(\s*<[^>]*>\s*)+/g, '|');
  };
  const few = await textOf(3);
  expect(few).toContain('Balance of elements|1.010|Balance of the inelastic zone|2.000');
  expect(few).toContain('|2|102|20|200|50|3|2|7|');
  expect(few).toMatch(/rank 2\|.*The partition among 3 ranks.*PETSc, on 3 MPI ranks, among which METIS/s);
  expect(await textOf(301)).toContain('|Mean|250|1500|200|50|151|2|7|Most|400|');
  expect(readFileSync(at('ranks.csv'), 'utf8')).toMatch(
    /^rank,elements,.*\n300,400,3000,200,50,301000000,2000000,7,3\s*$/s,
  );
});

test('hundreds of ranks each have a colour of their own', () => {
  const colours = Array.from({ length: 500 }, (_, rank) => rankColour(rank));
  expect(new Set(colours.filter((colour) => /^#[\da-f]{6}$/.test(colour))).size).toBe(500);
});
