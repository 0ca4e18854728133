/** The file by which a job's folder finds its way back to the study that it was exported from. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { JOB_FILES } from '../study/cluster-job.ts';
import { InputError } from '../study/errors.ts';
import { studySchema } from '../study/schema.ts';

const ticketSchema = z.object({
  /** Ids repeat from project to project; with the time at which the study was made, they do not. */
  studyId: z.int(),
  studyCreatedAt: z.string(),
  /** As the project would have run it. */
  study: studySchema,
  settings: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
  scanDigest: z.string(),
});

export type Ticket = z.infer<typeof ticketSchema>;

export function readTicket(folder: string): Ticket {
  const path = join(folder, JOB_FILES.ticket);
  if (!existsSync(path)) {
    throw new InputError(
      existsSync(folder)
        ? `${folder} is not a job's folder: it has no ${JOB_FILES.ticket}. Choose the folder that holds ${JOB_FILES.script}.`
        : `There is no folder ${folder}. Check the path.`,
    );
  }
  try {
    return ticketSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    throw new InputError(
      `${path} is damaged or cannot be read. Copy it again from the job as it was exported.`,
    );
  }
}
