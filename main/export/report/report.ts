import { InputError } from '../../study/errors.ts';
import { readGreySlices, type GreySlices } from '../pictures/grey.ts';
import { Views } from '../pictures/views.ts';
import type { FinishedResult, MeasuredScan } from '../result.ts';
import { present, type Maybe, type Report, type Section } from './document.ts';
import { boxes } from './sections/boxes.ts';
import { cracks } from './sections/cracks.ts';
import { damageByPhase, energy, gauges, sawTeeth } from './sections/damage.ts';
import { homogenisation } from './sections/homogenisation.ts';
import { mesh } from './sections/mesh.ts';
import { methods } from './sections/methods.ts';
import { morphometry } from './sections/morphometry.ts';
import { notes } from './sections/notes.ts';
import { materials, segmentation } from './sections/phases.ts';
import { preparation } from './sections/preparation.ts';
import { ranks } from './sections/ranks.ts';
import { results, warnings } from './sections/results.ts';
import { scan } from './sections/scan.ts';
import { solver } from './sections/solver.ts';
import { density, plasticStrain, scatter } from './sections/states.ts';
import { statistics } from './sections/statistics.ts';
import { stress } from './sections/stress.ts';
import { testName, testSettings } from './sections/test.ts';
import type { AnySubject, RunSubject } from './subject.ts';

/** In the order shown. A section returns nothing where it does not apply. */
type Sections<Subject> = ((subject: Subject) => Maybe<Section> | Section[])[];

const OF_A_RUN: Sections<RunSubject> = [
  results,
  warnings,
  notes,
  scatter,
  homogenisation,
  gauges,
  cracks,
  plasticStrain,
  density,
  damageByPhase,
  energy,
  stress,
  statistics,
  scan,
  preparation,
  segmentation,
  morphometry,
  mesh,
  materials,
  sawTeeth,
  testSettings,
  boxes,
  solver,
  ranks,
  methods,
];

const OF_A_MEASUREMENT: Sections<AnySubject> = [warnings, morphometry, scan, preparation, segmentation];

/** The scan's files may have gone during a long run, and that must not cost it its report. */
async function greyOf({ study, openScan }: FinishedResult | MeasuredScan): Promise<GreySlices | undefined> {
  try {
    return await readGreySlices(await openScan(), study.scan);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function describe<Result extends FinishedResult | MeasuredScan>(
  result: Result,
  kind: string,
  sections: Sections<Result & Pick<AnySubject, 'views' | 'grey'>>,
  remark = '',
): Promise<Report> {
  const { study, model, startedAt, appVersion } = result;
  const grey = study.scan.shape ? undefined : await greyOf(result);
  const subject = { ...result, grey, views: new Views(model) };
  const maker = `Fissura ${appVersion}`;
  return {
    title: study.name ?? 'Study',
    subtitle: `${kind} · ${startedAt.slice(0, 16).replace('T', ' ')} UTC`,
    maker,
    sections: present(sections.flatMap((section) => section(subject))),
    closing: `Computed with ${maker}. Units are mm, N and MPa. ${remark}`.trim(),
    study: JSON.stringify(study, null, 2),
  };
}

export function runReport(run: FinishedResult): Promise<Report> {
  // A study's name, such as "Tension", may not say what was tested.
  const kind = present([testName(run.study), run.specimen?.name]).join(' · ');
  return describe(run, kind, OF_A_RUN, 'Loads and stiffnesses are magnitudes.');
}

export function measurementReport(measured: MeasuredScan): Promise<Report> {
  return describe(measured, 'Morphometry', OF_A_MEASUREMENT);
}
