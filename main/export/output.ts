import { mkdir, readFile, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../study/errors.ts';
import { checkOutputFolder } from './folder.ts';

export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** A file's name, and how to make its content. With no content there is no file. */
export type File = [name: string, make: () => Content | undefined | Promise<Content | undefined>];

const partOf = (path: string): string => `${path}.part`;

/** The file takes its name only once it is whole, so a failure leaves an earlier one as it was. */
export async function writeWhole(path: string, content: Content): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partOf(path), content);
    await rename(partOf(path), path);
  } catch (error) {
    await rm(partOf(path), { force: true }).catch(() => undefined);
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const remedy = 'Check that the disk has room and that no other program has the file open.';
    throw new Error(`${path} could not be written (${messageOf(error)}). ${remedy}`, { cause: error });
  }
}

/** Only names such as ours, so that a list from elsewhere can reach nothing outside its folder. */
const fileName = z.string().regex(/^((pictures|pieces|series|surfaces)\/)?\w[\w-]*\.\w+$/);

/** The files that exports have put in a folder: what each came from, and its size and time as it was left. */
const ledgerSchema = z.object({
  files: z.record(fileName, z.object({ source: z.string(), stamp: z.string() })),
  writing: fileName.optional(),
});

type Ledger = z.infer<typeof ledgerSchema>;

async function stampOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  return found ? `${found.size} ${Math.round(found.mtimeMs)}` : '';
}

async function readLedger(path: string): Promise<Ledger> {
  try {
    return ledgerSchema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch {
    return { files: {} };
  }
}

export type Write = (name: string, content: Content) => Promise<void>;

/**
 * Lets `fill` write files into a folder, which is made if need be, and returns their paths. It then removes what
 * an export of the same kind wrote there from another source, but no file that has changed since.
 */
export async function fillFolder(
  folder: string,
  { kind, source }: { kind: string; source: string },
  fill: (write: Write) => Promise<void>,
): Promise<string[]> {
  checkOutputFolder(folder);
  const pathOf = (name: string): string => resolve(folder, name);
  const ledgerPath = pathOf(`.fissura-${kind}.json`);
  const ledger = await readLedger(ledgerPath);
  const files = new Map(Object.entries(ledger.files));
  const save = (writing?: string): Promise<void> =>
    writeWhole(ledgerPath, JSON.stringify({ files: Object.fromEntries(files), writing }));
  // A cancel ends the process at once, in the middle of a file.
  if (ledger.writing) await rm(partOf(pathOf(ledger.writing)), { force: true });

  const written = new Set<string>();
  await fill(async (name, content) => {
    await save(name);
    await writeWhole(pathOf(name), content);
    files.set(name, { source, stamp: await stampOf(pathOf(name)) });
    written.add(name);
  }).catch(async (error: unknown) => {
    await save().catch(() => undefined);
    throw error;
  });

  // A subfolder that was written again is a new set, such as a series with other frames.
  const renewed = new Set(
    written
      .values()
      .map(dirname)
      .filter((parent) => parent !== '.'),
  );
  for (const [name, entry] of files) {
    if (written.has(name) || (entry.source === source && !renewed.has(dirname(name)))) continue;
    if (entry.stamp === (await stampOf(pathOf(name)))) await rm(pathOf(name));
    if (dirname(name) !== '.') await rmdir(pathOf(dirname(name))).catch(() => undefined);
    files.delete(name);
  }
  await save();
  return [...written].map(pathOf);
}
