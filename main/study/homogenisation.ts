/** The settings of a homogenisation, and what it finds. */
import { z } from 'zod';
import type { Vec3 } from './geometry.ts';

export const TENSOR = ['xx', 'yy', 'zz', 'yz', 'xz', 'xy'] as const;
export const PROPERTIES = ['stiffness', 'conductivity', 'expansion', 'permeability'] as const;
export type Property = (typeof PROPERTIES)[number];

/** The mean strain under which the fields are given. */
export const SHOWN_STRAIN = 0.01;

export const homogenisationSchema = z.strictObject({
  kind: z.literal('homogenisation'),
  boundary: z
    .enum(['periodic', 'displacement', 'traction'])
    .default('periodic')
    .describe(
      'periodic for a cell that repeats; displacement bounds the stiffness from above, traction from below',
    ),
  margin: z
    .number()
    .min(0)
    .max(0.4)
    .optional()
    .describe('With displacement boundaries: the share of the cell at each face that the averages leave out'),
  find: z
    .array(z.enum(PROPERTIES))
    .min(1)
    .default(['stiffness'])
    .describe(
      'What to find. Conductivity and expansion need those of every material; the fluid flows in the void',
    ),
  sizes: z
    .int()
    .min(2)
    .max(12)
    .optional()
    .describe('Repeats it on this many cells about the centre, in even steps up to the whole'),
  fields: z
    .enum(TENSOR)
    .default('zz')
    .describe('The fields are those under a mean strain of 1% in this component'),
});

export type HomogenisationSettings = z.infer<typeof homogenisationSchema>;
export type Boundary = HomogenisationSettings['boundary'];

/** Row by row. */
export type Rows = number[][];

/** Null where nothing carries that load. Shear moduli and Poisson's ratios run yz, xz, xy. */
export interface Constants {
  E: (number | null)[];
  G: (number | null)[];
  /** The shortening along the second axis, over the stretch along the first. */
  nu: (number | null)[];
}

export interface Orthotropy {
  /** In degrees: turning x, y and z about x, then y, then z brings them onto the material's axes. */
  angles: Vec3;
  /** The squared norm of the entries that an orthotropic tensor lacks, over that of the rest. */
  defect: number;
  /** The same in the model's own axes. */
  unturnedDefect: number;
  stiffnessTensor: Rows;
  constants: Constants;
}

export interface Bounds {
  reuss: number;
  /** Hashin and Shtrikman's, where all phases are isotropic. */
  lower?: number;
  result: number;
  upper?: number;
  voigt: number;
}

/** What one cell has of the properties that were asked for. All but the first are 3 x 3. */
export interface CellProperties {
  /** In mm. */
  size: Vec3;
  solidFraction: number;
  stiffnessTensor?: Rows;
  /** In W/(m K), 1/K and mm2. */
  conductivity?: Rows;
  expansion?: Rows;
  permeability?: Rows;
}

export interface Homogenisation extends Omit<CellProperties, 'stiffnessTensor'> {
  boundary: Boundary;
  /** In mm, where a margin was left out. */
  innerBox?: Vec3;
  /** The components of the mean stress that no path through the solid carries. */
  uncarried: (typeof TENSOR)[number][];
  constants?: Constants;
  /** These two need a solid that carries every load. */
  compliance?: Rows;
  orthotropy?: Orthotropy;
  bounds: Partial<Record<'bulkModulus' | 'shearModulus' | 'youngsModulus' | 'conductivity', Bounds>>;
  /** From the smallest cell to the whole. */
  sizes?: CellProperties[];
}
