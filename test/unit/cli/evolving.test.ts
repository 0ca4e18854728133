import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../fixtures.ts';
import { fissura } from './fissura.ts';

const SCAN = { shape: { kind: 'box', size: [3, 3, 8] }, spacing: 1 };
const MATERIAL = { E: 30_000, nu: 0.2, ft: 3, Gf: 0.1, fc: 30 };

async function run(study: object, ...flags: string[]) {
  const at = scratch();
  const phases = [{ name: 'solid', min: 1, material: MATERIAL }];
  writeFileSync(at('s.json'), JSON.stringify({ scan: SCAN, phases, test: { kind: 'tension' }, ...study }));
  const ran = await fissura('run', at('s.json'), '--project', at('p.fissura'), '--out', at('out'), ...flags);
  expect(ran.status, ran.stderr).toBe(0);
  return { at, ...ran, read: (name: string) => readFileSync(at(`out/${name}`), 'latin1') };
}

test('a phase-field run is extended from its checkpoint, and gives an earlier state and a report', async () => {
  const { at, read } = await run(
    { analysis: { kind: 'phase-field', model: 'cohesive', maxSteps: 5 } },
    '--formats',
    'csv',
  );
  const first = read('curve.csv');
  expect((await fissura('resume', at('p.fissura'), '1')).stderr).toContain('--max-steps');
  const more = await fissura('resume', at('p.fissura'), '1', '--max-steps', '500', '--json');
  expect(JSON.parse(more.stdout).stoppedBy).toBe('separation');
  await fissura('export', at('p.fissura'), '1', '--out', at('out'), '--formats', 'csv,html', '--step', '7');
  expect(read('curve.csv').startsWith(first)).toBe(true);
  expect(read('step-7.vtu')).toContain('Name="softening"');
  expect(read('report.html')).toMatch(/Phase-field analysis[^]*Cracks[^]*cohesive form/);
});

test('scatter over crushing is printed, tabled and reported', async () => {
  const analysis = { kind: 'crushing', cell: 2, radius: 6, steps: 5 };
  const scatter = { cov: 0.1, correlationLength: 5, samples: 5, load: 1e6 };
  const { stdout, read } = await run({ analysis, scatter }, '--formats', 'csv,html');
  expect(stdout).toMatch(/Failure under 1 000 000 N +100%[^]*Peak load \(N\)/);
  expect(read('samples.csv').trim().split('\n')).toHaveLength(6);
  expect(read('band.csv')).toMatch(/^displacement,mean,p5,p95/);
  expect(read('report.html')).toMatch(/Scatter[^]*Plastic strain[^]*X-rays[^]*lognormal field/);
});
