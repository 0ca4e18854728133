import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../study/errors.ts';
import { path, procedure } from '../procedure.ts';

export interface FileEntry {
  name: string;
  path: string;
  kind: 'file' | 'folder';
}

/** Takes paths as people paste them: in quotes, or from ~. */
function locate(typed: string, base: string): string {
  const bare = typed.trim().replace(/^(["'])(.*)\1$/, '$2');
  return resolve(
    base,
    bare.replace(/^~(?=$|[/\\])/, () => homedir()),
  );
}

async function kindOf(path: string): Promise<FileEntry['kind'] | null> {
  const stats = await stat(path).catch(() => null);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** The folders down to this one, from the root. */
function trail(path: string): { name: string; path: string }[] {
  return dirname(path) === path
    ? [{ name: path, path }]
    : [...trail(dirname(path)), { name: basename(path), path }];
}

async function entriesOf(folder: string): Promise<FileEntry[]> {
  const found = await readdir(folder, { withFileTypes: true }).catch(() => {
    throw new InputError(`The folder ${folder} cannot be read. Check the path and its permissions.`);
  });
  const entries: FileEntry[] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? await kindOf(path) : entry.isDirectory() ? 'folder' : 'file';
    if (kind) entries.push({ name: entry.name, path, kind });
  }
  const order = new Intl.Collator('en', { numeric: true });
  return entries.sort((a, b) => b.kind.localeCompare(a.kind) || order.compare(a.name, b.name));
}

/** For the window's own file browser. */
export const fileProcedures = {
  listFolder: procedure({ path: z.string() }, async ({ path }) => {
    const folder = locate(path, process.cwd());
    return { path: folder, trail: trail(folder), entries: await entriesOf(folder) };
  }),

  /** Hands an export's folder, or its report, to the system. Nothing else can be opened, as that might start a program. */
  openExport: procedure({ folder: path, report: z.boolean() }, async ({ folder, report }, { workspace }) => {
    const pdf = workspace.exported.get(folder);
    const target = report && pdf ? resolve(folder, pdf) : resolve(folder);
    if (pdf === undefined || (await kindOf(target)) !== (report ? 'file' : 'folder'))
      throw new InputError(`There is no export at ${target}. Export it again.`);
    const { default: open } = await import('open');
    await open(target).catch((error: unknown) => {
      throw new InputError(
        `${target} could not be opened (${messageOf(error)}). Open it from a file manager.`,
      );
    });
  }),

  /** Answers with the folder that `POST drop` then copies files into. */
  beginDrop: procedure({}, (_, { workspace }) => workspace.drop.begin()),

  endDrop: procedure({}, (_, { workspace }) => workspace.drop.end()),

  /** What a typed path leads to from a folder; the kind is null where nothing is there yet. */
  findPath: procedure({ typed: z.string(), folder: z.string() }, async ({ typed, folder }) => {
    const path = locate(typed, folder);
    return { path, parent: dirname(path), kind: await kindOf(path) };
  }),
};
