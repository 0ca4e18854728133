/** The properties of the one material that would act as the specimen does. */
import type { Matrix } from 'ml-matrix';
import { cpuDevice } from '../../engine/cpu.ts';
import type { Scan } from '../../scan/scan.ts';
import { product, vec3 } from '../../study/geometry.ts';
import type {
  CellProperties,
  Homogenisation,
  HomogenisationSettings,
  Property,
} from '../../study/homogenisation.ts';
import { fieldsOf, type RunOptions, type Summary } from '../../study/result.ts';
import type { Study } from '../../study/schema.ts';
import { emitFields, progressTo, type Emit, type Findings } from '../driver.ts';
import { meshDemand } from '../meshing.ts';
import { prepareSpecimen } from '../prepare/specimen.ts';
import type { OpenMask } from '../prepare/work.ts';
import type { Specimen } from '../specimen.ts';
import { toVoigt } from '../tensors.ts';
import { conductivityBounds, elasticBounds, hillMeans } from './bounds.ts';
import { CellSolver, type Elastic } from './cell-solver.ts';
import { middleOf, sizeOf, solidCellOf, type SolidCell } from './cell.ts';
import { complianceOf, constantsOf, orthotropyOf } from './constants.ts';
import type { Span } from './spans.ts';
import { noSolidPath, poreWarnings, solidWarnings, uncarriedBy } from './statements.ts';

interface Found {
  elastic?: Elastic;
  conductivity?: Matrix;
  permeability?: { tensor: Matrix; pores: Span };
}

const wants = ({ find }: HomogenisationSettings, ...some: Property[]): boolean =>
  some.some((property) => find.includes(property));

function propertiesOf(
  { model, phases }: Specimen,
  found: Found,
  settings: HomogenisationSettings,
): CellProperties {
  const { elastic, conductivity, permeability } = found;
  return {
    size: sizeOf(model),
    solidFraction: phases.reduce((sum, { elements }) => sum + elements, 0) / product(model.dims),
    ...(elastic && { stiffnessTensor: toVoigt(elastic.stiffness).to2DArray() }),
    ...(elastic && wants(settings, 'expansion') && { expansion: elastic.expansion.to2DArray() }),
    ...(conductivity && { conductivity: conductivity.to2DArray() }),
    ...(permeability && { permeability: permeability.tensor.to2DArray() }),
  };
}

type Derived = Pick<Homogenisation, 'constants' | 'compliance' | 'orthotropy' | 'bounds'>;

function derivedFrom(cell: SolidCell, { elastic, conductivity }: Found, { phases }: Study): Derived {
  const bounds = conductivity
    ? { conductivity: conductivityBounds(cell, phases, conductivity.trace() / 3) }
    : {};
  if (!elastic) return { bounds };
  const [{ stiffness }, { stresses }] = [elastic, cell];
  return {
    constants: constantsOf(stiffness, stresses),
    ...(stresses.isWhole && {
      compliance: complianceOf(stiffness).to2DArray(),
      orthotropy: orthotropyOf(stiffness),
    }),
    bounds: { ...elasticBounds(cell, phases, hillMeans(stiffness, stresses.isWhole)), ...bounds },
  };
}

/** Single numbers, for tables of many runs. */
function headlines({ constants, bounds, expansion, permeability }: Homogenisation): Partial<Summary> {
  const [x, y, z] = constants?.E ?? [];
  const mean = (tensor?: number[][]): number | undefined =>
    tensor?.reduce((sum, row, i) => sum + (row[i] ?? 0) / tensor.length, 0);
  const numbers = {
    modulusX: x,
    modulusY: y,
    modulusZ: z,
    bulkModulus: bounds.bulkModulus?.result,
    shearModulus: bounds.shearModulus?.result,
    meanConductivity: bounds.conductivity?.result,
    meanExpansion: mean(expansion),
    meanPermeability: mean(permeability),
  };
  return Object.fromEntries(Object.entries(numbers).filter(([, value]) => typeof value === 'number'));
}

