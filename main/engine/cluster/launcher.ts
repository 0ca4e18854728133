/** Lets the command end a launcher that the engine started, since a cancel kills the engine outright. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const POLL_MS = 10;
/** Ranks that run end by themselves when their input closes. A launcher that still waits for its turn does not. */
const STEPS = [
  { signal: 0, patienceMs: 1500 },
  { signal: 'SIGTERM', patienceMs: 3000 },
] as const;

/** The file that has the launcher's process id while it lives. */
export const launcherNote = (scratch: string): string => join(scratch, 'launcher');

export async function endLauncher(scratch: string): Promise<void> {
  const pid = Number(await readFile(launcherNote(scratch), 'utf8').catch(() => ''));
  if (!pid) return;
  try {
    for (const { signal, patienceMs } of STEPS) {
      process.kill(pid, signal);
      for (let waited = 0; waited < patienceMs; waited += POLL_MS) {
        await setTimeout(POLL_MS);
        process.kill(pid, 0);
      }
    }
  } catch {
    // There is no such process any more.
  }
}
