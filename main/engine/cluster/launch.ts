import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { ClusterOptions } from '../../study/cluster.ts';
import { InputError, Interrupted } from '../../study/errors.ts';
import { entryPath } from '../install.ts';
import { launcherNote } from './launcher.ts';
import type { RankMethods } from './rank.ts';
import { decode, encode, MARK, type RankLine } from './wire.ts';

const LOG_TAIL = 4000;

/** For any launcher: srun must pass text on at once, and its input to rank 0 alone. */
const SETTINGS = {
  SLURM_STDINMODE: '0',
  SLURM_UNBUFFEREDIO: '1',
  SLURM_KILL_BAD_EXIT: '1',
  OMPI_MCA_odls_base_sigkill_timeout: '0',
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OPENBLAS_NUM_THREADS: '1',
  // It would look for X displays.
  HWLOC_COMPONENTS: '-gl',
  // Huge pages for PETSc's vectors.
  GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1',
};

/** On this computer the ranks talk through shared memory, and may have to share its cores. */
const LOCAL_SETTINGS = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_btl_vader_single_copy_mechanism: 'none',
  OMPI_MCA_oob_tcp_if_include: '127.0.0.0/8',
  OMPI_MCA_plm_rsh_agent: 'false',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  OMPI_MCA_mpi_yield_when_idle: '1',
};

function explainDeath(log: string, program: string): Error {
  const [, rank, signal] =
    /process rank (\d+) .*?on signal \d+ \((.+?)\)/s.exec(log) ??
    /task (\d+): (Killed|Out Of Memory|Terminated)/.exec(log) ??
    [];
  const cause =
    rank === undefined
      ? `A rank or ${program} ended unexpectedly`
      : `Rank ${rank} died (${signal}${signal === 'Killed' ? ', most likely for lack of memory' : ''})`;
  return new Interrupted(
    `${cause}, and all ranks have been stopped. A run with --project has kept its steps: ` +
      `carry it on with "fissura resume", on any number of ranks.${rank === undefined ? `\n${log}` : ''}`.trim(),
  );
}

type Answers<Name extends keyof RankMethods> = Awaited<ReturnType<RankMethods[Name]>>[];

/** The ranks of one run. They all do each call, and end when this process does. */
export class Ranks {
  /** Told the solver's error after each iteration, where a call asks for that. */
  onIteration: ((error: number) => void) | undefined;
  readonly #program: string;
  readonly #isRemote: boolean;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncIterator<string, undefined>;
  readonly #ended: Promise<unknown>;
  #log = '';
  #hasJoined = false;

  constructor({ ranks, launcher, scratch }: ClusterOptions, threads: number) {
    const [program = '', ...flags] = launcher ?? ['mpirun', '-host', `localhost:${ranks}`];
    this.#program = program;
    this.#isRemote = launcher !== undefined;
    const settings = JSON.stringify({ scratch, threads, isRemote: this.#isRemote });
    const words = [process.execPath, '--expose-gc', entryPath('rank'), Buffer.from(settings).toString('hex')];
    this.#child = spawn(program, [...flags, '-n', String(ranks), ...words], {
      env: { ...SETTINGS, ...(!launcher && LOCAL_SETTINGS), ...process.env },
    });
    const note = launcherNote(scratch);
    if (this.#child.pid) writeFileSync(note, String(this.#child.pid));
    this.#ended = new Promise((resolve) => this.#child.once('close', resolve)).then(() =>
      rmSync(note, { force: true }),
    );
    this.#child.on('error', (error) => this.#note(error.message));
    this.#child.stderr.on('data', (text: Buffer) => this.#note(text.toString()));
    // A closed input means that the ranks have ended, and their output says why.
    this.#child.stdin.on('error', () => undefined);
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** Each rank's answer. */
  async call<Name extends keyof RankMethods>(
    name: Name,
    ...values: Parameters<RankMethods[Name]>
  ): Promise<Answers<Name>> {
    this.#child.stdin.write(`${encode([name, ...values], this.#isRemote)}\n`);
    for (;;) {
      const { value: text } = await this.#lines.next();
      if (text === undefined) return this.#fail(undefined);
      const start = text.indexOf(MARK);
      if (start < 0) {
        this.#note(`${text}\n`);
        continue;
      }
      const line = decode(text.slice(start + MARK.length)) as RankLine;
      if ('failure' in line) return this.#fail(line.failure);
      this.#hasJoined = true;
      if ('answers' in line) return line.answers as Answers<Name>;
      this.onIteration?.(line.error);
    }
  }

  /** Lets PETSc write its logs. */
  async leave(): Promise<void> {
    this.#child.stdin.write('null\n');
    await this.#ended;
  }

  stop(): void {
    this.#child.stdin.end();
  }

  #note(text: string): void {
    this.#log = (this.#log + text).slice(-LOG_TAIL);
  }

  async #fail(failure: string | undefined): Promise<never> {
    this.stop();
    await this.#ended;
    if (failure !== undefined) throw new Error(failure);
    if (this.#hasJoined) throw explainDeath(this.#log, this.#program);
    const remedy = this.#isRemote
      ? 'Check --launcher: it must start MPI programs, and pass its input on to rank 0.'
      : 'Install MPI ("sudo apt-get install openmpi-bin" on Debian), or name another program with --launcher.';
    throw new InputError(`${this.#program} could not start the ranks. ${remedy}\n${this.#log}`.trim());
  }
}
