import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { tiff } from '../unit/scan/writers/tiff.ts';
import { test, type App } from './app.ts';

const NAME = '=A1 <i>"bar"</i>';
const BAR = {
  name: NAME,
  scan: { path: 'bar.raw', raw: { dims: [2, 2, 4], type: 'uint8' }, spacing: 1 },
  phases: [{ name: 'steel', min: 1, material: { E: 2000, nu: 0.3 } }],
  test: { kind: 'compression', ends: 'sliding' },
};

async function keys(app: App, ...presses: string[]) {
  for (const press of presses) await app.page.keyboard.press(press);
}

const closed = (app: App) => expect(app.page.getByRole('dialog')).toHaveCount(0);

test('takes dropped specimens, undoes edits, and sweeps them into one table', async ({ app }) => {
  const { page } = app;
  const rows = app.pane('Table of results').locator('tbody tr');

  await test.step('a study and a folder of slices are dropped', async () => {
    writeFileSync(app.path('bar.raw'), new Uint8Array(16).fill(9));
    writeFileSync(app.path('bar.json'), JSON.stringify(BAR));
    mkdirSync(app.path('long'));
    for (let z = 0; z < 8; z++)
      writeFileSync(
        app.path('long', `${z}.tif`),
        tiff({ type: 'uint8', dims: [2, 2, 1], values: new Uint8Array(4).fill(9) }),
      );
    await expect(app.button(/^New project/)).toBeVisible();
    await app.host.choose(app.path('bars.fissura'), () =>
      app.drop(app.path('bar.json'), app.path('bar.raw')),
    );
    await expect(app.field('Study name')).toHaveValue(NAME);
    await closed(app);
    await app.drop(app.path('long'));
    await expect(app.field('Study name')).toHaveValue('long');
    await closed(app);
  });

  await test.step('edits are undone and redone, each in its own step', async () => {
    await app.field('Voxel size').pressSequentially('1');
    await keys(app, 'F2');
    await expect(app.field('New name')).toBeFocused();
    await page.keyboard.type('draft\n');
    await expect(app.field('Study name')).toHaveValue('draft');
    await closed(app);
    await keys(app, 'Control+z');
    await expect(app.field('Study name')).toHaveValue('long');
    await keys(app, 'Control+b', 'Control+z');
    await expect(app.field('Voxel size')).toHaveValue('');
    await keys(app, 'Control+Shift+z');
    await expect(app.field('Voxel size')).toHaveValue('1');
  });

  await test.step('one study runs on both, with two moduli', async () => {
    await keys(app, 'Control+b', 'Control+k');
    await expect(page.getByRole('combobox', { name: 'Command' })).toBeFocused();
    await page.keyboard.type('a1 bar\n');
    await expect(app.field('Name of the study')).toHaveValue(NAME);
    await closed(app);
    await app.field('Notes on the specimen').fill('Cast on Monday');
    await keys(app, 'Control+Shift+Enter');
    await app.pick('Parameter 1', "steel: Young's modulus");
    await app.field('Values 1').fill('1000; -5');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('at least');
    await app.field('Values 1').fill('1000,0; 3000');
    await app.button('Choose all').click();
    await app.picture('sweep');
    const release = await app.hold('startSweep');
    let sweeps = 0;
    page.on('request', (request) => request.url().endsWith('/startSweep') && sweeps++);
    await app.button('Run the sweep').dblclick();
    release();
    // E A / L, with A = 4 and L = 4 or 8
    await expect(rows).toHaveText(
      [/1000\s*finished\s*1000/, /3000\s*finished\s*3000/, /1000\s*finished\s*500/, /3000\s*finished\s*1500/],
      { timeout: 90_000 },
    );
    expect(sweeps).toBe(1);
    await app.picture('table');
    await app.host.choose(app.path('table.csv'), () => app.button('Export the table…').click());
    await expect(page.getByText(/^Wrote /)).toBeVisible();
    expect(readFileSync(app.path('table.csv'), 'utf8')).toContain(
      `bar.raw,"'=A1 <i>""bar""</i>",3000,2,finished,`,
    );
  });

  await test.step('an edit makes its runs stale, and a note does not', async () => {
    const stale = page
      .getByRole('main')
      .or(page.getByRole('complementary'))
      .getByText('stale', { exact: true });
    await app.field('Notes on the study').fill('Ask the lab');
    await app.saved();
    await expect(stale).toHaveCount(0);
    await app.step('Scan');
    await app.field('Voxel size').fill('2');
    await app.step('Overview');
    await expect(stale).toHaveCount(3);
    await expect(app.button('Run 2 outstanding')).toBeVisible();
    await app.button('Undo').click();
    await app.step('Overview');
    await expect(stale).toHaveCount(0);
  });

  await test.step('a specimen is deleted by keyboard, and the rest is there after a restart', async () => {
    await app.pane('Specimen long').getByRole('button').first().press('Enter');
    await expect(app.field('Specimen name')).toHaveValue('long');
    await app.button('Edit').press('Enter');
    await expect(page.getByRole('menuitem', { name: 'Undo' })).toBeVisible();
    await keys(app, 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
    await app.button('Delete').press('Enter');
    await expect(rows).toHaveCount(2);
    await app.start(app.path('bars.fissura'));
    await app.step('Overview');
    await expect(app.field('Notes on the specimen')).toHaveValue('Cast on Monday');
    await expect(app.field('Notes on the study')).toHaveValue('Ask the lab');
  });
});
