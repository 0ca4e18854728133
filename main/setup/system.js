import { existsSync } from 'node:fs';
import { attempt, fail, say, works } from './shell.js';

/**
 * Debian's packages, each with a test for whether the machine has the thing, from whatever source.
 * @typedef {Record<string, () => boolean>} Needs
 */

const hasApt = works('apt-get', '--version');

/** @param {string} program */
const command = (program) => () => works(program, '--version');

/**
 * Elsewhere than on Debian and its kin, CMake downloads a library that it does not find.
 * @param {string} name
 */
const library = (name) => () =>
  !hasApt || existsSync(`/usr/include/${name}`) || existsSync(`/usr/local/include/${name}`);

/**
 * For what cannot be looked for in a portable way.
 * @param {string} test a shell command
 */
const onDebian = (test) => () => !hasApt || works('sh', '-c', test);

/** @type {Needs} */
export const TO_BUILD = {
  'g++': () => process.platform === 'win32' || works('c++', '--version'),
  make: onDebian('make --version'),
  cmake: command('cmake'),
  'libeigen3-dev': library('eigen3'),
  'libhwy-dev': library('hwy'),
};

/** @type {Needs} */
export const TO_RUN_ON_RANKS = {
  'pkg-config': onDebian('pkg-config --version'),
  'libpetsc-real-dev': onDebian('pkg-config --exists PETSc'),
  'libmetis-dev': library('metis.h'),
  'openmpi-bin': onDebian('command -v mpirun'),
};

/** @type {Needs} */
export const TO_FORMAT = { 'clang-format': command('clang-format') };

/** @type {Needs} */
export const TO_LINT = {
  ...TO_BUILD,
  ...TO_FORMAT,
  ...TO_RUN_ON_RANKS,
  'clang-tidy': command('clang-tidy'),
  'doctest-dev': library('doctest'),
  'libomp-dev': onDebian('ls /usr/lib/llvm-*/lib/clang/*/include/omp.h'),
};

/** @type {Needs} */
export const TO_TEST = {
  ...TO_LINT,
  chromium: onDebian('command -v chromium'),
  libvulkan1: onDebian('ls /usr/lib/*/libvulkan.so.1 | grep -v chromium'),
  'fonts-liberation': onDebian('ls /usr/share/fonts/truetype/liberation*'),
  'python3-vtk9': onDebian('/usr/bin/python3 -c "import vtkmodules"'),
  'python3-openpyxl': onDebian('/usr/bin/python3 -c "import openpyxl"'),
  'calculix-ccx': onDebian('command -v ccx'),
  'poppler-utils': onDebian('command -v pdftotext'),
};

/** @param {Needs} needs */
function missingOf(needs) {
  return Object.keys(needs).filter((name) => !needs[name]?.());
}

/**
 * Installs what is missing where that needs no password, and otherwise ends with one line to paste.
 * @param {Needs} needs
 */
export async function provide(needs) {
  const wanted = missingOf(needs);
  if (wanted.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  if (hasApt && (isRoot || works('sudo', '-n', 'true'))) {
    say(`Installing system packages: ${wanted.join(' ')}`);
    const apt = [
      ...(isRoot ? [] : ['sudo', '-n']),
      'env',
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
    ];
    await attempt([...apt, 'update']);
    await attempt([
      ...apt,
      '-o',
      'DPkg::Lock::Timeout=300',
      'install',
      '-y',
      '--no-install-recommends',
      ...wanted,
    ]);
  }
  const missing = missingOf(needs).join(' ');
  if (!missing) return;
  fail(
    hasApt
      ? `Some system packages are missing. Run this line, then try again:\n\n  sudo apt-get update && sudo apt-get install -y ${missing}\n`
      : `Install these with your system's package manager, then try again: ${missing}`,
  );
}
