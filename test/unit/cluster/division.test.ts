import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { brickAt } from '../../../main/engine/cluster/bricks.ts';
import { pieceOf } from '../../../main/engine/cluster/piece.ts';
import { binsOf, valueExceededBy } from '../../../main/engine/cluster/quantile.ts';
import { rowStartsOf } from '../../../main/engine/cluster/rows.ts';
import { nodePositions } from '../../../main/export/mesh.ts';
import { product, vec3, type Vec3 } from '../../../main/study/geometry.ts';

const pointsOf = (model) => [...nodePositions(model)].flatMap((plane) => [...plane]);

test("any piece's nodes and elements are those at their places in the whole model", () => {
  const grid = fc.constantFrom<Vec3>([70, 2, 3], [3, 70, 2], [2, 3, 70]);
  const noise = fc.array(fc.nat(2), { minLength: 97, maxLength: 97 });
  fc.assert(
    fc.property(grid, noise, fc.constantFrom(1, 2, 64), (dims, drawn, edge) => {
      const labels = new Uint8Array(product(dims)).map((_, i) => drawn[(i * i) % 97]);
      const whole = { dims, spacing: vec3(() => 1), origin: vec3(() => 0), labels };
      const bricks = { edge, counts: vec3((i) => Math.ceil(dims[i] / edge)) };
      const last = brickAt(bricks, ...vec3((i) => dims[i] - 1));
      const owners = new Int32Array(last + 1).map((_, brick) => (brick === last ? 3 : drawn[brick % 97]));
      const [points, sites] = [pointsOf(whole), [...labels.keys()].filter((site) => labels[site])];
      const shared: number[] = [];
      for (const rank of new Set(owners)) {
        const piece = pieceOf(whole, { bricks, owners, rows: rowStartsOf(whole) }, rank);
        expect(pointsOf(piece.model)).toEqual(
          [...piece.nodePlaces].flatMap((node) => points.slice(3 * node, 3 * node + 3)),
        );
        expect([...piece.elementPlaces].map((place) => sites[place])).toEqual([...piece.sites]);
        expect(piece.sites.map(piece.ownSite).map(piece.wholeSite)).toEqual(piece.sites);
        shared.push(...piece.sites);
      }
      expect(shared.sort((a, b) => a - b)).toEqual(sites);
    }),
    { numRuns: 25 },
  );
});

test('a quantile over several ranks is that of the sorted values', async () => {
  const values = fc.array(fc.float({ min: 0, max: 1e6, noNaN: true }), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(values, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 99 }),
      async (byRank, percent) => {
        const sorted = byRank.flat().sort((a, b) => b - a);
        const found = await valueExceededBy(percent / 100, (bits, shift) =>
          Promise.resolve(
            byRank.map((own) =>
              binsOf(Float32Array.from(own), new Float32Array(own.length).fill(1), bits, shift),
            ),
          ),
        );
        expect(found).toBe(sorted[Math.ceil((percent * sorted.length) / 100) - 1]);
      },
    ),
    { numRuns: 40 },
  );
});
