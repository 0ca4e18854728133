import scansStudiesRuns from './001-scans-studies-runs.ts';
import measurements from './002-measurements.ts';
import notesSweeps from './003-notes-sweeps.ts';
import measuredCurves from './004-measured-curves.ts';
import checkpoints from './005-checkpoints.ts';

/**
 * The SQL that takes a project from format version N to N + 1 stands at index N.
 * A released migration is never edited: add the next one.
 */
export const MIGRATIONS: readonly string[] = [
  scansStudiesRuns,
  measurements,
  notesSweeps,
  measuredCurves,
  checkpoints,
];
