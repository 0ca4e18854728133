import { formatCount, formatNumber, formatSeconds, summaryQuantities } from '../../../study/format.ts';
import type { Convergence } from '../../../study/result.ts';
import type { FinishedResult } from '../../result.ts';
import { lineChart, type Point } from '../../pictures/chart.ts';
import { factOf, facts, figure, section, type Section } from '../document.ts';

export const PRECONDITIONERS: Record<Convergence['method'], string> = {
  multigrid: 'geometric multigrid',
  algebraic: 'algebraic multigrid with rigid-body modes',
  jacobi: 'Jacobi',
  schur: 'Schur complement condensation',
  bddc: 'Neumann-Neumann (BDDC)',
  'feti-dp': 'FETI-DP',
};

export function solver({ summary }: FinishedResult): Section {
  const { method, tolerance, iterations, history } = summary.solver;
  const points = history.map((error, index): Point => [index + 1, error]).filter(([, error]) => error > 0);
  const level = { at: tolerance, label: 'Tolerance' };
  return section(
    'Solver accuracy',
    facts([
      ['Method', `conjugate gradients, ${PRECONDITIONERS[method]}`],
      ['Tolerance', formatNumber(tolerance)],
      ...summaryQuantities(summary, 'work').map(factOf),
      ['Iterations', formatCount(iterations)],
      [
        'Time',
        `${formatSeconds(summary.seconds.total)}, of which solving ${formatSeconds(summary.seconds.solve)}`,
      ],
      ['Device', summary.device.name],
    ]),
    points.length > 1 &&
      figure(
        'convergence',
        lineChart({
          points,
          xLabel: 'Iteration',
          yLabel: 'Relative error',
          logarithmic: true,
          level,
          low: true,
        }),
        'The estimated error of the displacements in the energy norm, in the first solve.',
      ),
  );
}
