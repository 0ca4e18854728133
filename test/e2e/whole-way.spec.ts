import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { formatNumber } from '../../main/study/format.ts';
import { pixelShare, test, type App } from './app.ts';
import { countOf, DIMS, MARGIN, writeSlices } from './prism.ts';

const warm = (r: number, _g: number, b: number) => r - b > 70;
const blue = (r: number, _g: number, b: number) => b - r > 100;
/** Leaves out the colour bar and the axes. */
const crackShare = (app: App) => pixelShare(app.pane('3D').locator('canvas'), warm, 0.15);
const stepCount = async (app: App) =>
  Number(await app.page.getByRole('slider', { name: 'Step' }).getAttribute('max'));

test('takes a folder of slices to a crack, and finds it again after a restart', async ({ app }) => {
  const slices = writeSlices(app.path('prism'));
  const phase = (name: string) => app.page.getByRole('group', { name });
  const shownRun = () => app.page.getByRole('combobox', { name: 'Shown run' });

  await test.step('import', async () => {
    await app.picture('01-start');
    await app.newProject();
    await app.picture('02-empty');
    await app.host.choose(slices, () => app.button(/^Import a folder/).click());
    await app.imported();
    await expect(app.pane('Study')).toContainText(DIMS.join(' × '));
    // From here on, the project's own copy must do.
    rmSync(slices, { recursive: true });
  });

  await test.step('voxel size and crop', async () => {
    await expect(app.field('Voxel size')).toHaveValue('');
    await expect(app.pane('Voxel size')).toContainText('state no voxel size');
    await app.field('Voxel size').fill('2,5');
    const slice = (await app.pane('xy slice').locator('canvas').boundingBox())!;
    await app.page.mouse.move(slice.x, slice.y + slice.height / 2);
    await app.page.mouse.down();
    await app.page.mouse.move(slice.x + (slice.width * (MARGIN - 1)) / DIMS[0], slice.y + slice.height / 2, {
      steps: 3,
    });
    await app.page.mouse.up();
    await expect(app.field('From x')).toHaveValue(String(MARGIN - 1));
    await expect(app.pane('Crop')).toContainText('45 × 35 × 60 mm');
    await app.picture('03-scan');
  });

  await test.step('thresholds', async () => {
    await app.button('Next: Segment').click();
    await app.field('Name').fill('mortar');
    const tinted = () => pixelShare(app.pane('xz slice').locator('canvas'), warm);
    await app.field('Lowest value').fill('170');
    await expect.poll(tinted).toBeLessThan(0.3);
    const handle = app.page.getByRole('slider', { name: 'mortar, lowest value' });
    const [grip, plot] = [(await handle.boundingBox())!, (await app.page.locator('.u-over').boundingBox())!];
    await app.page.mouse.move(grip.x + grip.width / 2, grip.y + 50);
    await app.page.mouse.down();
    await app.page.mouse.move(plot.x + 0.28 * plot.width, grip.y + 50, { steps: 4 });
    // The overlay follows before the button is let go.
    await expect.poll(tinted).toBeGreaterThan(0.7);
    await app.page.mouse.up();
    const dragged = Number(await app.field('Lowest value').inputValue());
    await handle.press('ArrowRight');
    await expect(app.field('Lowest value')).toHaveValue(String(dragged + 1));
    await app.button('Add a phase').click();
    await app.field('Name', phase('phase 2')).fill('stone');
    await app.picture('04-segment');
  });

  await test.step('materials, test and analysis', async () => {
    await app.button('Next: Mesh').click();
    await app.button('Next: Materials').click();
    await app.pick('Preset', 'Mortar', phase('mortar'));
    await app.field("Young's modulus", phase('stone')).fill('60 000');
    await app.field("Poisson's ratio", phase('stone')).fill('0,2');
    await expect(app.pane('Specimen')).toContainText(`${countOf('mortar') + countOf('stone')} elements`);
    await app.picture('05-materials');
    await app.button('Next: Test').click();
    await app.pick('Test', 'Tension');
    await expect(app.page.getByRole('img', { name: 'Tension along z with bonded ends' })).toBeVisible();
    await app.picture('06-test');
    await app.button('Next: Analysis').click();
    await app.pick('Analysis', 'Fracture (SLA)');
    await app.picture('07-analysis');
  });

  await test.step('a live run, cancelled', async () => {
    // Fine teeth, one event a solve: far more steps than the test waits for.
    await app.field('Band').fill('0');
    await app.field('Teeth').fill('250');
    await app.field('Reduction').fill('1,05');
    await app.button('Run the study').click();
    await expect.poll(() => stepCount(app)).toBeGreaterThan(0);
    const seen = await stepCount(app);
    await expect.poll(() => stepCount(app)).toBeGreaterThan(seen);
    await expect(shownRun()).toContainText('running');
    await app.picture('08-running');
    await app.button('Cancel').click();
    await expect(shownRun()).toContainText('Run 1, cancelled');
  });

  await test.step('a whole run', async () => {
    await app.step('Analysis');
    for (const name of ['Band', 'Teeth', 'Reduction']) await app.field(name).fill('');
    await app.button('Run').click();
    await expect(shownRun()).toContainText('Run 2, finished', { timeout: 60_000 });
    await expect.poll(() => crackShare(app)).toBeGreaterThan(0.005);
    expect(await pixelShare(app.pane('Load and displacement').locator('canvas'), blue)).toBeGreaterThan(
      0.001,
    );
    await app.picture('09-crack');
  });

  await test.step('the slider and the curve move the crack', async () => {
    await expect(app.pane('3D')).toContainText('past 5%');
    await app.page.getByRole('slider', { name: 'Least damage shown' }).press('Home');
    await expect(app.page.locator('[aria-busy=true]')).toHaveCount(0);
    const whole = await crackShare(app);
    await app.page.getByRole('slider', { name: 'Step' }).press('Home');
    await expect(app.pane('3D')).toContainText(/mm\s*0 damaged voxels/);
    await expect.poll(() => crackShare(app)).toBeLessThan(0.0002);
    const plot = app.pane('Load and displacement').locator('.u-over');
    await plot.click({ position: { x: 10, y: 2 } });
    await expect.poll(() => crackShare(app)).toBeGreaterThan(0.0002);
    expect(await crackShare(app)).toBeLessThan(whole);
  });

  await test.step('a field on the deformed surface', async () => {
    await app.pick('Show', 'Displacement');
    await app.page.getByRole('checkbox', { name: 'Deformed' }).click();
    await expect(app.page.getByRole('group', { name: 'Colour bar' })).toContainText(
      'Displacement length (mm)',
    );
    // The held end is at the scale's dark purple, and the pulled end at its yellow.
    const share = (passes: typeof warm) => pixelShare(app.pane('3D').locator('canvas'), passes, 0.15);
    await expect.poll(() => share((r, g, b) => g < 30 && r > 25 && b > r)).toBeGreaterThan(0.01);
    await expect.poll(() => share((r, g, b) => r > 110 && g > 110 && b < 60)).toBeGreaterThan(0.01);
    await app.button('Light or dark').click();
    await app.picture('10-field');
  });

  const summary = await test.step('export', async () => {
    await app.button(/^Export report/).click();
    await app.picture('11-export');
    await app.host.choose(app.path('out'), () => app.button('Choose a folder…').click());
    await expect(app.page.getByText(/^Wrote /)).toBeVisible({ timeout: 60_000 });
    expect(readdirSync(app.path('out'))).toEqual(
      expect.arrayContaining(['curve.csv', 'report.html', 'report.pdf', 'result.vtu']),
    );
    await app.picture('12-exported');
    // The host would start the system's viewer.
    await app.hold('openExport');
    const asked = app.page.waitForRequest('**/api/openExport');
    await app.button('Open the PDF').click();
    expect((await asked).postDataJSON()).toEqual({ folder: app.path('out'), report: true });
    return JSON.parse(readFileSync(app.path('out', 'summary.json'), 'utf8'));
  });
  expect(summary.phases.map(({ elements }) => elements)).toEqual([countOf('mortar'), countOf('stone')]);

  await test.step('restart and reopen', async () => {
    await app.start();
    await app
      .pane('Recent projects')
      .getByRole('button', { name: /^cores/ })
      .click();
    await expect(app.pane('Summary')).toContainText(`Peak load${formatNumber(summary.peakLoad)} N`);
    await expect(app.page.getByText('The study has changed')).toBeHidden();
    await expect.poll(() => crackShare(app)).toBeGreaterThan(0.005);
    await app.pick('Shown run', /^Run 1, cancelled/);
    await expect(app.page.getByText('The study has changed')).toBeVisible();
    await expect.poll(() => stepCount(app)).toBeGreaterThan(1);
    await app.step('Scan');
    await expect(app.field('Voxel size')).toHaveValue('2.5');
  });
});
