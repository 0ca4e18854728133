import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Every set-up script works from the package's root, with its tools and its own Node first on the path.
const root = fileURLToPath(new URL('../..', import.meta.url));
process.chdir(root);
process.env.PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);

/** @param {string} message */
export function say(message) {
  console.error(`\n> ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Starts a program. On Windows, npm's tools are batch files, which only a shell can start.
 * @param {string[]} words
 * @param {import('node:child_process').StdioOptions} stdio
 */
function start(words, stdio) {
  if (process.platform !== 'win32') return spawn(words[0] ?? '', words.slice(1), { stdio });
  return spawn(words.map((word) => (/^[\w./=-]+$/.test(word) ? word : `"${word}"`)).join(' '), {
    stdio,
    shell: true,
  });
}

/**
 * Runs a program to its end. What it prints is shown as it comes with `show`, at its end with `report`, and else only
 * if it fails. With `idle`, it takes only the time that other programs leave.
 * @param {string[]} words
 * @returns {Promise<boolean>} whether it succeeded
 */
export function attempt(words, { show = false, report = false, idle = false } = {}) {
  const child = start(words, show ? 'inherit' : ['ignore', 'pipe', 'pipe']);
  if (idle && child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  let output = '';
  const keep = (/** @type {Buffer | Error} */ text) => (output += text.toString());
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', keep);
  return new Promise((resolve) => {
    child.on('error', keep).on('close', (status) => {
      if (report) process.stdout.write(output);
      else if (status !== 0) process.stderr.write(output);
      resolve(status === 0);
    });
  });
}

/**
 * Like `attempt`, but a failure ends the script.
 * @param {string[]} words
 * @param {{ show?: boolean }} [options]
 */
export async function run(words, options) {
  if (!(await attempt(words, options))) fail(`This step failed: ${words.slice(0, 6).join(' ')}`);
}

/**
 * Whether a program exists and ends well. It prints nothing.
 * @param {string} program
 * @param {string[]} words
 */
export function works(program, ...words) {
  return spawnSync(program, words, { stdio: 'ignore' }).status === 0;
}

/**
 * The files at or under these paths.
 * @param {string[]} paths
 * @returns {string[]}
 */
export function filesIn(...paths) {
  return paths
    .filter((path) => existsSync(path))
    .flatMap((path) =>
      statSync(path).isDirectory()
        ? filesIn(
            ...readdirSync(path)
              .sort()
              .map((name) => join(path, name)),
          )
        : path,
    );
}

/**
 * Does work unless it was last done on files with the same content. Deleting the stamp's folder redoes it.
 * @param {string} stamp the file that remembers, kept among the work's products
 * @param {string[]} inputs files and folders
 * @param {() => Promise<unknown>} work which returns false if it failed
 * @returns {Promise<boolean>} whether the products are now up to date
 */
export async function whenChanged(stamp, inputs, work) {
  const fingerprint = () =>
    filesIn(...inputs)
      .reduce((hash, file) => hash.update(`${file}\0`).update(readFileSync(file)), createHash('sha256'))
      .digest('hex');
  const before = fingerprint();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === before) return true;
  if ((await work()) === false) return false;
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, before);
  return true;
}
