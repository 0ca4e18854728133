import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { installPath } from '../../../main/engine/install.ts';
import { BAR_STUDY, scratch, writeNrrd } from '../fixtures.ts';

export const LAUNCHER = installPath('main/hosts/launcher.js');

/** Starts the built command, as `npm run build` last left it. */
export function start(words: string[], node = process.execPath) {
  const child = spawn(node, [LAUNCHER, ...words]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = new Promise<number | null>((resolve) => child.on('exit', resolve));
  const done = Promise.all([exit, text(child.stdout), text(child.stderr)]);
  return { child, done: done.then(([status, stdout, stderr]) => ({ status, stdout, stderr })) };
}

export const fissura = (...words: string[]) => start(words).done;

/** The JSON that a command prints; its failure is the test's. */
export async function answer(...words: string[]) {
  const { status, stdout, stderr } = await fissura(...words, '--json');
  if (status !== 0) throw new Error(`Exit status ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A folder with a solid bar of 3 x 2 x 8 voxels of 0.5 mm, and bar.study.json with these changes. */
export function barFolder(changes: object = {}) {
  const at = scratch();
  writeNrrd(at('bar.nrrd'), [3, 2, 8], ([, , z]) => 1 + z, 0.5);
  writeFileSync(at('bar.study.json'), JSON.stringify({ ...BAR_STUDY, ...changes }));
  return at;
}

/** On Linux; the youngest last. */
export function descendants(pid: number): number[] {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    .split(' ')
    .filter(Boolean)
    .map(Number);
  return children.flatMap((child) => [child, ...descendants(child)]);
}

export function isAlive(pid: number) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
