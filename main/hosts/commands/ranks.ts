import { mkdtempSync } from 'node:fs';
import { readdir, rm, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { requireClusterAddon } from '../../engine/cluster/addon.ts';
import { endLauncher } from '../../engine/cluster/launcher.ts';
import { useScratch } from '../../engine/scratch.ts';
import type { ClusterOptions } from '../../study/cluster.ts';
import { InputError, messageOf } from '../../study/errors.ts';
import type { Device } from '../../study/result.ts';
import { positiveInteger } from './arguments.ts';

export interface RankFlags {
  ranks?: number | undefined;
  launcher?: string[] | undefined;
  scratch?: string | undefined;
  device?: Device | undefined;
}

/** No shell sees them. Quotes only keep a word with spaces together. */
function wordsOf(text: string): string[] {
  const words = text.match(/("[^"]*"|'[^']*'|\S)+/g);
  if (!words) throw new InvalidArgumentError('Give a program, such as srun.');
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

export function addRankOptions(command: Command): void {
  command
    .option('--ranks <n>', 'solve on this many MPI processes, through PETSc', positiveInteger)
    .addOption(
      new Option('--launcher <command>', 'what starts them, such as srun (default: mpirun, here)').argParser(
        wordsOf,
      ),
    )
    .option(
      '--scratch <dir>',
      'a folder that all ranks see (default: a temporary one; with --launcher, this one)',
    );
}

function makeScratch(parent: string): string {
  try {
    return mkdtempSync(resolve(parent, 'fissura-ranks-'));
  } catch (error) {
    throw new InputError(
      `No scratch folder could be made in ${resolve(parent)} (${messageOf(error)}). Name another with --scratch.`,
    );
  }
}

/** NFS keeps a file that this process still maps, and its folder. That must not fail a finished run. */
async function removeScratch(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(names.map((name) => rm(resolve(folder, name))));
  await rmdir(folder).catch(() => undefined);
}

/** What the flags ask for, with a scratch folder that lasts until this is disposed of. */
export function clusterFor({ ranks, launcher, scratch, device }: RankFlags): AsyncDisposable & {
  options?: ClusterOptions;
} {
  if (ranks === undefined) {
    if (launcher ?? scratch)
      throw new InputError(`${launcher ? '--launcher' : '--scratch'} needs --ranks. Add it.`);
    return { [Symbol.asyncDispose]: () => Promise.resolve() };
  }
  if (device === 'gpu') throw new InputError('Ranks solve on CPUs. Leave out --ranks or --device gpu.');
  requireClusterAddon();
  const folder = makeScratch(scratch ?? (launcher ? '.' : tmpdir()));
  const inUse = useScratch(folder);
  return {
    options: { ranks, launcher, scratch: folder },
    async [Symbol.asyncDispose]() {
      await endLauncher(folder);
      inUse[Symbol.dispose]();
      await removeScratch(folder);
    },
  };
}
