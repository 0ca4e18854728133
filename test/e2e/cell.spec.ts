import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { pixelShare, test } from './app.ts';

test('homogenises a lattice, and tests it on a smooth mesh once it has a test', async ({ app }) => {
  const shape = { kind: 'box', size: [2, 2, 2], lattice: { cell: 1, diameter: [0.4, 0.4, 0.6] } };
  const phases = [{ name: 'bone', min: 1, material: { E: 10000, nu: 0.3 } }];
  const study = { scan: { shape, spacing: 0.1 }, phases, analysis: { kind: 'homogenisation', sizes: 2 } };
  writeFileSync(app.path('cell.study.json'), JSON.stringify(study));
  await app.newProject();
  await app.drop(app.path('cell.study.json'));
  await app.imported();
  await app.step('Test');
  await expect(app.page.getByText(/loads the specimen’s box itself/)).toBeVisible();

  await app.step('Analysis');
  await app.page.getByRole('checkbox', { name: 'conductivity' }).click();
  await app.picture('01-analysis');
  await app.step('Materials');
  await app.field('Conductivity').fill('0,5');
  await app.page.getByRole('switch', { name: 'Orthotropic' }).click();
  await app.field('Modulus along 3').fill('20000');
  await app.picture('02-materials');
  await app.button('Run').click();

  const tables = app.pane('Effective properties');
  await expect(tables.getByRole('table', { name: 'Conductivity' })).toBeVisible();
  // The rods along z fill 32 of a section's 100 voxels, and those across them stiffen the joints a little.
  await expect(tables.getByRole('row', { name: /^Young's modulus z/ })).toContainText(/\(MPa\)\s*6[4-9]\d\d/);
  await expect(app.pane('Size')).toBeVisible();
  await expect
    .poll(() => pixelShare(app.pane('3D'), (r, g, b) => g > r + 40 && g > b - 20, 0.2))
    .toBeGreaterThan(0.002);
  await app.picture('03-directions');
  await app.pick('Subject', 'Cell');
  await expect(app.pane('3D')).toContainText('Von Mises stress');
  await app.picture('04-cell');

  await app.step('Mesh');
  await app.pick('Mesh', 'Smooth');
  await expect(app.page.getByText('Not of one material')).toBeVisible();
  await app.picture('05-smooth');
  await app.step('Analysis');
  await app.pick('Analysis', 'Linear');
  await app.step('Test');
  await app.pick('Test', 'Shear');
  await app.picture('06-test');
  await app.button('Run').click();
  await expect(app.page.getByText('Apparent modulus')).toBeVisible();
  await app.picture('07-result');
});
