/** The settings of a Monte Carlo run, and what it finds. */
import { z } from 'zod';
import type { NumberKey } from './format.ts';

export const scatterSchema = z.strictObject({
  property: z
    .enum(['E', 'ft', 'Gf', 'none'])
    .default('E')
    .describe('What varies from place to place. Strengths and energies scale with E'),
  distribution: z
    .enum(['lognormal', 'gaussian'])
    .default('lognormal')
    .describe("Its mean is the phase's value"),
  cov: z.number().min(0).max(1).default(0.1).describe('Its standard deviation over its mean'),
  correlationLength: z
    .number()
    .positive()
    .optional()
    .describe('The distance in mm at which the correlation has fallen to 1/e'),
  phases: z.array(z.string()).min(1).optional().describe('Those in which it varies, by name; left out, all'),
  layouts: z.boolean().default(false).describe('Generates the specimen anew for each sample'),
  samples: z.int().min(5).max(100_000).default(100).describe('How many times the study is run'),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31)
    .default(1)
    .describe('Another seed gives other samples'),
  load: z.number().positive().optional().describe('Gives the probability of failure under this load, in N'),
});

export type ScatterSettings = z.infer<typeof scatterSchema>;

/** Intervals have a confidence of 95%. */
export interface Spread {
  mean: number;
  meanInterval: [number, number];
  deviation: number;
  cov: number;
  p5: number;
  median: number;
  p95: number;
  /** One a sample. */
  values: number[];
}

export interface Scatter extends Partial<Record<NumberKey, Spread>> {
  samples: number;
  /** The force at each displacement: its mean, and the 5th and 95th percentiles. */
  curve?: Record<'displacement' | 'mean' | 'p5' | 'p95', number[]>;
  failure?: { load: number; by: NumberKey; failed: number; probability: number; interval: [number, number] };
}
