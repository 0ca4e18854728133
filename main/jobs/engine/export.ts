import { mkdirSync } from 'node:fs';
import { useScratch } from '../../engine/scratch.ts';
import { checkOutputFolder } from '../../export/folder.ts';
import { withProject } from '../../project/project.ts';
import { InputError } from '../../study/errors.ts';
import { checkWanted, type Wanted } from '../../study/outputs.ts';
import type { Progress } from '../../study/result.ts';
import type { RunEntry } from '../../study/run.ts';
import type { Study } from '../../study/schema.ts';
import { writeRunFiles } from './files.ts';

interface ExportInput extends Wanted {
  project: string;
  runId: number;
  folder: string;
  threads?: number | undefined;
}

/** Unpacks arrays into nameless files in the folder, which go with the arrays. */
function inFiles<T>(folder: string, read: () => T): T {
  checkOutputFolder(folder);
  mkdirSync(folder, { recursive: true });
  using _scratch = useScratch(folder);
  return read();
}

/** Writes the files of a project's run into a folder, and returns their paths. */
export function exportStoredRun(
  { project: path, runId, ...settings }: ExportInput,
  emit: (progress: Progress) => Promise<void>,
): Promise<{ run: RunEntry; files: string[] }> {
  return withProject(path, 'read', async ({ runs, scans, studies, measuredCurves }) => {
    const run = runs.get(runId);
    const [steps, fields] = [runs.steps(runId), runs.fields(runId)];
    checkWanted(settings, run.definition, steps.length);
    // A run on ranks may be larger than memory. Windows has no ranks, and the addon maps no files there.
    const isLarge = fields.some(({ name }) => name === 'partition') && process.platform !== 'win32';
    const unpacked = <T>(read: () => T): T => (isLarge ? inFiles(settings.folder, read) : read());
    const model = unpacked(() => runs.model(runId));
    if (!model) throw new InputError(`Run ${runId} is ${run.status} and has no results. Choose another run.`);
    const stored = {
      model,
      scan: scans.get(run.scanId).header,
      steps,
      fields: fields.map((field) => ({ ...field, read: () => unpacked(field.read) })),
      measuredCurves: measuredCurves.of(run.studyId),
    };
    // Names and notes change no result, so they are taken as they are now.
    const { scanId, definition } = studies.get(run.studyId);
    const study = { ...run.definition, name: run.study, notes: (definition as Partial<Study>).notes };
    const result = { ...run, ...stored, study, specimen: scans.get(scanId) };
    const source = { project: path, scanId: run.scanId };
    return {
      run,
      files: await writeRunFiles(
        result,
        { ...settings, source, checkpointAt: (step) => runs.checkpoint(runId, 'state', step) },
        emit,
      ),
    };
  });
}
