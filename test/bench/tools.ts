import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareSpecimen } from '../../main/analysis/prepare/specimen.ts';
import { installPath } from '../../main/engine/install.ts';
import { openScan } from '../../main/scan/open.ts';
import { formatNumber } from '../../main/study/format.ts';
import { parseStudy } from '../../main/study/parse.ts';
import type { Summary } from '../../main/study/result.ts';
import { sharedJson } from '../analyse.ts';
import { shared } from '../shared.ts';

export const THREADS = 2;

export const casePath = (name: string) => shared('cases', `${name}.study.json`);

/** A case's study, and its labels. */
export async function caseModel(name: string) {
  const study = parseStudy(sharedJson('cases', `${name}.study.json`));
  const scan = await openScan(shared('cases', study.scan.path));
  return { study, model: (await prepareSpecimen(scan, study, () => undefined)).model };
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'fissura-bench-'));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true }) };
}

/** Prints rows as a Markdown table, as the docs have them. */
export function printTable(rows: Record<string, string | number>[]) {
  const line = (cells: (string | number)[]) =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? formatNumber(cell, 3) : cell)).join(' | ')} |`,
    );
  const heads = Object.keys(rows[0] ?? {});
  line(heads);
  line(heads.map(() => '---'));
  for (const row of rows) line(Object.values(row));
  console.log();
}

/** Notes the peak memory of a process and of all under it: resident, and its own. Only Linux tells it. */
function notePeaks(pid: string, peaks: Map<string, { resident: number; own: number }>) {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const [resident, own] = [/VmHWM:\s*(\d+)/, /RssAnon:\s*(\d+)/].map(
      (key) => 1024 * Number(key.exec(status)?.[1]),
    );
    const isRank = readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('rank.js');
    if (resident) peaks.set(pid, { resident, own: isRank ? 0 : Math.max(own, peaks.get(pid)?.own ?? 0) });
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8');
    for (const child of children.split(' ').filter(Boolean)) notePeaks(child, peaks);
  } catch {
    // It has just ended.
  }
}

/** Runs a program. `bytes` sums the peaks of all its processes; `parentBytes` is the most that one which is no rank had of its own. */
export async function measured(program: string, words: string[]) {
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'] });
  const peaks = new Map<string, { resident: number; own: number }>();
  const watch = setInterval(() => notePeaks(String(child.pid), peaks), 50);
  let [output, errors] = ['', ''];
  child.stdout.on('data', (text: Buffer) => (output += text.toString()));
  child.stderr.on('data', (text: Buffer) => (errors += text.toString()));
  const status = await new Promise((resolve, reject) =>
    child.on('close', resolve).on('error', reject),
  ).finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`${program} failed:\n${errors}`);
  const all = [...peaks.values()];
  const bytes = all.reduce((sum, { resident }) => sum + resident, 0);
  return { output, bytes, parentBytes: Math.max(...all.map(({ own }) => own)) };
}

/** `fissura run`, started with the system's Node as a user would. */
export async function fissuraRun(study: string, threads = THREADS, ...flags: string[]) {
  const launcher = installPath('main', 'hosts', 'launcher.js');
  const words = [launcher, 'run', study, '--json', '--threads', String(threads), ...flags];
  const { output, ...memory } = await measured(process.env.npm_node_execpath ?? process.execPath, words);
  return { ...(JSON.parse(output) as Summary), ...memory };
}

/** The run with the median time of three. */
export async function typicalRun(study: string, threads = THREADS) {
  const runs = [
    await fissuraRun(study, threads),
    await fissuraRun(study, threads),
    await fissuraRun(study, threads),
  ];
  return runs.sort((a, b) => a.seconds.solve - b.seconds.solve)[1];
}
