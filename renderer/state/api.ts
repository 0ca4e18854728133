import { ref } from 'vue';
import type { Api } from '../../main/api/procedures.ts';
import { decode, TASKS_ENDED, type Failure } from '../../main/api/shared/wire.ts';
import { Cancelled, InputError } from '../../main/study/errors.ts';

/** Browsers refuse to keep a request of over 64 KiB alive, and a study with brush strokes may be larger. */
const KEEPALIVE_CHARACTERS = 60_000;
const SAVES = ['saveStudy', 'describeSpecimen'];

/** The tasks up to this id are over. A task's own reply tells that before the status does. */
export const tasksEnded = ref(0);

/** Sends a request to the host, and gives its reply or throws its failure. */
export async function post(route: string, request: RequestInit): Promise<unknown> {
  const response = await fetch(route, { method: 'POST', ...request }).catch(() => {
    throw request.signal?.aborted ? new Cancelled() : new Error('Fissura does not answer. Start it again.');
  });
  tasksEnded.value = Math.max(tasksEnded.value, Number(response.headers.get(TASKS_ENDED)));
  if (response.ok) return decode(await response.arrayBuffer());
  const { kind, message, key } = (await response.json()) as Failure;
  if (kind === 'cancelled') throw new Cancelled();
  throw kind === 'input' ? new InputError(message, key) : new Error(message);
}

function call(name: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
  const body = JSON.stringify(input);
  // A last edit is saved even as the window closes.
  const keepalive =
    SAVES.includes(name) && document.visibilityState === 'hidden' && body.length < KEEPALIVE_CHARACTERS;
  return post(`api/${name}`, { signal, headers: { 'Content-Type': 'application/json' }, body, keepalive });
}

/** The procedures of main/api, as functions. */
export const api = new Proxy({} as Api, {
  get: (_target, name: string) => (input: unknown, signal?: AbortSignal) => call(name, input, signal),
});
