/** A study packed for a cluster that Slurm runs. */
import { z } from 'zod';
import { CLUSTER_METHODS } from './cluster.ts';

/** What a job's folder holds. */
export const JOB_FILES = {
  ticket: 'fissura-job.json',
  study: 'study.json',
  scan: 'scan.nrrd',
  mask: 'mask.nrrd',
  script: 'job.sh',
  project: 'results.fissura',
  results: 'results',
} as const;

const count = (most: number): z.ZodInt => {
  const error = `Give a whole number from 1 to ${most}.`;
  return z.int(error).min(1, error).max(most, error);
};

const amount = (most: number, example: string): z.ZodNumber => {
  const error = `Give a number above 0 and up to ${most}, such as ${example}.`;
  return z.number(error).positive(error).max(most, error);
};

/** sbatch reads spaces, quotes, backslashes and # in its own way, and a new line would start a command. */
const slurmName = z
  .string()
  .regex(
    /^\w[\w.,:@+/-]*$/,
    'Give the name as Slurm has it: letters, digits and _ . , : @ + / -, without spaces.',
  );

export const jobSchema = z
  .object({
    ranks: count(100_000),
    nodes: count(100_000).optional(),
    hours: amount(8760, '12 or 0.5'),
    /** In GB for each rank. */
    memory: amount(100_000, '2').optional(),
    partition: slurmName.optional(),
    account: slurmName.optional(),
    /** In place of the study's `solver.onRanks`. */
    method: z.enum(CLUSTER_METHODS).optional(),
  })
  .refine(({ ranks, nodes = 1 }) => nodes <= ranks, {
    path: ['nodes'],
    error: 'Each node needs a rank. Give no more nodes than ranks.',
  });

export type JobSettings = z.infer<typeof jobSchema>;

/** What is wrong with each setting as it was typed. */
export function jobProblems(typed: unknown): Partial<Record<keyof JobSettings, string>> {
  const issues = jobSchema.safeParse(typed).error?.issues ?? [];
  return Object.fromEntries(issues.map(({ path, message }) => [String(path[0]), message]));
}

/** What became of a job's run in the project. */
export interface ImportedRun {
  studyId: number;
  runId: number;
  /** `updated` takes the place of an earlier import, which the job has since gone on from. */
  change: 'added' | 'updated' | 'none';
  finished: boolean;
}

export function importedSentence({ runId, change, finished }: ImportedRun): string {
  if (change === 'none') return `The project has these results already, as run ${runId}.`;
  const place = change === 'updated' ? ', in place of an earlier import' : '';
  const rest = finished ? '' : ' It has not finished: submit the job again, or resume the run here.';
  return `Imported the job's results as run ${runId}${place}.${rest}`;
}
