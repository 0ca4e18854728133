import { existsSync } from 'node:fs';
import { z } from 'zod';
import { writeWhole } from '../../export/output.ts';
import type { MeshInput } from '../../jobs/engine/mesh.ts';
import type { ResidentEngine } from '../../jobs/resident.ts';
import { triple } from '../../study/box.ts';
import { InputError } from '../../study/errors.ts';
import { AXES, axisIndex } from '../../study/geometry.ts';
import { parseStudy, parseStudyToMeasure } from '../../study/parse.ts';
import { FIELDS, type FieldName } from '../../study/result.ts';
import { id, path, procedure } from '../procedure.ts';
import { threads } from '../threads.ts';
import type { Workspace } from '../workspace.ts';

const index = z.int().nonnegative();
const voxel = z.tuple([index, index, index]);
/** With a step, the state is rebuilt from the run's log; -1 is the unloaded specimen. */
const state = { runId: id, step: z.int().min(-1).optional() };
const field = z.object({
  name: z.enum(Object.keys(FIELDS) as FieldName[]),
  component: index.max(5).nullable(),
});

export const slicePlace = { axis: z.enum(AXES), index, box: z.object({ from: voxel, to: voxel }).optional() };
export const volumeDetail = { edge: z.int().min(2).max(512), range: z.tuple([z.number(), z.number()]) };
export const cut = z
  .object({
    clips: z
      .array(z.object({ normal: triple, at: z.number() }))
      .max(6)
      .default([]),
    hidden: z.array(index.max(255)).default([]),
    maxFaces: z.int().min(100).max(2_000_000).default(300_000),
  })
  .prefault({});

function engineFor({ step }: { step?: number | undefined }, workspace: Workspace): ResidentEngine {
  return step === undefined ? workspace.viewer : workspace.rebuilder;
}

function toMesh({ scanId, study }: { scanId: number; study: unknown }, { project }: Workspace): MeshInput {
  return { study: parseStudyToMeasure(study), source: { project: project.path, scanId } };
}

export const viewProcedures = {
  slice: procedure({ scanId: id, ...slicePlace }, (input, { workspace: { viewer, project } }) =>
    viewer.run('viewSlice', { ...input, project: project.path }),
  ),

  /** It reads the whole scan, so it has an engine of its own and the slices need not wait. */
  volume: procedure({ scanId: id, ...volumeDetail }, (input, { workspace: { previewers, project } }) =>
    previewers.volume.run(input, 'viewVolume', { ...input, project: project.path }),
  ),

  specimen: procedure({ scanId: id, study: z.unknown(), cut }, ({ scanId, study, cut }, { workspace }) => {
    const subject = { study: parseStudy(study), source: { project: workspace.project.path, scanId } };
    return workspace.previewers.specimen.run(subject, 'previewSpecimen', { ...subject, cut });
  }),

  mesh: procedure({ scanId: id, study: z.unknown() }, (draft, { workspace }) => {
    const subject = toMesh(draft, workspace);
    return workspace.previewers.specimen.run(subject, 'viewMesh', subject);
  }),

  meshSurface: procedure(
    { scanId: id, study: z.unknown(), cut, under: z.number().optional() },
    ({ cut, under, ...draft }, { workspace }) => {
      const subject = toMesh(draft, workspace);
      return workspace.previewers.specimen.run(subject, 'viewMeshSurface', { ...subject, cut, under });
    },
  ),

  surface: procedure(
    { ...state, cut, field: field.optional(), deformed: z.boolean().optional() },
    (input, { workspace }) =>
      engineFor(input, workspace).run('viewSurface', { ...input, project: workspace.project.path, threads }),
  ),

  probe: procedure({ ...state, site: index }, (input, { workspace }) =>
    engineFor(input, workspace).run('viewProbe', { ...input, project: workspace.project.path, threads }),
  ),

  xray: procedure({ ...state, axis: z.enum(AXES) }, ({ axis, ...input }, { workspace }) =>
    engineFor(input, workspace).run('viewXray', {
      ...input,
      along: axisIndex(axis),
      project: workspace.project.path,
      threads,
    }),
  ),

  curve: procedure({ runId: id, from: index }, (input, { workspace: { viewer, project } }) =>
    viewer.run('viewCurve', { ...input, project: project.path }),
  ),

  crack: procedure(
    { runId: id, steps: index, least: z.number(), cut },
    (input, { workspace: { viewer, project } }) =>
      viewer.run('viewCrack', { ...input, project: project.path }),
  ),

  /** Returns the file's path. Only a name that the user has seen in full may replace a file. */
  savePicture: procedure({ path, png: z.string().startsWith('iVBORw0KGgo') }, async ({ path, png }) => {
    const file = /\.png$/i.test(path) ? path : `${path}.png`;
    if (file !== path && existsSync(file))
      throw new InputError(`${file} exists already. Choose it by its full name to replace it.`);
    await writeWhole(file, Buffer.from(png, 'base64'));
    return file;
  }),
};
