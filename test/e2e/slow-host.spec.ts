/** The user is quicker than the host, whose replies are held back. */
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, type App } from './app.ts';

const material = { E: 2000, nu: 0.3 };

/** Writes a study of a bar with three grey values, and gives the paths of it and its scan. */
function writeBar(app: App, name: string, changes: object = {}) {
  const scan = { path: `${name}.raw`, raw: { dims: [2, 2, 3], type: 'uint8' }, spacing: 1 };
  const study = { name, scan, phases: [{ name: 'steel', min: 1, material }], test: { kind: 'tension' } };
  writeFileSync(app.path(scan.path), new Uint8Array(12).fill(10).fill(100, 4).fill(200, 8));
  writeFileSync(app.path(`${name}.json`), JSON.stringify({ ...study, ...changes }));
  return [app.path(`${name}.json`), app.path(scan.path)];
}

async function dropBar(app: App, changes?: object) {
  await app.newProject();
  await app.drop(...writeBar(app, 'first', changes));
  await app.imported();
}

test('takes a drop while the last one is cleared away', async ({ app }) => {
  const release = await app.hold('endDrop');
  await dropBar(app);
  await app.drop(...writeBar(app, 'second'));
  release();
  await expect(app.field('Study name')).toHaveValue('second');
});

test('keeps the thresholds that are still being found, for limits by hand', async ({ app }) => {
  const limit = (name: string, phase: string) =>
    app.field(name, app.page.getByRole('group', { name: phase, exact: true }));
  const release = await app.hold('grey');
  await dropBar(app, {
    prepare: { threshold: { kind: 'otsu', classes: 2 } },
    phases: [
      { name: 'bright', class: 2, material },
      { name: 'dark', class: 1, material },
    ],
  });
  await app.step('Segment');
  await app.pick('Thresholds', 'Ridler–Calvard');
  await app.pick('Thresholds', 'By hand');
  await app.step('Scan');
  const found = app.page.waitForResponse('**/api/grey');
  release();
  await found;
  await app.step('Segment');
  await expect(limit('Lowest value', 'bright')).toHaveValue(/^\d+$/);
  const lowest = Number(await limit('Lowest value', 'bright').inputValue());
  await expect(limit('Highest value', 'dark')).toHaveValue(String(lowest - 1));
});

test('loses no step, undo or edit that comes before a reply', async ({ app }) => {
  await test.step('a step that is chosen before the import has answered', async () => {
    const { promise, resolve } = Promise.withResolvers();
    await app.page.route('**/api/importStudy', async (route) => {
      const response = await route.fetch();
      await promise;
      await route.fulfill({ response });
    });
    await dropBar(app);
    await app.step('Segment');
    const ended = app.page.waitForResponse('**/api/endDrop');
    resolve(undefined);
    await ended;
    await expect(app.field('Lowest value')).toBeVisible();
  });

  await test.step('an undo of a new name that is on its way', async () => {
    await app.step('Scan');
    const release = await app.hold('renameStudy');
    await app.field('Study name').fill('draft');
    await app.field('Study name').blur();
    await app.button('Undo').click();
    release();
    await expect(app.button('Redo')).toBeEnabled();
    await expect(app.field('Study name')).toHaveValue('first');
  });

  await test.step('an edit while another study is being opened', async () => {
    await app.menu('Study', 'Duplicate');
    await expect(app.field('Study name')).toHaveValue('first (2)');
    const release = await app.hold('contents');
    await app.pick('Open study', 'first');
    await app.field('Voxel size').fill('7');
    release();
    await expect(app.field('Study name')).toHaveValue('first');
    await app.pick('Open study', 'first (2)');
    await expect(app.field('Voxel size')).toHaveValue('7');
  });
});
