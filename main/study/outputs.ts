import { InputError } from './errors.ts';
import { isComposite } from './mesh.ts';
import { isTested, type Study } from './schema.ts';
import { checkWantedStates, type WantedStates } from './states.ts';

/** What an export can write. The command line and the window both offer this list. */
export const FORMATS = {
  pdf: { label: 'PDF report', about: 'The whole report, to print or send', usual: true },
  html: { label: 'HTML report', about: 'The same report as one web page', usual: true },
  png: { label: 'PNG pictures', about: "The report's curves and pictures", usual: true },
  csv: { label: 'CSV tables', about: 'The phases, the curve and the events', usual: true },
  xlsx: { label: 'Excel workbook', about: 'The summary and the tables in one file', usual: true },
  vtk: { label: 'VTK file', about: 'The mesh with its fields, for ParaView', usual: true },
  stl: { label: 'STL surfaces', about: 'Each phase and the crack. May be large', usual: false },
  inp: {
    label: 'Abaqus or CalculiX deck',
    about: 'The elastic model with its loads. May be large',
    usual: false,
  },
} as const;

export type Format = keyof typeof FORMATS;

export const ALL_FORMATS = Object.keys(FORMATS) as Format[];
/** What is written unless the user chooses. */
export const USUAL_FORMATS = ALL_FORMATS.filter((format) => FORMATS[format].usual);
/** A run that has not finished has none of these. */
export const REPORT_FORMATS = ['pdf', 'html', 'png'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** What to write besides the summary. */
export interface Wanted extends WantedStates {
  /** Left out, the usual ones. */
  formats?: Format[] | undefined;
}

/** Other solvers have no composite elements, fabrics, or load cases of a cell. */
export const hasDeck = (study: Study): boolean =>
  isTested(study) && !isComposite(study.mesh) && study.analysis.kind !== 'crushing';

/** Refuses what a run of this study, with so many steps, cannot give. */
export function checkWanted(wanted: Wanted, study: Study, steps?: number): void {
  checkWantedStates(wanted, study, steps);
  if (wanted.formats?.includes('inp') && !hasDeck(study))
    throw new InputError(
      'A solver deck needs a test on a voxel or hybrid mesh, and cannot hold crushing. Leave inp out of --formats.',
    );
}
