import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Duplex } from 'node:stream';
import { Cancelled, InputError, Interrupted } from '../study/errors.ts';
import { receive, send } from './channel.ts';
import { entryPath } from './install.ts';
import { CHANNEL_FD, type Reply, type Request } from './protocol.ts';

export interface JobControl<Update> {
  /** Aborting ends the engine at once, and the job rejects with Cancelled. */
  signal?: AbortSignal | undefined;
  /** The engine is held back until this resolves. If it throws, so does the job. */
  onUpdate?: ((update: Update) => void | Promise<void>) | undefined;
}

interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

const LOG_TAIL = 4000;
/** Fields live outside the JavaScript heap, so a small young generation costs no time and saves memory. */
const NODE_FLAGS = ['--max-semi-space-size=2', '--expose-gc'];

/** Electron's runtime cannot hold the engine's arrays, so there the package's own Node runs it. */
function nodePath(): string {
  if (!process.versions.electron) return process.execPath;
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  return join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
}

function explainDeath({ code, signal }: Exit, log: string): Error {
  // Ctrl-C reaches every process of the terminal, and the engine may be the first to go.
  if (signal === 'SIGINT') return new Cancelled();
  const remedy = 'Close other programs, or crop or bin the scan.';
  if (/out of memory|bad_alloc/i.test(log)) return new Error(`The engine ran out of memory. ${remedy}`);
  if (signal === 'SIGKILL') {
    return new Interrupted(
      `The engine was killed, most likely because the computer ran out of memory. ${remedy}`,
    );
  }
  if (signal === 'SIGTERM' || signal === 'SIGHUP')
    return new Interrupted('Another program ended the engine.');
  const cause = signal ?? `exit status ${String(code)}`;
  return new Error(
    `The engine stopped unexpectedly (${cause}). Run again, and report it if it recurs.\n${log}`.trim(),
  );
}

/** A broken channel means that the engine died, and its exit says why. */
const broken = (): undefined => undefined;

/** A process that does jobs, one at a time, until it is closed. */
export class Engine {
  readonly #child = spawn(nodePath(), [...NODE_FLAGS, entryPath('worker')], {
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  readonly #channel = (this.#child.stdio[CHANNEL_FD] as Duplex).on('error', broken);
  readonly #replies = receive<Reply>(this.#channel);
  readonly #exit = new Promise<Exit>((resolve) => {
    this.#child.once('close', (code, signal) => resolve({ code, signal }));
  });
  #log = '';

  constructor() {
    const note = (text: Buffer | Error): void => {
      this.#log = (this.#log + text.toString()).slice(-LOG_TAIL);
    };
    this.#child.on('error', note).stderr?.on('data', note);
  }

  get alive(): boolean {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }

  async call(request: Request, { signal, onUpdate }: JobControl<unknown>): Promise<unknown> {
    const kill = (): void => void this.#child.kill('SIGKILL');
    signal?.addEventListener('abort', kill);
    try {
      await send(this.#channel, request).catch(broken);
      for (;;) {
        const reply = (await this.#replies.next().catch(broken))?.value;
        if (signal?.aborted) throw new Cancelled();
        if (!reply) throw explainDeath(await this.#exit, this.#log);
        if (reply.type === 'result') return reply.result;
        if (reply.type === 'refusal') throw new InputError(reply.message, reply.key);
        if (reply.type === 'interruption') throw new Interrupted(reply.message);
        if (reply.type === 'failure') throw new Error(reply.message, { cause: reply.stack });
        await onUpdate?.(reply.update);
      }
    } finally {
      signal?.removeEventListener('abort', kill);
    }
  }

  async close(): Promise<void> {
    this.#child.kill('SIGKILL');
    this.#channel.destroy();
    await this.#exit;
  }
}

/** Does one job in a new engine process, which is gone when this settles. `runJob` is its typed form. */
export async function callEngine(request: Request, control: JobControl<unknown>): Promise<unknown> {
  if (control.signal?.aborted) throw new Cancelled();
  const engine = new Engine();
  try {
    return await engine.call(request, control);
  } finally {
    await engine.close();
  }
}
