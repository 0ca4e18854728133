import { expect } from '@playwright/test';
import { pixelShare, test } from './app.ts';

test('generates concrete from a pasted sieve table, and then a lattice in its place', async ({ app }) => {
  const group = (name: string) => app.page.getByRole('group', { name, exact: true });
  await app.host.choose(app.path('mix.fissura'), () => app.button(/^Generate a specimen/).click());
  await app.pick('Made of', 'Concrete');
  await app.picture('01-concrete');
  for (const axis of 'xyz') await app.field(`Size along ${axis}`).fill('30');
  await app.pick('Form', 'Spheres');
  await app.pick('Grading', 'Sieve table');
  await app.field('Sieve table').fill('Sieb (mm);Durchgang (%)\n2;20\n5;40\n8;70,5\n11,2;100');
  await expect(app.page.getByRole('dialog')).toContainText(/Read as 11.2\smm:\s100%, 8\smm:\s70.5%/);
  await app.field('Volume').fill('95');
  await expect(app.page.getByRole('alert')).toHaveText('Must be at most 80%.');

  await app.field('Volume').fill('70');
  // The news that the work has ended comes late, and its dialog must not keep the keyboard until then.
  const release = await app.hold('contents');
  await app.button('Make the specimen').click();
  await expect(app.page.getByRole('alert')).toContainText(/jammed at .* a fraction of \d+% or less/);
  await app.picture('02-jammed');
  await app.field('Volume').fill('30');
  await expect(app.field('Volume')).toHaveValue('30');
  release();
  await app.button('Make the specimen').click();
  const made = app.pane('Generated specimen');
  await expect(made).toContainText(/\d+ spheres, (29|30)[.\d]*% by volume/);
  // Of the 60% that is coarser than 5 mm, 30.5 pass.
  await expect(made.getByRole('row', { name: /^8 / })).toContainText('50.8%');
  await app.imported();
  await expect
    .poll(() => pixelShare(app.pane('xy slice'), (r, g, b) => r === g && g === b && r > 60 && r < 200))
    .toBeGreaterThan(0.03);
  await app.picture('03-made');
  await app.step('Materials');
  await expect(group('ITZ')).toBeVisible();

  await app.step('Scan');
  await app.button(/^Change the specimen or/).click();
  await app.pick('Made of', 'Rods');
  await app.field('Voxel size').fill('0,1');
  await app.page.getByRole('checkbox', { name: 'Differ by axis' }).click();
  await app.field('Rods removed along z').fill('20');
  await app.picture('04-lattice');
  await app.button('Change the specimen').click();
  await expect(made).toContainText('350 of Ø 0.3 mm');
  await app.step('Materials');
  await expect(group('bone')).toBeVisible();
  await app.saved();

  await app.start(app.path('mix.fissura'));
  await app.step('Scan');
  await expect(app.pane('Generated specimen')).toContainText('Rods removed25');
});
