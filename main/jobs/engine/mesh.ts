/** Meshes a study as a run would, and solves nothing. */
import { meshDemand, meshSpecimen } from '../../analysis/meshing.ts';
import { prepareSpecimen } from '../../analysis/prepare/specimen.ts';
import type { Progress as Report } from '../../analysis/prepare/work.ts';
import { mount } from '../../analysis/rigs/mount.ts';
import { takeCensus, useThreads } from '../../engine/cpu.ts';
import { formatNumber } from '../../study/format.ts';
import type { MeshFindings } from '../../study/mesh-facts.ts';
import type { MeshSummary } from '../../study/mesh.ts';
import type { Model, Progress } from '../../study/result.ts';
import { isTested, type Study, type StudyToMeasure } from '../../study/schema.ts';
import { masksOf, openSource, type ScanSource } from './source.ts';

export interface MeshInput {
  /** It needs no materials. With a test, the mesh has that test's notch. */
  study: StudyToMeasure;
  source: ScanSource;
}

const allTetrahedra = ({ matrix, size }: MeshSummary): string =>
  `There are no hexahedra, as the phase "${matrix}" is nowhere wide enough to hold a whole cell of ${formatNumber(size, 3)} mm ` +
  'clear of the other phases. The mesh is sound all the same. Smaller cells may give a few, in a far larger model.';

export async function meshStudy(
  { study, source }: MeshInput,
  progress: Report = () => undefined,
): Promise<{ model: Model; findings: MeshFindings }> {
  const shape: Study = {
    ...study,
    phases: study.phases.map((phase) => ({
      ...phase,
      material: { E: 1, nu: 0, density: 1 },
      modulus: undefined,
    })),
    morphometry: undefined,
  };
  const prepared = await prepareSpecimen(await openSource(source), shape, progress, masksOf(source));
  const mounted = isTested(shape) ? mount(shape, prepared, progress) : undefined;
  const specimen = mounted?.specimen ?? meshSpecimen(prepared, shape);
  const { model, phases, mesh, composite, warnings } = specimen;
  const [census, cases] = [mounted?.census ?? takeCensus(prepared.model), mounted?.cases.length ?? 1];
  const { bytes: linear, ...counts } = meshDemand(specimen, { cases, damage: false }, census);
  const { bytes: damage } = meshDemand(specimen, { cases, damage: true }, census);
  return {
    model,
    findings: {
      ...counts,
      voxelDofs: 3 * census.nodes,
      bytes: { linear, damage },
      phases,
      ...(mesh && { mesh }),
      ...(composite && { composite }),
      warnings: mesh && counts.cells.hexahedron === 0 ? [...warnings, allTetrahedra(mesh)] : warnings,
    },
  };
}

export async function meshToFolder(
  { threads, folder, ...input }: MeshInput & { threads?: number | undefined; folder?: string | undefined },
  emit: (progress: Progress) => Promise<void>,
): Promise<MeshFindings> {
  useThreads(threads);
  const { model, findings } = await meshStudy(
    input,
    (text, fraction) => void emit({ type: 'progress', text, fraction }),
  );
  if (folder === undefined) return findings;
  await emit({ type: 'progress', text: 'Writing mesh.vtu', fraction: null });
  const [{ fillFolder }, { vtuFile }] = await Promise.all([
    import('../../export/output.ts'),
    import('../../export/vtu.ts'),
  ]);
  await fillFolder(folder, { kind: 'mesh', source: new Date().toISOString() }, async (write) => {
    await write('mesh.json', `${JSON.stringify(findings, null, 2)}\n`);
    await write('mesh.vtu', vtuFile({ model }));
  });
  return findings;
}
