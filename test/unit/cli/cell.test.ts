import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch, writeNrrd } from '../fixtures.ts';
import { fissura } from './fissura.ts';

test('a homogenisation is printed, kept in the project, and exported with its tables and report', async () => {
  const at = scratch();
  writeNrrd(at('layers.nrrd'), [2, 2, 4], ([, , z]) => (z < 2 ? 1 : 2));
  const phases = [1, 3].map((E, i) => ({
    name: `layer ${i}`,
    min: i + 1,
    max: i + 1,
    material: { E, nu: 0 },
  }));
  const study = { scan: { path: 'layers.nrrd' }, phases, analysis: { kind: 'homogenisation', sizes: 2 } };
  writeFileSync(at('cell.json'), JSON.stringify(study));

  const run = await fissura(
    'run',
    at('cell.json'),
    '--project',
    at('p.fissura'),
    '--out',
    at('out'),
    '--formats',
    'csv,html',
  );
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout).toMatch(/Young's modulus along z +1\.5 MPa[^]*\nxx +2 +0 +0 +0 +0 +0\n/);
  const read = (name: string) => readFileSync(at(`out/${name}`), 'utf8');
  expect(JSON.parse(read('summary.json')).stiffnessTensor[3][3]).toBeCloseTo(0.75, 5);
  expect(Number(read('stiffness.csv').split('\n')[3].split(',')[3])).toBeCloseTo(1.5, 5);
  expect(read('cell-sizes.csv').trim().split('\n')).toHaveLength(3);
  for (const title of ['Engineering constants', 'Bounds', 'Directional stiffness', 'Size of the cell'])
    expect(read('report.html')).toContain(title);

  const deck = await fissura('run', at('cell.json'), '--out', at('deck'), '--formats', 'inp');
  expect([deck.status, deck.stderr]).toEqual([2, expect.stringContaining('Leave inp out of --formats')]);
});