export async function homogenise(
  study: Study,
  settings: HomogenisationSettings,
  scan: Scan,
  options: RunOptions,
  emit: Emit,
  openMask?: OpenMask,
  vary = (specimen: Specimen): Specimen => specimen,
): Promise<Findings> {
  const { boundary, sizes: count = 1 } = settings;
  const progress = progressTo(emit);
  // Which pieces count depends on the boundary, and the fluid flows round them all.
  const whole = vary(
    await prepareSpecimen(scan, { ...study, prepare: { ...study.prepare, keep: 'all' } }, progress, openMask),
  );
  const needsSolid = wants(settings, 'stiffness', 'expansion', 'conductivity');
  const solidOf = (specimen: Specimen): SolidCell | undefined =>
    needsSolid ? solidCellOf(specimen, study, boundary) : undefined;
  progress('Meshing', null);
  const cell = solidOf(whole);
  if (needsSolid && !cell) throw noSolidPath(boundary);
  const specimen = cell?.meshed ?? whole;

  const started = performance.now();
  let [stage, exporting] = ['', 0];
  const solver = new CellSolver(study, settings, (text, fraction) => progress(stage + text, fraction));
  const solve = async (voxels: Specimen, solid: SolidCell | undefined): Promise<Found> => {
    const found: Found = {};
    const backend =
      solid && wants(settings, 'stiffness', 'expansion') ? solver.openElastic(solid) : undefined;
    try {
      if (voxels === whole) await emit({ type: 'model', model: specimen.model });
      if (solid && backend) found.elastic = await solver.elastic(solid, backend);
      if (solid && backend && found.elastic && voxels === whole && options.fields) {
        const before = performance.now();
        await backend.releaseSolver();
        await emitFields(
          backend,
          { state: solver.shownState(solid, found.elastic), fields: fieldsOf(settings) },
          specimen,
          emit,
        );
        exporting = performance.now() - before;
      }
    } finally {
      backend?.close();
    }
    if (solid && wants(settings, 'conductivity')) found.conductivity = await solver.conductivity(solid);
    // With no solid in its way, a fluid would flow without bound.
    if (wants(settings, 'permeability') && voxels.phases.some(({ elements }) => elements > 0))
      found.permeability = solver.permeability(voxels.model);
    return found;
  };

  const found = await solve(whole, cell);
  const sizes: CellProperties[] = [];
  for (let size = 1; size < count; size++) {
    stage = `Cell ${size} of ${count - 1}. `;
    const part = middleOf(whole, size / count);
    sizes.push(propertiesOf(part, await solve(part, solidOf(part)), settings));
  }
  const properties = propertiesOf(whole, found, settings);
  const { stiffnessTensor, ...rest } = properties;
  const { dims, spacing } = specimen.model;
  const margin = solver.marginOf(specimen.model);
  const homogenisation: Homogenisation = {
    boundary,
    ...rest,
    ...(margin.some(Boolean) && { innerBox: vec3((i) => (dims[i] - 2 * margin[i]) * spacing[i]) }),
    uncarried: cell ? uncarriedBy(cell) : [],
    ...(cell ? derivedFrom(cell, found, study) : { bounds: {} }),
    ...(count > 1 && { sizes: [...sizes, properties] }),
  };
  const onGpu = (options.device ?? study.solver?.device) === 'gpu';
  return {
    specimen,
    demand: meshDemand(specimen, { cases: 1, damage: false }),
    ...headlines(homogenisation),
    ...(stiffnessTensor && { stiffnessTensor }),
    homogenisation,
    solver: solver.solves.convergence,
    device: cpuDevice(),
    solve: (performance.now() - started - exporting) / 1000,
    warnings: [
      ...(cell ? solidWarnings(cell, boundary) : []),
      ...(found.permeability ? poreWarnings(found.permeability.pores) : []),
      ...(onGpu ? ['The CPU took over, because the GPU does not homogenise.'] : []),
    ],
  };
}
