import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadedModel } from '../../../main/analysis/loads.ts';
import { real } from '../../../main/export/deck/lines.ts';
import { materials } from '../../../main/export/deck/materials.ts';
import { exportRun } from '../../../main/export/export.ts';
import { parseStudy } from '../../../main/study/parse.ts';
import { analyse, scanOf } from '../../analyse.ts';
import { scratch } from '../fixtures.ts';
import { hasCalculix, NO_CALCULIX, solveDeck } from './calculix.ts';

/** A beam of 18 x 8 x 10 mm with a rounded grain in one corner. The grain's scan values vary. */
const beam = (size: number) =>
  scanOf([18 / size, 8 / size, 10 / size], size, (...voxel) => {
    const [x, y, z] = voxel.map((index) => size * (index + 0.5));
    return Math.hypot(x - 0.7, y - 1.4, z - 1.2) < 5.3 ? 100 + Math.floor(x + 3 * z) : 1;
  });
const PHASES = [
  { name: 'Mörtel, fein\n*STEP', max: 1, material: { E: 30000, nu: 0.2, ft: 3, Gf: 0.1, density: 2e6 } },
  {
    name: 'Кость',
    min: 100,
    material: { E: 70000, nu: 0.3, density: 5e6 },
    modulus: { kind: 'power', reference: 120, exponent: 3 },
  },
];
const orthotropic = {
  E2: 2e4,
  E3: 4e4,
  G23: 9e3,
  G13: 2e4,
  G12: 1e4,
  nu23: 0.1,
  nu13: 0.2,
  angles: [20, 50, -30],
};
const ORTHOTROPIC = PHASES.map((phase) => ({ ...phase, material: { ...phase.material, orthotropic } }));

const end = (x: number) => ({ from: [x, 0, 0], to: [x, 8, 10] });
const cantilever = (load: object) => ({
  kind: 'custom',
  supports: [end(0)],
  loads: [{ ...end(18), ...load }],
});
const preload = [{ from: [0, 0, 10], to: [18, 8, 10], force: [0, 20, -300] }];

const TESTS = {
  'bonded compression': { kind: 'compression' },
  'sliding tension': { kind: 'tension', axis: 'x', ends: 'sliding' },
  bending: { kind: 'three-point-bending', span: 16, notch: { depth: 2, width: 2 } },
  'shear under its own weight': { kind: 'shear', force: 40, gravity: '-y' },
  'cylinder splitting': { kind: 'cylinder-splitting', axis: 'x' },
  'wedge splitting': { kind: 'wedge-splitting', notch: { depth: 4, width: 2 } },
  'a given force': cantilever({ force: [100, 0, -50] }),
  'a given displacement': cantilever({ displacement: [0.01, 0, -0.02] }),
  'a force with a preload': { ...cantilever({ force: [0, 0, -50] }), displacement: 0.01, preload },
  'a displacement with a preload': { kind: 'tension', axis: 'x', strain: 1e-4, preload },
};

describe.for(['voxel', 'hybrid'])('CalculiX solves the deck of a %s mesh as Fissura does', (kind) => {
  const cases = [
    ...Object.entries(TESTS),
    ['bending of turned orthotropic phases', TESTS.bending, ORTHOTROPIC],
  ];
  test.for(cases)('in %s', async ([, loading, phases = PHASES], { skip }) => {
    skip(!hasCalculix, NO_CALCULIX);
    const scan = beam(kind === 'voxel' ? 2 : 0.5);
    const mesh = { kind, ...(kind === 'hybrid' && { size: 2 }) };
    const given = { phases, mesh, test: loading, solver: { tolerance: 1e-7 } };
    const study = parseStudy({ scan: { path: 'a' }, name: 'a\n*END STEP', ...given });
    const { summary, fields, model } = await analyse(scan, given, { threads: 1 });
    if (kind === 'hybrid') expect(Math.min(...Object.values(summary.cells))).toBeGreaterThan(0);
    const at = scratch();
    const run = {
      study,
      summary,
      model,
      steps: [],
      appVersion: '1',
      loadedModel: () => loadedModel({ study, scan, threads: 1 }),
    };
    await exportRun(run, at(), { formats: ['inp'] });
    expect(readFileSync(at('model.inp'), 'utf8')).toMatch(/^[\n -~]*$/);

    const { work, displacements, complaints } = solveDeck(at());
    expect(complaints).toEqual([]);
    const largest = Math.max(...fields.displacement.map(Math.abs));
    const errors = Array.from(fields.displacement, (mm, dof) => Math.abs(mm - displacements[dof]!) / largest);
    expect(Math.max(...errors)).toBeLessThan(1e-4);
    if ('preload' in loading || 'gravity' in loading) return;
    // Whichever of the two the deck gives, the other and so the stiffness is CalculiX's.
    expect(Math.abs(work / summary.displacement! ** 2 / summary.stiffness - 1)).toBeLessThan(1e-5);
  });
});

test("a number fits CalculiX's field and keeps eleven digits", async () => {
  await fc.assert(
    fc.property(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), (value) => {
      expect(real(value).length).toBeLessThanOrEqual(20);
      expect(Math.abs(Number(real(value)) - value)).toBeLessThanOrEqual(1e-11 * Math.abs(value));
    }),
    { examples: [[-1.2345678901234e-6], [-1.2345678901234e20], [-1.2345678901234e-100]] },
  );
});

test('many moduli are rounded into sets, and every element is in the set of its own', () => {
  const moduli = Float32Array.from({ length: 3000 }, (_, element) => 1000 + ((element * 7) % 3000));
  const deck = [...materials([PHASES[1]], new Uint8Array(3000).fill(1), moduli)].join('');
  const errors = [
    ...deck.matchAll(/ELSET=PHASE_1_E\d+\n([\d,\s]+)\*MATERIAL.*\n\*ELASTIC\n([^,]+)/g),
  ].flatMap(([, members, E]) =>
    members!.match(/\d+/g)!.map((number) => Math.abs(Number(E) / moduli[Number(number) - 1]! - 1)),
  );
  expect(errors).toHaveLength(3000);
  expect(Math.max(...errors)).toBeLessThan(0.0025);
  expect(deck.match(/\*MATERIAL/g)!.length).toBeLessThan(300);
});
