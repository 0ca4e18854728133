/** The speed of one elastic solve. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPath } from '../../main/engine/install.ts';
import { hasShared } from '../shared.ts';
import { parosolRun } from './parosol.ts';
import { caseModel, casePath, fissuraRun, printTable, scratchFolder, THREADS, typicalRun } from './tools.ts';

export async function kernel() {
  const full = (side: number) => ({ dims: [side, side, side], labels: new Uint8Array(side ** 3).fill(1) });
  const models = {
    'full grid, 48^3': full(48),
    'full grid, 128^3': full(128),
    ...(hasShared && { 'bone-large': (await caseModel('bone-large')).model }),
  };
  const env = { ...process.env, OMP_NUM_THREADS: String(THREADS) };
  const rows = Object.entries(models).map(([name, { dims, labels }]) => {
    const found = JSON.parse(
      execFileSync(installPath('build', 'kernel-bench'), dims.map(String), { input: labels, env }).toString(),
    );
    return {
      Model: name,
      Instructions: found.instructions,
      'M elements/s': found.elementsPerSecond / 1e6,
      'Its traffic, GB/s': found.bytesPerSecond / 1e9,
      'Streaming as much, GB/s': found.streamingAtThisSize / 1e9,
      'Streaming 1 GB, GB/s': found.streaming / 1e9,
    };
  });
  printTable(rows);
}

export async function linear() {
  const rows = [];
  for (const name of ['bone-large', 'cement-large']) {
    const [two, one] = [await typicalRun(casePath(name)), await typicalRun(casePath(name), 1)];
    const peer = await parosolRun(name);
    rows.push({
      Case: name,
      Unknowns: two.dofs,
      Iterations: two.solver.iterations,
      'Solve, s': two.seconds.solve,
      'Bytes an unknown': two.bytes / two.dofs,
      'Two threads over one': one.seconds.solve / two.seconds.solve,
      ...(peer && {
        'ParOSol, s': peer.seconds,
        'Its bytes an unknown': peer.bytes / two.dofs,
        'Speed-up': peer.seconds / two.seconds.solve,
        'Stiffnesses differ by': Math.abs(peer.stiffness / two.stiffness - 1),
      }),
    });
  }
  printTable(rows);
}

/** Writes a study of `bone-large`, mirrored to fill so many voxels. */
export async function mirroredBone(folder: string, [nx, ny, nz]: number[]) {
  const { study, model } = await caseModel('bone-large');
  const side = model.dims[0];
  const mirrored = (i: number) => (Math.floor(i / side) % 2 === 0 ? i % side : side - 1 - (i % side));
  const labels = new Uint8Array(nx * ny * nz).map((_, i) => {
    const [x, y, z] = [i % nx, Math.floor(i / nx) % ny, Math.floor(i / (nx * ny))].map(mirrored);
    return model.labels[(z * side + y) * side + x];
  });
  const header = `NRRD0004\ntype: uint8\ndimension: 3\nsizes: ${nx} ${ny} ${nz}\nencoding: raw\n\n`;
  writeFileSync(join(folder, 'bone.nrrd'), Buffer.concat([Buffer.from(header), labels]));
  const path = join(folder, 'bone.json');
  const changes = { scan: { ...study.scan, path: 'bone.nrrd' }, phases: [{ ...study.phases[0], min: 1 }] };
  writeFileSync(path, JSON.stringify({ ...study, ...changes }));
  return path;
}

export async function scaling() {
  using folder = scratchFolder();
  const rows = [];
  for (const [nx, ny, nz] of [
    [200, 200, 200],
    [400, 200, 300],
    [400, 400, 530],
  ]) {
    const { dofs, solver, seconds, bytes } = await fissuraRun(await mirroredBone(folder.path, [nx, ny, nz]));
    rows.push({
      Voxels: `${nx} x ${ny} x ${nz}`,
      Unknowns: dofs,
      Iterations: solver.iterations,
      'Solve, s': seconds.solve,
      'Microseconds an unknown': (1e6 * seconds.solve) / dofs,
      'Bytes an unknown': bytes / dofs,
    });
  }
  printTable(rows);
}
