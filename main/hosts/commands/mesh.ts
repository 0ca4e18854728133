import { resolve } from 'node:path';
import type { Command } from 'commander';
import { checkOutputFolder } from '../../export/folder.ts';
import { runJob } from '../../jobs/table.ts';
import { withUnit, type Quantity } from '../../study/format.ts';
import { printJson, printTable, printWarnings } from '../terminal/print.ts';
import { withProgress } from '../terminal/progress.ts';
import { jsonOption, threadsOption } from './arguments.ts';

async function mesh(
  path: string,
  { out, threads, json }: { out?: string; threads?: number; json?: boolean },
): Promise<void> {
  if (out !== undefined) checkOutputFolder(out);
  const { readStudyFileAs } = await import('../../jobs/study-file.ts');
  const { parseStudyToMeasure } = await import('../../study/parse.ts');
  const { demandQuantities, meshQuantities } = await import('../../study/mesh-facts.ts');
  const { study, files, warnings } = readStudyFileAs(path, parseStudyToMeasure);
  printWarnings(warnings);
  const findings = await withProgress((control) =>
    runJob('mesh', { study, source: files, threads, folder: out }, control),
  );
  printWarnings(findings.warnings);
  if (json) {
    printJson(findings);
    return;
  }
  const row = (quantity: Quantity): string[] => [quantity.label, withUnit(quantity)];
  printTable([
    ['Study', study.name],
    ...demandQuantities(findings).map(row),
    [],
    ...meshQuantities(findings).map(row),
    ...(out === undefined ? [] : [[], ['Files', resolve(out)]]),
  ]);
}

export function addMesh(program: Command): void {
  program
    .command('mesh')
    .description('mesh a study and print its degrees of freedom, memory and quality, without solving it')
    .argument('<study>', 'a study file in JSON; it needs no materials and no test')
    .option('--out <dir>', 'write mesh.vtu and mesh.json to this folder')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(mesh);
}
