import { z } from 'zod';
import { triple } from './box.ts';

/** Single precision must hold a modulus, its products and the trace that a broken element keeps. */
export const GREATEST_MODULUS = 1e12;
const modulus = z.number().min(1e-9).max(GREATEST_MODULUS);
const optional = z.number().positive().optional();

const orthotropic = z.strictObject({
  E2: modulus.describe("Young's modulus in MPa along axis 2"),
  E3: modulus.describe("Young's modulus in MPa along axis 3"),
  G23: modulus.describe('Shear modulus in MPa between axes 2 and 3'),
  G13: modulus.describe('Shear modulus in MPa between axes 1 and 3'),
  G12: modulus.describe('Shear modulus in MPa between axes 1 and 2'),
  nu23: z.number().describe('The shortening along 3 over the stretch along 2'),
  nu13: z.number().describe('The shortening along 3 over the stretch along 1'),
  angles: triple
    .optional()
    .describe('In degrees: turning x, y and z about x, then y, then z brings them onto axes 1, 2 and 3'),
});

export const ORTHOTROPIC_KEYS = ['E2', 'E3', 'G23', 'G13', 'G12', 'nu23', 'nu13'] as const;

/** Whether every strain takes energy. */
function isStable({
  E,
  nu,
  orthotropic: given,
}: {
  E: number;
  nu: number;
  orthotropic?: z.infer<typeof orthotropic> | undefined;
}): boolean {
  if (!given) return true;
  const { E2, E3, nu23, nu13 } = given;
  const [a, b, c] = [nu * Math.sqrt(E2 / E), nu13 * Math.sqrt(E3 / E), nu23 * Math.sqrt(E3 / E2)];
  return Math.abs(a) < 1 && 1 - a ** 2 - b ** 2 - c ** 2 - 2 * a * b * c > 1e-6;
}

export const materialSchema = z
  .strictObject({
    E: modulus.describe("Young's modulus in MPa"),
    nu: z.number().gt(-1).lt(0.5).describe("Poisson's ratio"),
    ft: optional.describe('Tensile strength in MPa'),
    Gf: optional.describe('Fracture energy in N/mm'),
    fc: optional.describe('Compressive strength in MPa, for crushing and the tension-compression criterion'),
    Gc: optional.describe('Crushing energy in N/mm, for the tension-compression criterion'),
    yieldStress: optional.describe('Von Mises yield stress in MPa, for plasticity'),
    hardening: z
      .number()
      .min(0)
      .optional()
      .describe('What the yield stress gains with the plastic strain, in MPa'),
    density: z.number().min(0).optional().describe('In kg/m3, for the self-weight'),
    conductivity: modulus.optional().describe('In W/(m K), for homogenisation'),
    expansion: z.number().optional().describe('The linear thermal expansion in 1/K, for homogenisation'),
    orthotropic: orthotropic
      .optional()
      .describe(
        'Further constants. E is then the modulus along axis 1, and nu the shortening along 2 over the stretch along 1',
      ),
  })
  .refine(isStable, {
    path: ['orthotropic', 'nu13'],
    error:
      "No stable material has these Poisson's ratios with these moduli. Lower them, and check the order of their axes.",
  });

export type Material = z.infer<typeof materialSchema>;
