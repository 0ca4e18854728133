import { readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { exportRun } from '../../../main/export/export.ts';
import {
  countNodes,
  elementCorners,
  elementLabels,
  labelFinder,
  nodePositions,
} from '../../../main/export/mesh.ts';
import { partsOf } from '../../../main/export/parts.ts';
import { hexOf } from '../../../main/export/pictures/colours.ts';
import { methods } from '../../../main/export/report/sections/methods.ts';
import { ranks } from '../../../main/export/report/sections/ranks.ts';
import { runTables } from '../../../main/export/tables/tables.ts';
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
    fc.property(cases, ([dims, labels, partition]) => {
      const whole = { ...GRID, dims, labels: Uint8Array.from(labels) };
      const [solid, corners, points] = [labels.filter(Boolean), cornersOf(whole), flat(nodePositions(whole))];
      const seen = [];
      for (const [rank, { model, elementPlaces, nodePlaces }] of partsOf(
        whole,
        Float32Array.from(partition),
      )) {
        const elements = [...elementPlaces];
        seen.push(...elements.filter((element) => partition[element] === rank));
        expect([
          flat(elementLabels(model)),
          cornersOf(model).map((node) => nodePlaces[node]),
          flat(nodePositions(model)),
        ]).toEqual([
          elements.map((element) => solid[element]),
          elements.flatMap((element) => corners.slice(8 * element, 8 * element + 8)),
          [...nodePlaces].flatMap((node) => points.slice(3 * node, 3 * node + 3)),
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

test('the report lists a few ranks and sums up many, and the table has them all', () => {
  const base = resultNamed('bar');
  const runOn = (count: number) => ({ ...base, summary: { ...base.summary, ranks: ranksOf(count) } });
  const [facts, few] = ranks(runOn(3)).blocks;
  expect(Object.fromEntries(facts.facts)).toMatchObject({
    'Balance of elements': '1.010',
    'Balance of the inelastic zone': '2.000',
  });
  expect(few.rows[2]).toEqual([{ swatch: rankColour(2), text: '2' }, ...'102 20 200 50 3 2 7'.split(' ')]);
  expect(ranks(runOn(301)).blocks[1].rows[1].join(' ')).toBe('Mean 250 1500 200 50 151 2 7');
  expect(methods(runOn(3)).blocks[0].text).toContain('PETSc, on 3 MPI ranks, among which METIS');
  const { rows } = runTables(runOn(301)).find(({ name }) => name === 'ranks');
  expect(rows[300]).toEqual([300, 400, 3000, 200, 50, 301e6, 2e6, 7, 3]);

  const outside = vi.fn(() => ({ width: 1, height: 1, png: new Uint8Array(), title: '' }));
  const views = { outside, slices: () => [outside()] };
  const { blocks } = ranks({ ...runOn(3), views, fields: fieldsOn(base.model, [0, 2, 1]) });
  expect([hexOf(outside.mock.calls[0][1](1)), blocks.at(-1).name]).toEqual([
    rankColour(2),
    'partition-slices',
  ]);
});

test('hundreds of ranks each have a colour of their own', () => {
  const colours = Array.from({ length: 500 }, (_, rank) => rankColour(rank));
  expect(new Set(colours.filter((colour) => /^#[\da-f]{6}$/.test(colour))).size).toBe(500);
});
