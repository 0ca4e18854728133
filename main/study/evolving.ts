/** The settings of the analyses that change all elements in every step. */
import { z } from 'zod';
import { boxSchema } from './box.ts';

export const stopAtLoadFraction = z
  .number()
  .min(0)
  .lt(1)
  .optional()
  .describe('Stop when the load first falls under this share of the peak so far');

export const staysElastic = {
  phases: z.array(z.string()).optional().describe('By name'),
  regions: z.array(boxSchema).optional().describe('Boxes that stay elastic'),
};

export const phaseFieldSchema = z.strictObject({
  kind: z.literal('phase-field'),
  model: z
    .enum(['AT2', 'AT1', 'cohesive'])
    .default('AT2')
    .describe('AT2 and AT1 need Gf, and their strength follows from the length. cohesive honours ft and Gf'),
  length: z
    .number()
    .positive()
    .optional()
    .describe('The width over which a crack is smeared, in mm; left out, two voxels'),
  split: z
    .enum(['spectral', 'volumetric', 'rankine'])
    .optional()
    .describe('The part of the energy that drives a crack; left out, spectral, or rankine if cohesive'),
  softening: z.enum(['linear', 'hordijk']).default('linear').describe('Of the cohesive model'),
  increment: z
    .number()
    .min(0.005)
    .max(0.3)
    .default(0.1)
    .describe('The most by which the damage, which runs from 0 to 1, grows anywhere in a step'),
  precracks: z.array(boxSchema).optional().describe('Boxes that are cracked from the start'),
  maxSteps: z.int().positive().optional().describe('The run ends after this many steps'),
  stopAtLoadFraction,
  elastic: z.strictObject(staysElastic).optional().describe('What takes no damage'),
});

const inSteps = {
  steps: z.int().min(1).max(100_000).default(40).describe("Equal steps up to the test's load"),
  unload: z.boolean().default(false).describe('Then takes the load off, to find the permanent displacement'),
};

export const plasticitySchema = z.strictObject({ kind: z.literal('plasticity'), ...inSteps });

/** The defaults are those of Charlebois, Jirásek and Zysset (2010) for vertebrae. */
export const crushingSchema = z.strictObject({
  kind: z.literal('crushing'),
  bone: z.string().optional().describe('The phase that crushes, by name; left out, the first'),
  cell: z.number().positive().default(1.312).describe('About the edge of an element, in mm'),
  radius: z.number().min(0).default(3.936).describe('Damage follows the plastic strain within this, in mm'),
  ...inSteps,
  volumeFraction: z
    .number()
    .gt(0)
    .max(1)
    .optional()
    .describe('Of the bone phase, where the scan does not resolve its pores; left out, 1'),
  fabric: z
    .tuple([z.number().positive(), z.number().positive(), z.number().positive()])
    .optional()
    .describe('One fabric along x, y and z, in place of the measured ones'),
  constants: z
    .strictObject({
      densityPower: z.number().min(1).max(4).default(2.5).describe('Of the volume fraction (k and p)'),
      stiffnessPower: z.number().min(0).max(3).default(1.88).describe('Of the fabric, in the moduli (l)'),
      strengthPower: z.number().min(0).max(3).default(0.86).describe('Of the fabric, in the strengths (q)'),
      interaction: z
        .number()
        .gt(-1)
        .max(0.5)
        .default(0.34)
        .describe('Of normal stresses in compression (chi)'),
      hardening: z.number().min(0).default(6).describe('What the yield stresses gain in the end (sigma H)'),
      hardeningRate: z.number().positive().default(37.5).describe('With the plastic strain (s)'),
      greatestDamage: z.number().min(0).max(0.99).default(0.6).describe('The stiffness lost in the end (Dc)'),
      damageRate: z.number().positive().default(22.5).describe('With the plastic strain (a)'),
      overlap: z.number().min(1).max(3).default(1.5).describe('The weight of the nonlocal strain (m)'),
    })
    .prefault({})
    .describe("The rest of the bone's law. Its material has E, nu, ft and fc for bone without pores"),
});

export const remodellingSchema = z.strictObject({
  kind: z.literal('remodelling'),
  stimulus: z.number().positive().default(0.001).describe('The stimulus at which bone is at rest, in MPa'),
  bone: z.string().optional().describe('The phase that adapts, by name; left out, the first'),
  modulusPower: z
    .number()
    .min(1)
    .max(4)
    .default(2)
    .describe('The modulus is E times the density to this (n)'),
  stimulusPower: z
    .number()
    .min(1)
    .max(8)
    .default(3)
    .describe('The stimulus is the strain energy density over the density to this (m)'),
  leastDensity: z.number().min(0.01).max(1).default(0.05).describe('As a share of that at the modulus E'),
  greatestDensity: z.number().min(1).max(10).default(2).describe('Likewise'),
  rate: z.number().min(0.01).max(1).default(0.1).describe('The largest relative change of density in a step'),
  settledAt: z
    .number()
    .min(1e-5)
    .max(0.1)
    .default(0.001)
    .describe('It has settled when no density would change by more than this share'),
  maxSteps: z.int().positive().default(300).describe('It is an error if it has not settled by then'),
});

export type PhaseFieldSettings = z.infer<typeof phaseFieldSchema>;
export type PlasticitySettings = z.infer<typeof plasticitySchema>;
export type CrushingSettings = z.infer<typeof crushingSchema>;
export type RemodellingSettings = z.infer<typeof remodellingSchema>;

export const splitOf = ({ split, model }: PhaseFieldSettings): NonNullable<typeof split> =>
  split ?? (model === 'cohesive' ? 'rankine' : 'spectral');

/** A value for each step. */
export interface Remodelling {
  meanDensity: number[];
  /** The largest relative change that the step's stimulus called for. */
  imbalance: number[];
}
