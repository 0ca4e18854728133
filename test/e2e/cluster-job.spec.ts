import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { addPartition } from '../partition.ts';
import { pixelShare, test } from './app.ts';
import { LAUNCHER } from './hosts.ts';

const STUDY = {
  scan: { shape: { kind: 'box', size: [4, 4, 6] }, spacing: 1 },
  phases: [{ name: 'mortar', min: 1, material: { E: 30000, nu: 0.2, ft: 3, Gf: 0.1 } }],
  test: { kind: 'tension' },
  analysis: { kind: 'sla', maxEvents: 3, band: 0 },
};

test('exports a job, imports its results and shows their ranks', async ({ app }) => {
  const { page } = app;
  writeFileSync(app.path('bar.study.json'), JSON.stringify(STUDY));
  await app.newProject();
  await app.drop(app.path('bar.study.json'));
  await app.imported();
  await app.menu('Study', 'Export a cluster job');
  await app.field('Ranks').fill('3');
  await app.field('Account').fill('my lab');
  await expect(app.button('Choose a folder…')).toBeDisabled();
  await app.picture('01-dialog');
  await app.field('Account').fill(' lab ');
  await app.host.choose(app.path('job'), () => app.button('Choose a folder…').click());
  await expect(page.getByText(/^Wrote the job/)).toBeVisible();
  expect(readFileSync(app.path('job/job.sh'), 'utf8')).toMatch(/--ntasks=3\n.*--account=lab\n/s);

  const run = [LAUNCHER, 'run', 'study.json', '--project', 'results.fissura', '--threads', '1'];
  execFileSync(process.execPath, run, { cwd: app.path('job'), stdio: 'ignore' });
  await addPartition(app.path('job/results.fissura'), 3, ([, , z]) => z >> 1);
  await app.host.choose(app.path('job'), () => app.menu('Study', 'Import a job’s results'));
  await expect(app.pane('Ranks')).toContainText('Balance of elements1.010');
  await app.pick('Show', 'Rank');
  await expect(page.getByRole('group', { name: 'Colour bar' })).toHaveText('Rank012');
  const scene = app.pane('3D').locator('canvas').first();
  await expect
    .poll(() => pixelShare(scene, (r, g, b) => r > g + 60 && r > b + 40, 0.2))
    .toBeGreaterThan(0.01);
  await page.getByRole('slider', { name: 'Step' }).press('ArrowLeft');
  await app.button('Look along y').click();
  await scene.press('p');
  await expect(page.getByRole('group', { name: 'Probe' })).toContainText('Rank1');
  await app.picture('02-ranks');
});
