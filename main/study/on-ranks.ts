import type { ClusterMethod } from './cluster.ts';
import { InputError } from './errors.ts';
import { isComposite } from './mesh.ts';
import type { Study } from './schema.ts';

/** Refuses a study that ranks cannot run. They run linear analysis and SLA, on voxel and hybrid meshes, without scatter. */
export function checkRunsOnRanks({ analysis, mesh, scatter }: Study): void {
  const refuse = (cause: string, remedy: string, key: string): never => {
    throw new InputError(`${cause}. ${remedy}, or run the study on one computer, without ranks.`, key);
  };
  if (analysis.kind !== 'linear' && analysis.kind !== 'sla')
    refuse(
      `Ranks run linear analysis and SLA, and this study's analysis is ${analysis.kind}`,
      'Choose one of those',
      'analysis.kind',
    );
  if (isComposite(mesh))
    refuse(
      `Ranks solve on voxel and hybrid meshes, and this study's mesh is ${mesh.kind}`,
      'Choose one of those',
      'mesh.kind',
    );
  if (scatter) refuse('Ranks do not run the samples of scatter', 'Remove scatter', 'scatter');
}

/** Only voxels have the vector kernel that the geometric multigrid runs on. */
export function methodOnRanks({ solver, mesh }: Study): ClusterMethod {
  const method = solver?.onRanks ?? solver?.method ?? 'multigrid';
  return method === 'multigrid' && mesh.kind === 'hybrid' ? 'algebraic' : method;
}
