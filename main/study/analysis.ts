import { z } from 'zod';
import { CLUSTER_METHODS } from './cluster.ts';
import { DEVICES } from './result.ts';
import {
  crushingSchema,
  phaseFieldSchema,
  plasticitySchema,
  remodellingSchema,
  staysElastic,
  stopAtLoadFraction,
} from './evolving.ts';
import { homogenisationSchema } from './homogenisation.ts';

/** Pistoia's criterion: a bone fails when this share of it exceeds this strain. */
export const PISTOIA = { fraction: 0.02, strain: 0.007 };

const linear = z.strictObject({
  kind: z.literal('linear'),
  statistics: z
    .boolean()
    .optional()
    .describe('Adds forces and moments, load sharing, section forces, and statistics of the fields by phase'),
  pistoia: z
    .strictObject({
      fraction: z
        .number()
        .gt(0)
        .lt(1)
        .default(PISTOIA.fraction)
        .describe('The share of the solid that is overstrained at failure'),
      strain: z
        .number()
        .positive()
        .default(PISTOIA.strain)
        .describe('The energy-equivalent strain that it exceeds'),
    })
    .optional()
    .describe("Other parameters for Pistoia's failure load"),
});

const anyDamage = {
  stopAtLoadFraction,
  elastic: z
    .strictObject({
      ...staysElastic,
      grow: z
        .boolean()
        .default(false)
        .describe('Let an elastic element crack after all when it reaches its strength'),
    })
    .optional()
    .describe('What stays elastic: it keeps no history and is not searched'),
};

const sla = z.strictObject({
  kind: z.literal('sla'),
  law: z
    .enum(['geometric', 'ripple'])
    .default('geometric')
    .describe('geometric divides the modulus at each tooth; ripple swings evenly about the softening curve'),
  softening: z
    .enum(['linear', 'bilinear', 'exponential', 'hordijk'])
    .default('linear')
    .describe('In tension'),
  teeth: z.int().min(1).max(250).optional().describe('Left out, chosen to suit the element size'),
  reduction: z
    .number()
    .min(1.05)
    .max(1000)
    .default(2)
    .describe('The factor by which each geometric tooth divides the modulus'),
  criterion: z
    .enum(['rankine', 'von-mises', 'tension-compression'])
    .default('rankine')
    .describe('tension-compression adds crushing, with fc and Gc, to rankine'),
  cracks: z
    .enum(['isotropic', 'orthotropic'])
    .default('isotropic')
    .describe(
      'orthotropic fixes a crack in the direction in which it began, and keeps the stiffness along it',
    ),
  band: z
    .number()
    .min(0)
    .max(0.5)
    .optional()
    .describe('Elements within this share of the most critical one fail in the same solve; 0 is exact'),
  maxEvents: z.int().positive().optional().describe('The run ends after this many events'),
  ...anyDamage,
});

const steppedDamage = z.strictObject({
  kind: z.literal('isotropic-damage'),
  steps: z.int().min(1).max(100_000).default(100).describe('Equal steps of displacement'),
  ...anyDamage,
});

export const analysisSchema = z.discriminatedUnion('kind', [
  linear,
  sla,
  steppedDamage,
  phaseFieldSchema,
  plasticitySchema,
  crushingSchema,
  remodellingSchema,
  homogenisationSchema,
]);

export const solverSchema = z.strictObject({
  device: z
    .enum(DEVICES)
    .default('auto')
    .describe('auto takes a GPU where a short trial shows it to be faster'),
  method: z.enum(['multigrid', 'jacobi']).default('multigrid').describe('jacobi is a slow, plain reference'),
  onRanks: z
    .enum(CLUSTER_METHODS)
    .optional()
    .describe(
      'The method of a run with --ranks. Left out, multigrid on voxels and algebraic on a hybrid mesh',
    ),
  tolerance: z
    .number()
    .min(1e-10)
    .max(1e-2)
    .optional()
    .describe('The relative error of the displacements in the energy norm'),
});

export type Analysis = z.infer<typeof analysisSchema>;
export type LinearSettings = z.infer<typeof linear>;
export type SlaSettings = z.infer<typeof sla>;
export type SolverSettings = z.infer<typeof solverSchema>;
export type SteppedSettings = z.infer<typeof steppedDamage>;
export type DamageSettings = SlaSettings | SteppedSettings;

/** Whether it weakens elements one by one, and logs each event. */
export const isDamage = (analysis: Analysis): analysis is DamageSettings =>
  analysis.kind === 'sla' || analysis.kind === 'isotropic-damage';

type Kinded = { kind: unknown } | undefined;
const isAmong =
  (...kinds: Analysis['kind'][]) =>
  (analysis: Kinded): boolean =>
    kinds.some((kind) => kind === analysis?.kind);

export const hasCracks = isAmong('sla', 'isotropic-damage', 'phase-field', 'crushing');
export const yields = isAmong('plasticity', 'crushing');
/** Whether its steps are the points of a load curve. */
export const hasCurve = (analysis: Kinded): boolean => hasCracks(analysis) || yields(analysis);
export const hasSteps = (analysis: Kinded): boolean => hasCurve(analysis) || analysis?.kind === 'remodelling';
