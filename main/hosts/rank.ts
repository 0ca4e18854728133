/** A rank's process. Rank 0 reads the engine's calls, all ranks do them, and rank 0 writes their answers. */
import { readSync, writeFileSync } from 'node:fs';
import { clusterAddon } from '../engine/cluster/addon.ts';
import { rankMethods, type RankMethods } from '../engine/cluster/rank.ts';
import { decode, encode, MARK, type RankLine } from '../engine/cluster/wire.ts';
import { useThreads } from '../engine/cpu.ts';
import { useScratch } from '../engine/scratch.ts';
import { messageOf } from '../study/errors.ts';

// As hexadecimal, which no launcher's shell can take apart.
const { scratch, threads, isRemote } = JSON.parse(Buffer.from(process.argv[2] ?? '', 'hex').toString()) as {
  scratch: string;
  threads: number;
  isRemote: boolean;
};
const room = Buffer.alloc(2 ** 16);

/** The engine waits for each answer, so a line's end is the end of what can be read. */
function readLine(): Uint8Array {
  const parts: Buffer[] = [];
  while (parts.at(-1)?.at(-1) !== 0x0a) {
    const count = readSync(0, room);
    if (count === 0) process.exit(1);
    parts.push(Buffer.from(room.subarray(0, count)));
  }
  return Buffer.concat(parts);
}

const writeText = (json: string): void => writeFileSync(1, `${MARK}${json}\n`);
const write = (line: RankLine): void => writeText(encode(line, isRemote));
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

try {
  useThreads(threads);
  useScratch(scratch);
  const native = clusterAddon();
  const { rank } = native.join();
  const methods = rankMethods(native, rank, (error) => write({ error }));
  for (;;) {
    const line = native.broadcast(rank === 0 ? readLine() : new Uint8Array());
    const [name, ...values] = (decode(textOf(line)) ?? []) as [name?: keyof RankMethods];
    if (!name) break;
    const answer: unknown = await (methods[name] as (...values: unknown[]) => unknown)(...values);
    const answers = native.gather(Buffer.from(encode(answer, isRemote)));
    if (rank === 0) writeText(`{"answers":[${answers.map(textOf).join()}]}`);
  }
  native.leave();
  // Its solver must not be taken apart after MPI has ended.
  process.exit(0);
} catch (error) {
  const isUnseen = error instanceof Error && 'path' in error && String(error.path).startsWith(scratch);
  const remedy = isUnseen
    ? ' All ranks must see the scratch folder: name one that they share with --scratch.'
    : '';
  write({ failure: messageOf(error) + remedy });
  process.exit(1);
}
