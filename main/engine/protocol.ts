/** The file descriptor of the engine's channel. Its standard input only tells it that the parent lives. */
export const CHANNEL_FD = 3;

/** Work for the engine process. Its input, updates and result are JSON values that may hold typed arrays. */
export type Job<Input = never, Update = unknown, Result = unknown> = (
  input: Input,
  emit: (update: Update) => Promise<void>,
) => Result | Promise<Result>;

export interface Request {
  kind: string;
  input: unknown;
}

export type Reply =
  | { type: 'update'; update: unknown }
  | { type: 'result'; result: unknown }
  | { type: 'refusal'; message: string; key: string | undefined }
  | { type: 'interruption'; message: string }
  | { type: 'failure'; message: string; stack: string | undefined };
