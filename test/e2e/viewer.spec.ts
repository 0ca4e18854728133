import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import { pixelShare, test } from './app.ts';
import { LAUNCHER } from './hosts.ts';

const material = { E: 30000, nu: 0.2 };
/** A ball in a cube, of one material, so the stress is 30 MPa everywhere on any mesh. */
const STUDY = {
  name: 'Ball',
  scan: { path: 'ball.raw', raw: { dims: [16, 16, 16], type: 'uint8' }, spacing: 1 },
  phases: [
    { name: 'paste', min: 50, max: 150, material },
    { name: 'stone', min: 151, material },
  ],
  test: { kind: 'tension', ends: 'sliding', strain: 0.001 },
};
const stoneBlue = (r: number, g: number, b: number) => b > r + 60 && g > r + 40;

test('looks into a scan, a hybrid mesh and its result, and compares that with others', async ({ app }) => {
  const inBall = (at: number) => Math.hypot((at & 15) - 7.5, ((at >> 4) & 15) - 7.5, (at >> 8) - 7.5) < 5;
  writeFileSync(
    app.path('ball.raw'),
    Uint8Array.from({ length: 4096 }, (_, at) => (inBall(at) ? 200 : 100)),
  );
  writeFileSync(app.path('ball.json'), JSON.stringify(STUDY));
  execFileSync(
    process.execPath,
    [LAUNCHER, 'run', app.path('ball.json'), '--project', app.path('ball.fissura')],
    { stdio: 'ignore' },
  );
  await app.host.choose(app.path('ball.fissura'), () => app.button(/^Open a project/).click());
  const { page } = app;
  const scene = (pane: string) => app.pane(pane).locator('canvas').first();

  await test.step('slices zoom, take a window, and stand beside the volume', async () => {
    await app.step('Segment');
    await app.pane('3D').getByRole('button', { name: 'paste' }).click();
    await expect.poll(() => pixelShare(scene('3D'), stoneBlue)).toBeGreaterThan(0.02);
    await app.pick('Show', 'Grey');
    const slice = app.pane('xy slice').getByRole('group');
    const white = () => pixelShare(slice, (...colour) => colour.every((part) => part > 240));
    const ball = await white();
    await slice.press('+');
    await expect.poll(async () => (await white()) / ball).toBeCloseTo(1.5 ** 2, 0);
    await app.field('Level').fill('400');
    await expect.poll(white).toBeLessThan(0.001);
  });

  await test.step('the Mesh step counts, cuts and refuses', async () => {
    await app.step('Mesh');
    await expect(app.pane('To solve')).toContainText(/Degrees of freedom14\s739/);
    await app.pick('Mesh', 'Hybrid');
    await app.field('Cells at interfaces').fill('16');
    await expect(page.getByRole('complementary').getByRole('alert')).toContainText(
      'too coarse for the phase',
    );
    await app.field('Cells at interfaces').fill('');
    await expect(app.pane('Cells')).toContainText(/Tetrahedra[1-9]/);
    await expect(app.pane('Quality')).toContainText(/\d in all/);
    await expect.poll(() => pixelShare(scene('Cut through the mesh'), stoneBlue, 0.2)).toBeGreaterThan(0.005);
    await app.picture('mesh');
  });

  await test.step('a clip plane opens the result to the probe', async () => {
    await app.button('Run').click();
    await expect(app.pane('Mesh')).toContainText('Least dihedral angle');
    await app.button('Look along y').click();
    await scene('3D').press('p');
    const probe = page.getByRole('group', { name: 'Probe' });
    await expect(probe).toContainText('paste');
    await app.button('Clip').click();
    await page.getByRole('checkbox', { name: 'y', exact: true }).click();
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    await scene('3D').press('p');
    await expect(probe).toContainText(/stone.*Von Mises stress(30|29\.9\d|30\.0\d) MPa/);

    await app.host.choose(app.path('cut.png'), () => app.button('Save this view as PNG').click());
    await expect(page.getByText(/^Saved .*cut\.png/)).toBeVisible();
    const { width, height, data, channels } = decode(readFileSync(app.path('cut.png')));
    expect(width / (await scene('3D').boundingBox())!.width).toBeCloseTo(2, 1);
    // Every colour of the scale is dark in red or in blue, and the background is in neither.
    const middle = channels * (width * Math.round(0.4 * height) + Math.round(0.55 * width));
    expect(Math.min(data[middle], data[middle + 2])).toBeLessThan(160);
  });

  await test.step('two runs and a measured curve stand together', async () => {
    await page.getByRole('combobox', { name: 'Compare with runs' }).click();
    await page.locator('.n-base-select-option:visible').click();
    await page.keyboard.press('Escape');
    // E A / L = 30 000 x 256 / 16
    await expect(app.pane('Key figures')).toContainText(/Stiffness \(N\/mm\)(480\s0\d\d|479\s9\d\d){2}/);
    const axes = (pane: string) => app.pane(pane).locator('.triad').textContent();
    await app.pane('Run 1: Ball').getByRole('button', { name: 'Look along z' }).click();
    await expect.poll(() => axes('Run 2: Ball')).toBe('xy');

    writeFileSync(app.path('lab.csv'), 'Probe 7\nWeg;Kraft [kN]\n0;0\n10;4,5\n20;7,25\n');
    await app.host.choose(app.path('lab.csv'), () => app.button(/^Add a measured curve/).click());
    await expect(page.getByRole('dialog')).toContainText('Kraft [kN]');
    await expect(app.button('Add')).toBeDisabled();
    await app.pick('Unit of the displacement', 'µm');
    await app.button('Add').click();
    await expect(app.pane('Compare')).toContainText('Peak 7250 N');
    await expect(app.pane('Load and displacement')).toContainText('lab');
    await app.picture('compared');
  });
});
