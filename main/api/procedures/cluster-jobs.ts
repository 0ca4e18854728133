import { importJob } from '../../jobs/import-job.ts';
import { runJob } from '../../jobs/table.ts';
import { jobSchema } from '../../study/cluster-job.ts';
import { id, path, procedure } from '../procedure.ts';

export const clusterJobProcedures = {
  exportJob: procedure({ studyId: id, folder: path, job: jobSchema }, async (input, { workspace }) => {
    const project = workspace.project.path;
    await workspace.track('export', (control) => runJob('exportJob', { project, ...input }, control));
    workspace.exported.set(input.folder, null);
  }),

  importJob: procedure({ folder: path }, ({ folder }, { workspace }) =>
    workspace.track('import', (control) => importJob(workspace.project, folder, control)),
  ),
};
