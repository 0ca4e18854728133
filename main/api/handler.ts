import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { getMimeType } from 'hono/utils/mime';
import { installPath } from '../engine/install.ts';
import { Cancelled, InputError, messageOf } from '../study/errors.ts';
import type { Procedure } from './procedure.ts';
import { PROCEDURES } from './procedures.ts';
import { encode, TASKS_ENDED, type Failure } from './shared/wire.ts';
import type { Workspace } from './workspace.ts';

export type Handler = (request: Request) => Response | Promise<Response>;

const MAX_REQUEST_BYTES = 16 * 2 ** 20;

const HEADERS = {
  // Styles may be inline because the component library writes its own; scripts may not.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
    "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

function failure(error: unknown): Response {
  const reply = (body: Failure, status: number): Response => Response.json(body, { status });
  const message = messageOf(error);
  if (error instanceof InputError) return reply({ kind: 'input', message, key: error.key }, 400);
  return error instanceof Cancelled
    ? reply({ kind: 'cancelled', message }, 409)
    : reply({ kind: 'failure', message }, 500);
}

/** Left without a type, the bytes are taken for text, which a browser's inspector decodes on the window's thread. */
function replyWith(value: unknown): Response {
  return new Response(encode(value), { headers: { 'Content-Type': 'application/octet-stream' } });
}

/** The window's files and its API, under the path `base`. Both hosts mount this and nothing else. */
export function createHandler(workspace: Workspace, base = ''): Handler {
  const app = new Hono().basePath(base);
  app.onError(failure);
  app.use(async (context, next) => {
    await next();
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    context.header(TASKS_ENDED, String(workspace.tasksEnded));
  });

  const onError = (): Response => failure(new InputError('The request is too large.'));
  app.use('/api/*', bodyLimit({ maxSize: MAX_REQUEST_BYTES, onError }));
  for (const [name, call] of Object.entries(PROCEDURES) as [string, Procedure<unknown, unknown>][]) {
    app.post(`/api/${name}`, async ({ req }) => {
      const input: unknown = await req.json().catch(() => undefined);
      return replyWith(await call(input, { workspace, signal: req.raw.signal }));
    });
  }

  app.post('/drop', async ({ req }) => {
    await workspace.drop.receive(req.query('name') ?? '', req.raw.body);
    return replyWith(null);
  });

  async function file(...parts: string[]): Promise<Response> {
    const path = installPath('dist', 'renderer', ...parts);
    const content = await readFile(path).catch(() => null);
    if (!content)
      return new Response('Not found. If this is the whole window, run "npm run build".', { status: 404 });
    return new Response(content, {
      headers: { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' },
    });
  }
  app.get('/assets/:name{[\\w-]+\\.\\w+}', ({ req }) => file('assets', req.param('name')));
  app.get('/index.html', () => file('index.html'));

  return (request) => app.fetch(request);
}
