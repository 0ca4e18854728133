import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeNrrd } from '../fixtures.ts';
import { answer, barFolder, fissura } from './fissura.ts';

test('mesh counts and writes a mesh that has no materials and no test', async () => {
  const at = barFolder({ phases: [{ name: 'bar', min: 1 }], test: undefined });
  const found = await answer('mesh', at('bar.study.json'), '--out', at('out'));
  expect(found).toMatchObject({ elements: 3 * 2 * 8, dofs: 3 * 4 * 3 * 9, cells: { tetrahedron: 0 } });
  expect(found.bytes.damage).toBeGreaterThan(found.bytes.linear);
  expect(readFileSync(at('out/mesh.vtu'), 'latin1')).toContain('NumberOfPoints="108" NumberOfCells="48"');
});

test('mesh says why a matrix with no room has no hexahedra', async () => {
  const phases = ['paste', 'stone'].map((name, index) => ({ name, min: index + 1, max: index + 1 }));
  const at = barFolder({ phases, mesh: { kind: 'hybrid', matrix: 'paste', size: 2 }, test: undefined });
  writeNrrd(at('bar.nrrd'), [6, 6, 10], ([, , z]) => (z === 4 || z === 5 ? 1 : 2), 0.9);
  expect(await answer('mesh', at('bar.study.json'))).toMatchObject({
    cells: { hexahedron: 0 },
    warnings: [expect.stringContaining('no hexahedra, as the phase "paste"')],
  });
});

test("curve asks for a missing unit, and then puts the curve into a run's report", async () => {
  const at = barFolder({ analysis: { kind: 'sla', maxEvents: 3 } });
  writeFileSync(at('lab.csv'), 'Weg;Kraft (kN)\n0;0\n0,5;0,0125\n');
  const [refused] = await Promise.all([
    fissura('curve', at('lab.csv')),
    answer('run', at('bar.study.json'), '--project', at('p.fissura')),
  ]);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/lab\.csv: Column 1 \("Weg"\) states no unit.*--x-unit/);

  const words = ['--x-unit', 'um', '--project', at('p.fissura'), '--run', '1', '--name', '<b>A1'];
  expect(await answer('curve', at('lab.csv'), ...words)).toMatchObject({
    displacement: [0, 0.0005],
    loads: [[0, 12.5]],
  });
  await answer('export', at('p.fissura'), '1', '--out', at('out'), '--formats', 'html');
  expect(readFileSync(at('out/report.html'), 'utf8')).toMatch(
    /as measured: &(lt|#60);b&(gt|#62);A1 \(peak 12.5 N\)/,
  );
});
