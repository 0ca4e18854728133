/** The engine process: it does jobs of the table until its parent ends it. */
import { flushCompileCache } from 'node:module';
import { Socket } from 'node:net';
import { addon } from '../engine/addon.ts';
import { receive, send } from '../engine/channel.ts';
import { CHANNEL_FD, type Job, type Reply, type Request } from '../engine/protocol.ts';
import { JOBS, type JobKind } from '../jobs/table.ts';
import { InputError, Interrupted, messageOf } from '../study/errors.ts';

const channel = new Socket({ fd: CHANNEL_FD });
const reply = (message: Reply): Promise<void> => send(channel, message);

function replyFor(error: unknown): Reply {
  if (error instanceof InputError) return { type: 'refusal', message: error.message, key: error.key };
  if (error instanceof Interrupted) return { type: 'interruption', message: error.message };
  const message = /allocation failed/i.test(messageOf(error))
    ? 'The engine ran out of memory. Close other programs, or crop or bin the scan.'
    : messageOf(error);
  return { type: 'failure', message, stack: error instanceof Error ? error.stack : undefined };
}

(addon() as { exitWhenInputCloses: () => void }).exitWhenInputCloses();
for await (const { kind, input } of receive<Request>(channel)) {
  try {
    const job = (await JOBS[kind as JobKind]()) as Job<unknown>;
    const result = await job(input, (update) => reply({ type: 'update', update }));
    // The parent kills this process, so Node would never write the cache that NODE_COMPILE_CACHE asks for.
    flushCompileCache();
    await reply({ type: 'result', result });
  } catch (error) {
    await reply(replyFor(error));
  }
}
