import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, formatSeconds } from '../../../main/study/format.ts';
import { parseStudy, studyProblems } from '../../../main/study/parse.ts';
import { BAR_STUDY } from '../fixtures.ts';

/** The bar's study with one key set, or removed by undefined. */
function withKey(key: string, value: unknown) {
  const study = structuredClone({ ...BAR_STUDY, analysis: { kind: 'sla' } });
  const path = key.split('.');
  const holder = path
    .slice(0, -1)
    .reduce((inner, part) => inner[part] as typeof inner, study as Record<string, unknown>);
  holder[path.at(-1)!] = value;
  return JSON.parse(JSON.stringify(study));
}

test.for<[string, unknown, RegExp]>([
  ['phases.0.material.nu', 0.5, /^Must be below 0.5, not 0.5/],
  ['phases.0.material.ft', -1, /^Must be above 0, not -1/],
  ['phases.0.material.nu', undefined, /^Missing. Give a number/],
  ['phases.0.material.nu', '0,3', /decimal comma/],
  ['phases.0.material.E', '30 GPa', /without quotes or a unit/],
  ['phases', [], /at least 1 entry/],
  ['scan.spacing', -1, /^Must be above 0/],
  ['scan.spacing', '0,5', /decimal comma/],
  ['scan.spacing', [0, 5, 0, 5, 0, 5], /decimal comma/],
  ['scan.spacing', true, /a number or a list/],
  ['test.kind', 'tenson', /"compression".*"tension".*not "tenson"/],
  ['test.axis', 3, /"x", "y" or "z", not 3/],
  ['analysis.teeth', 2.5, /a whole number/],
  ['analysis.teeht', 20, /Unknown key. Did you mean "teeth"/],
  ['scan.spaceing', 1, /Did you mean "spacing"/],
  ['analysis.max_events', 1, /Did you mean "maxEvents"/],
  ['solvr', {}, /Did you mean "solver"/],
])('%s = %j is explained at its key', ([key, value, message]) => {
  expect(studyProblems(withKey(key, value))[0]).toEqual({ key, message: expect.stringMatching(message) });
});

test('all problems are listed, and a misspelt key counts once', () => {
  const study = withKey('phases.0.material', { E: 0, mu: 0.2 });
  expect(studyProblems(study).map(({ key }) => key)).toEqual(['phases.0.material.mu', 'phases.0.material.E']);
  expect(() => parseStudy(study)).toThrow(/2 problems:\n.*mu: .*"nu".*\n.*material.E: /);
});

test.for([
  ['mesh', { kind: 'octree', matrix: 'mortar' }],
  ['analysis', { kind: 'peridynamics', horizon: 1 }],
])('an unknown kind of %s is the one problem, whatever keys come with it', ([key, value]) => {
  expect(studyProblems(withKey(key, value))).toEqual([
    { key: `${key}.kind`, message: expect.stringContaining(`not "${value.kind}"`) },
  ]);
});

test('letter case does not matter in keys and fixed words, and names keep theirs', () => {
  const typed = {
    Scan: { PATH: 'Bar.nrrd' },
    phases: [{ name: 'Linear', material: { e: 1, NU: 0 } }],
    test: { Kind: 'Tension', axis: 'X' },
    analysis: { kind: 'SLA', maxevents: 3 },
  };
  expect(parseStudy(typed)).toMatchObject({
    scan: { path: 'Bar.nrrd' },
    phases: [{ name: 'Linear', material: { E: 1, nu: 0 } }],
    test: { kind: 'tension', axis: 'x' },
    analysis: { kind: 'sla', maxEvents: 3 },
  });
  expect(() => parseStudy(withKey('phases.0.material.e', 5))).toThrow(/Did you mean "E"/);
});

test('two phases may not share a name', () => {
  const phase = { name: 'bone', material: { E: 1, nu: 0 } };
  expect(studyProblems(withKey('phases', [phase, { ...phase, name: 'Bone' }, phase]))).toEqual([
    { key: 'phases.2.name', message: expect.stringContaining('Another phase is named "bone"') },
  ]);
});

test('any JSON at any key gives a study or worded problems', () => {
  const key = fc.constantFrom(
    'scan',
    'scan.spacing',
    'scan.crop',
    'phases',
    'phases.0',
    'test',
    'test.kind',
    'analysis',
  );
  fc.assert(
    fc.property(key, fc.jsonValue(), (key, value) => {
      for (const { message } of studyProblems(withKey(key, value)))
        expect(message).toMatch(/^(?!Invalid|Too ).*[.?]$/s);
    }),
    { numRuns: 300 },
  );
});

test('numbers are shown to four digits', () => {
  const values = [0, 0.00123456, 763.84, 9999.6, 1234567.8, 1e-6, -2.5e-7, 3e10];
  expect(values.map((value) => formatNumber(value).replaceAll('\u00a0', ' '))).toEqual([
    '0',
    '0.001235',
    '763.8',
    '10 000',
    '1 234 568',
    '1e-6',
    '-2.5e-7',
    '3e10',
  ]);
  expect([0.123, 59.99, 3725].map(formatSeconds)).toEqual(['0.12 s', '1 min 0 s', '1 h 2 min']);
});
