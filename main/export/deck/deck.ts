import type { LoadedModel } from '../../analysis/loads.ts';
import { CORNERS, type CellType } from '../../study/mesh.ts';
import type { Model } from '../../study/result.ts';
import { tested } from '../../study/schema.ts';
import { testTitle } from '../../study/test.ts';
import { elementCorners, elementLabels, nodePositions } from '../mesh.ts';
import { joined } from '../pieces.ts';
import type { RunResult } from '../result.ts';
import { comment, real } from './lines.ts';
import { steps } from './loads.ts';
import { materials } from './materials.ts';

/** A pyramid is a hexahedron whose upper face has shrunk to the apex, here as in the solver. */
const ELEMENTS: Record<CellType, { keyword: string; set: string; corners: number[] }> = {
  hexahedron: { keyword: 'C3D8', set: 'HEXAHEDRA', corners: [0, 1, 2, 3, 4, 5, 6, 7] },
  pyramid: { keyword: 'C3D8', set: 'PYRAMIDS', corners: [0, 1, 2, 3, 4, 4, 4, 4] },
  tetrahedron: { keyword: 'C3D4', set: 'TETRAHEDRA', corners: [0, 1, 2, 3] },
};

/** As many coordinates are remembered as a grid has planes, since writing one is slow. */
const REMEMBERED = 2 ** 14;

type Described = Pick<RunResult, 'study' | 'summary' | 'appVersion'>;

function* heading(
  { study, summary, appVersion }: Described,
  { control, factors }: LoadedModel,
): Generator<string> {
  const unit = control === 'force' ? 'N' : 'mm';
  yield comment(`Study: ${study.name ?? ''}`);
  yield comment(
    `The undamaged model in ${testTitle(tested(study).test)}, under a ${control} of ${real(factors[0] ?? 0)} ${unit}`,
  );
  if (summary?.stiffness) yield comment(`Fissura found a stiffness of ${real(summary.stiffness)} N/mm`);
  yield `*HEADING\nWritten by Fissura ${appVersion}. Units are mm, N and MPa.\n`;
}

function* nodes(model: Model): Generator<string> {
  const texts = new Map<number, string>();
  const textOf = (mm = NaN): string => {
    const text = texts.get(mm) ?? real(mm);
    if (texts.size < REMEMBERED) texts.set(mm, text);
    return text;
  };
  yield '*NODE, NSET=NALL\n';
  let node = 0;
  for (const mm of nodePositions(model)) {
    for (let at = 0; at < mm.length; at += 3)
      yield `${++node}, ${textOf(mm[at])}, ${textOf(mm[at + 1])}, ${textOf(mm[at + 2])}\n`;
  }
}

function* elements(model: Model): Generator<string> {
  const sets = new Set<string>();
  let element = 0;
  for (const { type, corners } of elementCorners(model)) {
    const { keyword, set, corners: order } = ELEMENTS[type];
    if (!sets.has(set)) yield `*ELEMENT, TYPE=${keyword}, ELSET=${set}\n`;
    sets.add(set);
    for (let at = 0; at < corners.length; at += CORNERS[type]) {
      let line = `${++element}`;
      for (const corner of order) line += `, ${(corners[at + corner] ?? NaN) + 1}`;
      yield `${line}\n`;
    }
  }
  yield `*ELSET, ELSET=EALL\n${[...sets].join(', ')}\n`;
}

/** An input deck for Abaqus or CalculiX. Its nodes and elements are those of the VTK file, counted from 1. */
export function* deckFile(run: Described, loaded: LoadedModel): Generator<string> {
  const { model, moduli } = loaded;
  yield* heading(run, loaded);
  yield* joined(nodes(model));
  yield* joined(elements(model));
  yield* joined(materials(run.study.phases, Buffer.concat([...elementLabels(model)]), moduli));
  yield* joined(steps(loaded));
}
