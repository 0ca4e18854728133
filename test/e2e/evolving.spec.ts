import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { pixelShare, test } from './app.ts';

test('cracks a bar by a phase field with scatter, and then remodels it', async ({ app }) => {
  const phases = [{ name: 'bone', min: 1, material: { E: 10000, nu: 0.3, ft: 80, Gf: 0.3 } }];
  const scan = { shape: { kind: 'box', size: [1, 0.3, 2] }, spacing: 0.1 };
  const study = { scan, phases, test: { kind: 'tension', strain: 0.001 } };
  writeFileSync(app.path('bar.study.json'), JSON.stringify(study));
  await app.newProject();
  await app.drop(app.path('bar.study.json'));
  await app.imported();

  await app.step('Analysis');
  await app.pick('Analysis', 'Fracture (phase field)');
  await app.pick('Model', 'Cohesive');
  await app.page.getByRole('switch', { name: 'Scatter' }).click();
  await app.field('Samples').fill('5');
  await app.picture('01-phase-field');
  await app.button('Run').click();
  await expect(app.pane('Samples')).toContainText('Band of the curves');
  await expect(app.pane('3D')).toContainText('Phase field');
  await app.picture('02-cracked');

  await app.step('Analysis');
  await app.page.getByRole('switch', { name: 'Scatter' }).click();
  await app.pick('Analysis', 'Bone remodelling');
  await app.picture('03-remodelling');
  await app.button('Run').click();
  await expect(app.page.getByText('Mean relative density')).toBeVisible();
  await expect.poll(() => pixelShare(app.pane('X-ray'), (r) => r > 200, 0.2)).toBeGreaterThan(0.05);
  await app.page.getByRole('slider', { name: 'Step' }).press('ArrowLeft');
  await expect(app.pane('3D')).toContainText(/At step \d/);
  await app.picture('04-remodelled');
});
