import { writeFileSync } from 'node:fs';
import { withProject } from '../../../main/project/project.ts';
import type { Step } from '../../../main/study/result.ts';
import { BAR_MATERIAL, scratch } from '../fixtures.ts';

export const BEAM = {
  scan: { shape: { kind: 'box', size: [125, 5, 70] }, spacing: 5 },
  phases: [{ name: 'mortar', min: 1, material: BAR_MATERIAL }],
  test: { kind: 'three-point-bending', span: 110, notch: { depth: 10, offset: 5 } },
};

export const eventsOf = (steps: Step[]) =>
  steps.flatMap(({ events }) => events.map(({ element, tooth }) => [element, tooth]));
export const FINE = { teeth: 200, reduction: 1.05 };

/** A folder with a study of a small notched beam. */
export function beamFolder(analysis: object, changes: object = {}) {
  const at = scratch();
  writeFileSync(
    at('beam.json'),
    JSON.stringify({ ...BEAM, analysis: { kind: 'sla', ...analysis }, ...changes }),
  );
  const project = at('beam.fissura');
  return {
    at,
    project,
    run: ['run', at('beam.json'), '--threads', '1'],
    steps: () => withProject(project, 'read', ({ runs }) => runs.steps(1)),
  };
}
