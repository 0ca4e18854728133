import type { ExportedRun, RunResult } from '../../export/result.ts';
import type { Wanted } from '../../study/outputs.ts';
import type { Progress } from '../../study/result.ts';
import { tested } from '../../study/schema.ts';
import { masksOf, openSource } from './source.ts';
import { statesOf, type Rebuilding } from './states.ts';

/** Writes a run's files, going back to its scan for those that need it. Returns their paths. */
export async function writeRunFiles(
  result: Omit<RunResult, 'openScan'>,
  settings: Rebuilding & Wanted & { folder: string },
  emit: (progress: Progress) => Promise<void>,
): Promise<string[]> {
  const { source, threads, folder } = settings;
  const run: ExportedRun = {
    ...result,
    openScan: () => openSource(source),
    statesAt: (steps) => statesOf(result, settings, steps),
    async loadedModel() {
      const { loadedModel } = await import('../../analysis/loads.ts');
      return loadedModel({
        study: tested(result.study),
        scan: await openSource(source),
        openMask: masksOf(source),
        threads,
      });
    },
  };
  return (await import('../../export/export.ts')).exportRun(run, folder, settings, emit);
}
