import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { attempt, fail, filesIn, say, whenChanged } from './shell.js';
import { configureNativeTests, JOBS } from './steps.js';

/** @typedef {Record<string, () => Promise<boolean>>} Checks */

export const cppFiles = () => filesIn('native', 'test').filter((file) => /\.[ch]pp$/.test(file));

/** These run from the start. They wait for much and can time out, so the rest fill the cores at a low priority. */
const FOREMOST = ['e2e', 'unit'];
const idly = (/** @type {string[]} */ words, report = false) => attempt(words, { idle: true, report });

/** Most of clang-tidy's time goes to Eigen's templates. It needs neither the unused nor the tuned ones. */
const FEWER_TEMPLATES = ['-fdelayed-template-parsing', '-DEIGEN_DONT_VECTORIZE', '-DEIGEN_UNROLLING_LIMIT=0'];
const TIDY = join('build', 'tidy');

/**
 * Writes clang-tidy's compile commands, and gives their units, which hold every source. They are CMake's, but the
 * folders that the addon's flags suit are joined, so that the templates that they share are checked only once.
 */
function unitsToTidy() {
  /** @type {unknown} */
  const json = JSON.parse(readFileSync(join('build', 'compile_commands.json'), 'utf8'));
  const all = /** @type {{ file: string, command: string }[]} */ (json).filter(
    ({ file }) => !file.includes('_deps'),
  );
  const folders = all.filter(({ file }) => /(core|fissura)\.dir.Unity/.test(file));
  const addon = folders.find(({ file }) => file.includes('unity_binding'));
  if (!addon) fail('CMake has no command for native/binding.');
  const file = resolve(TIDY, 'joined.cpp');
  const units = [
    { ...addon, file, command: addon.command.replace(/ -c .*/, ` -c ${JSON.stringify(file)}`) },
    ...all.filter((unit) => !folders.includes(unit)),
  ];
  mkdirSync(TIDY, { recursive: true });
  writeFileSync(file, folders.map((unit) => `#include "${unit.file}"\n`).join(''));
  writeFileSync(join(TIDY, 'compile_commands.json'), JSON.stringify(units));
  return units.map((unit) => relative('.', unit.file));
}

/** A unit is checked again only after a change. */
async function clangTidy() {
  await configureNativeTests();
  const inputs = ['.clang-tidy', 'CMakeLists.txt', ...cppFiles()];
  const flags = FEWER_TEMPLATES.map((flag) => `--extra-arg=${flag}`);
  const passed = await onAllCores(unitsToTidy(), (file) =>
    whenChanged(join(TIDY, `${file}.stamp`), inputs, () =>
      idly(['clang-tidy', '-p', TIDY, '--quiet', ...flags, file]),
    ),
  );
  return passed.every(Boolean);
}

/** @type {Checks} */
export const LINTERS = {
  'clang-tidy': clangTidy,
  eslint: () => idly(['eslint', '--max-warnings', '0', '.']),
  'vue-tsc': () => idly(['vue-tsc', '--project', 'renderer']),
  prettier: () => idly(['prettier', '--check', '.']),
  tsc: () => idly(['tsc']),
  'clang-format': () => idly(['clang-format', '--dry-run', '--Werror', ...cppFiles()]),
};

/**
 * @param {string} folder a configured build folder
 * @param {string} config
 */
async function nativeTests(folder, config) {
  const build = [
    'cmake',
    '--build',
    folder,
    '--config',
    config,
    '--target',
    'native-tests',
    '--parallel',
    JOBS,
  ];
  return (await idly(build)) && idly(['ctest', '--test-dir', folder, '-C', config, '--verbose'], true);
}

/** @type {Checks} */
export const TESTS = {
  e2e: () => attempt(['playwright', 'test'], { report: true }),
  sanitizers: async () =>
    (await idly(['cmake', '-B', 'build-sanitize', '-DFISSURA_TESTS=ON', '-DFISSURA_SANITIZE=ON'])) &&
    nativeTests('build-sanitize', 'Debug'),
  unit: () => attempt(['vitest', 'run'], { report: true }),
  native: async () => {
    await configureNativeTests();
    return nativeTests('build', 'Release');
  },
};

/**
 * Does work on each item, one for each core at a time, and gives the results in the items' order.
 * @template Item, Result
 * @param {Item[]} items
 * @param {(item: Item) => Promise<Result>} work
 */
async function onAllCores(items, work) {
  /** @type {Result[]} */
  const results = [];
  const waiting = items.entries();
  const drain = async () => {
    for (const [index, item] of waiting) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: Number(JOBS) }, drain));
  return results;
}

/**
 * Runs the checks that the command line names, or else all. One that fails does not stop the rest.
 * @param {Checks} checks the longest first
 * @param {Promise<void>} [built] which all wait for but the sanitizers, as they have a build of their own
 */
export async function runChecks(checks, built) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
  const runOne = async (/** @type {string} */ name) => {
    if (name !== 'sanitizers') await built;
    say(name in checks ? name : `There is no check "${name}". Choose from: ${Object.keys(checks).join(' ')}`);
    const start = performance.now();
    const passed = await checks[name]?.();
    if (!passed) process.exitCode = 1;
    return `${passed ? 'ok    ' : 'FAILED'}  ${name} (${Math.round((performance.now() - start) / 1000)} s)`;
  };
  const foremost = names.filter((name) => FOREMOST.includes(name)).map(runOne);
  const others = onAllCores(
    names.filter((name) => !FOREMOST.includes(name)),
    runOne,
  );
  const lines = (await Promise.all([...foremost, others])).flat();
  console.log(`\n${lines.join('\n')}`);
  const failed = lines.filter((line) => line.startsWith('FAILED')).length;
  console.log(`checks: ${lines.length - failed} passed, ${failed} failed`);
}
