import { checkOutputFolder } from '../../export/folder.ts';
import { runJob } from '../../jobs/table.ts';
import { InputError } from '../../study/errors.ts';
import { parseStudyToMeasure } from '../../study/parse.ts';
import { measuredPart } from '../../study/segmentation.ts';
import { id, path, procedure } from '../procedure.ts';

export const measurementProcedures = {
  /** The study needs no materials and no test. */
  measure: procedure({ studyId: id }, ({ studyId }, { workspace }) => {
    const { project } = workspace;
    const { scanId, definition } = project.studies.get(studyId);
    const study = parseStudyToMeasure(measuredPart(definition));
    return workspace.track('measure', async (control) => {
      const summary = await runJob('measure', { study, source: { project: project.path, scanId } }, control);
      project.measurements.keep(studyId, study, summary);
    });
  }),

  measurement: procedure(
    { studyId: id },
    ({ studyId }, { workspace }) => workspace.project.measurements.of(studyId) ?? null,
  ),

  /** The report pictures the phases, which are not kept, so the study is measured again as it was. */
  exportMeasurement: procedure({ studyId: id, folder: path }, async ({ studyId, folder }, { workspace }) => {
    const { project } = workspace;
    const { scanId, name } = project.studies.get(studyId);
    const kept = project.measurements.of(studyId);
    if (!kept) throw new InputError(`The study "${name}" has not been measured. Measure it first.`);
    checkOutputFolder(folder);
    const input = { study: { ...kept.definition, name }, source: { project: project.path, scanId }, folder };
    await workspace.track('export', (control) => runJob('measure', input, control));
    workspace.exported.set(folder, 'morphometry.pdf');
  }),
};
