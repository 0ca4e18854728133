import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { withProject } from '../../../main/project/project.ts';
import { BAR_MATERIAL, BAR_STUDY, snapshot, writeNrrd } from '../fixtures.ts';
import { addScan } from '../project/helpers.ts';
import { barFolder, fissura } from './fissura.ts';

interface Case {
  study?: object;
  spoil?: (at: (name: string) => string) => unknown;
  flags?: string[];
  message: RegExp;
}

const material = (changes: object) => [{ name: 'mortar', min: 1, material: { ...BAR_MATERIAL, ...changes } }];

/** The file has a hole for its voxels, so it takes no room. */
function writeHugeScan(path: string) {
  const header = 'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 6000 6000 6000\nencoding: raw\n\n';
  writeFileSync(path, header);
  truncateSync(path, header.length + 6000 ** 3);
}

const CASES: Record<string, Case> = {
  'a missing scan': { study: { scan: { path: 'absent.nrrd' } }, message: /absent\.nrrd/ },
  'an unreadable scan': { spoil: (at) => writeFileSync(at('bar.nrrd'), 'no image'), message: /bar\.nrrd/ },
  'a cut-off scan': {
    spoil: (at) => writeFileSync(at('bar.nrrd'), readFileSync(at('bar.nrrd')).subarray(0, -9)),
    message: /bar\.nrrd.*cut/,
  },
  'no voxel size': {
    spoil: (at) => writeNrrd(at('bar.nrrd'), [2, 2, 2], () => 1, null),
    message: /voxel size/,
  },
  'an empty phase': {
    study: {
      phases: [
        { ...BAR_STUDY.phases[0], max: 9 },
        { name: 'steel', min: 200, material: BAR_MATERIAL },
      ],
    },
    message: /steel/,
  },
  'no load path': {
    spoil: (at) => writeNrrd(at('bar.nrrd'), [3, 3, 8], ([, , z]) => Number(z !== 3)),
    message: /load path/i,
  },
  'an impossible material': {
    study: { phases: material({ nu: 0.6 }) },
    message: /bar\.study\.json.*material\.nu.*0\.5/,
  },
  'an element too large for its fracture energy': {
    study: { phases: material({ Gf: 1e-6 }), analysis: { kind: 'sla' } },
    message: /fracture energy/,
  },
  'a model too large for memory': {
    study: { scan: { path: 'bar.nrrd', spacing: 1 } },
    spoil: (at) => writeHugeScan(at('bar.nrrd')),
    message: /memory.*crop/is,
  },
  'an unknown key': { study: { analisys: {} }, message: /Did you mean "analysis"/ },
  'a decimal comma': {
    spoil: (at) => writeFileSync(at('bar.study.json'), '{"a": 0,3}'),
    message: /Line 1.*decimal comma/s,
  },
  ...(process.platform === 'linux' && {
    'a GPU without a driver': {
      spoil: (at) => vi.stubEnv('VK_ICD_FILENAMES', at('absent.json')),
      flags: ['--device', 'gpu'],
      message: /No GPU can be used: no graphics driver for Vulkan.*cpu or auto/,
    },
  }),
  'a launcher without ranks': { flags: ['--launcher', 'srun'], message: /--launcher needs --ranks/ },
  'no threads': { flags: ['--threads', '0'], message: /--threads.*whole number/ },
};

test.for(Object.entries(CASES))('%s gets one message and status 2, and changes nothing', async ([, bad]) => {
  const at = barFolder(bad.study);
  bad.spoil?.(at);
  const home = barFolder();
  await withProject(home('old.fissura'), 'create', (project) => addScan(project));
  const before = snapshot(home());

  const attempts = ['old.fissura', 'new.fissura'].map((project) =>
    fissura(
      'run',
      at('bar.study.json'),
      '--project',
      home(project),
      '--out',
      at('out'),
      '--json',
      ...(bad.flags ?? []),
    ),
  );
  for (const { status, stdout, stderr } of await Promise.all(attempts)) {
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(bad.message),
    });
    expect(stderr.match(/^error:/gim)).toHaveLength(1);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(snapshot(home())).toEqual(before);
  expect(existsSync(at('out'))).toBe(false);
});

test('paths that cannot serve are refused', async () => {
  const at = barFolder();
  await withProject(at('a.fissura'), 'create', () => undefined);
  const before = snapshot(at());
  const refusals: [string[], RegExp][] = [
    [['run', at('absent.json')], /absent\.json.*no such study/],
    [['run', at('bar.study.json'), '--project', at('bar.nrrd')], /not a Fissura project/],
    [['run', at('bar.study.json'), '--project', at('b.fissura'), '--out', at('bar.nrrd')], /is a file/],
    [['list', at('absent.fissura')], /no project/],
    [
      ['run', at('bar.study.json'), '--out', at('out'), '--formats', 'pdf,docx'],
      /"docx" is not a format.*xlsx/,
    ],
    [['run', at('bar.study.json'), '--formats', 'pdf'], /--out/],
    [['export', at('a.fissura'), '7', '--out', at('out')], /no run 7/],
    [['info', at('bar.nrrd'), '--probe', '3,0,0'], /outside the scan/],
  ];
  for (const [words, message] of refusals) {
    expect(await fissura(...words)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }
  expect(snapshot(at())).toEqual(before);
});
