import { withProject } from '../main/project/project.ts';
import type { RankSummary } from '../main/study/cluster.ts';
import { voxelPosition, type Vec3 } from '../main/study/geometry.ts';

/** Shares that grow with the rank: it has 100 + rank elements, and 10 × rank of them can crack. */
export const ranksOf = (count: number): RankSummary[] =>
  Array.from({ length: count }, (_, rank) => ({
    elements: 100 + rank,
    inelastic: 10 * rank,
    nodes: 200,
    sharedNodes: 50,
    peakBytes: 1e6 * (rank + 1),
    sentBytes: 2e6,
    messages: 7,
    reductions: 3,
  }));

/** Makes a project's first run look like one on ranks. `rankAt` is given each solid voxel's position. */
export function addPartition(path: string, count: number, rankAt: (voxel: Vec3) => number) {
  return withProject(path, 'write', async ({ runs }) => {
    const [{ definition, summary }, { labels, dims }] = [runs.get(1), runs.model(1)!];
    const ranks = [...labels.keys()].flatMap((voxel) =>
      labels[voxel] ? rankAt(voxelPosition(voxel, dims)) : [],
    );
    const fields = [
      { name: 'partition', on: 'element', components: 1, values: Float32Array.from(ranks) } as const,
      ...runs.fields(1).map((field) => ({ ...field, values: field.read() })),
    ];
    const recorder = runs.start({ id: 1, study: definition, steps: runs.steps(1).length });
    for (const field of fields) await recorder.record({ type: 'field', field });
    recorder.end({ status: 'finished', summary: { ...summary!, ranks: ranksOf(count) } });
  });
}
