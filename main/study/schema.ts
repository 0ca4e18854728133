import { z } from 'zod';
import { analysisSchema, solverSchema } from './analysis.ts';
import { conflictsOf } from './combinations.ts';
import { isRecord } from './keys.ts';
import { meshSchema } from './mesh.ts';
import { morphometrySchema } from './morphometry.ts';
import { valueAt } from './paths.ts';
import { phaseSchema } from './phase.ts';
import { prepareSchema } from './prepare.ts';
import { sourcedScanSchema } from './scan.ts';
import { scatterSchema } from './scatter.ts';
import { testSchema, type Test } from './test.ts';

/** Phases are stored as one byte a voxel, with 0 for void and 255 for what is outside the region. */
const MAX_PHASES = 254;

/** Edits, meshes, elastic zones and tables of results all refer to a phase by its name. */
function refuseTwins(phases: { name: string }[], context: z.RefinementCtx): void {
  phases.forEach(({ name }, index) => {
    if (phases.findIndex((other) => other.name === name) === index) return;
    const message = `Another phase is named ${JSON.stringify(name)}. Give each phase a name of its own.`;
    context.addIssue({ code: 'custom', path: [index, 'name'], message });
  });
}

const anyStudy = z.strictObject({
  name: z.string().min(1).optional().describe("Left out, the study file's name"),
  notes: z.string().max(100_000).optional().describe('Free text for the report; it changes no result'),
  scan: sourcedScanSchema.describe("The scan's files or a generated specimen, and the part of it to use"),
  prepare: prepareSchema.optional().describe('What is done to the scan before it is meshed'),
  phases: z
    .array(phaseSchema)
    .min(1)
    .max(MAX_PHASES)
    .superRefine(refuseTwins)
    .describe('The materials, and the scan values of each; other voxels are void'),
  morphometry: morphometrySchema.optional().describe('What to measure in the segmented scan'),
  mesh: meshSchema.default({ kind: 'voxel' }).describe('The finite elements'),
  test: testSchema
    .optional()
    .describe('How the specimen is held and loaded; all analyses but homogenisation need it'),
  analysis: analysisSchema.default({ kind: 'linear' }).describe('What is computed'),
  scatter: scatterSchema.optional().describe('Runs it many times with random materials or layouts'),
  solver: solverSchema.optional().describe('How the equations are solved'),
});

const lacksTest = (study: unknown): boolean =>
  isRecord(study) && study.test === undefined && valueAt(study, 'analysis.kind') !== 'homogenisation';

export const studySchema = anyStudy
  .refine((study) => !lacksTest(study), {
    path: ['test'],
    error: 'Missing. Give a group of keys in { }.',
    when: () => true,
  })
  .superRefine((study, context) => {
    for (const [key, message] of conflictsOf(study))
      context.addIssue({ code: 'custom', path: key.split('.'), message });
  });

/** One plain value that describes the whole way from the scan to the result, with its defaults filled in. */
export type Study = z.infer<typeof anyStudy>;
/** One that a test machine loads. */
export type TestedStudy = Study & { test: Test };
/** A study as users write it. */
export type StudyInput = z.input<typeof anyStudy>;

export const isTested = (study: Study): study is TestedStudy =>
  study.test !== undefined && study.analysis.kind !== 'homogenisation';

/** For what only a test has, such as a curve or a solver deck. */
export function tested(study: Study): TestedStudy {
  if (isTested(study)) return study;
  throw new Error('This study has no test.');
}

/** Measuring needs neither materials nor a test. */
export const studyToMeasureSchema = z.strictObject({
  ...anyStudy.shape,
  phases: z
    .array(phaseSchema.partial({ material: true }))
    .min(1)
    .max(MAX_PHASES)
    .superRefine(refuseTwins),
});

export type StudyToMeasure = z.infer<typeof studyToMeasureSchema>;
