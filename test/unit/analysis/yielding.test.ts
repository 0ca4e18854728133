import { describe, expect, test } from 'vitest';
import { analyse, phasesOf, scanOf } from '../../analyse.ts';
import { BIOPSY, crushedBar, PULLED } from '../../evolving.ts';
import { expectNear } from './near.ts';

describe('von Mises plasticity', () => {
  const TISSUE = { E: 10_000, nu: 0.3, yieldStress: 50, hardening: 500 };
  const load = (
    test: object,
    analysis = {},
    material: object = TISSUE,
    scan = scanOf([2, 2, 4], 0.5),
    options = {},
  ) =>
    analyse(
      scan,
      { phases: phasesOf(material), test, analysis: { kind: 'plasticity', ...analysis } },
      options,
    );

  test('a bar hardens along a straight line, and keeps its plastic strain', async () => {
    const { summary, fields } = await load({ ...PULLED, strain: 0.02 }, { unload: true });
    const plastic = (0.02 * 10_000 - 50) / 10_500;
    expectNear(summary.peakLoad, 50 + 500 * plastic, 1e-3);
    expectNear(summary.yieldLoad, 50 + 500 * 0.002, 1e-3);
    expectNear(summary.permanentDisplacement, 2 * plastic, 1e-3);
    expectNear(fields.plasticStrain[5], plastic, 1e-3);
    expectNear(summary.dissipatedEnergy, 2 * plastic * (50 + 250 * plastic), 0.01);
    expect(summary.stoppedBy).toBe('unloaded');
  });

  test("a twisted square bar nears the sand heap's limit, and a checkpoint leads to the same", async () => {
    const twist = { kind: 'torsion', axis: 'z', ends: 'sliding', angle: 4 };
    const given = [{ ...TISSUE, hardening: 0 }, scanOf([8, 8, 2], 0.125)] as const;
    const { summary } = await load(twist, { steps: 8 }, ...given);
    expectNear(summary.peakMoment, 50 / Math.sqrt(3) / 3, 0.03);

    const half = await load({ ...twist, angle: 2 }, { steps: 4 }, ...given);
    const rest = await load(twist, { steps: 8 }, ...given, {
      history: half.steps,
      checkpoints: half.checkpoints.slice(-1),
    });
    expect(rest.steps).toHaveLength(4);
    expectNear(rest.summary.peakMoment, summary.peakMoment, 1e-3);
  });

  test('a beam on rollers is driven to its displacement, past the load at which it yields through', async () => {
    const bend = { kind: 'three-point-bending', axis: 'x', loadAxis: 'z', span: 30, displacement: 2 };
    const { summary, steps } = await load(
      bend,
      { steps: 10 },
      { ...TISSUE, hardening: 0 },
      scanOf([64, 1, 6], 0.5),
    );
    expectNear(steps.at(-1).displacement, 2, 1e-6);
    expectNear(summary.peakLoad, (50 * 0.5 * 3 ** 2) / 30, 0.1);
  });

  test('a force that it can bear stretches it, and one that it cannot ends the run with the reason', async () => {
    const { steps } = await load({ ...PULLED, force: 60 }, { steps: 4 });
    expectNear(steps.at(-1).displacement, 2 * (60 / 10_000 + 10 / 500), 2e-3);
    await expect(
      load({ ...PULLED, force: 60 }, { steps: 2 }, { ...TISSUE, hardening: 0 }, scanOf([1, 1, 1])),
    ).rejects.toThrow(/bears no more than 50 N/);
  });
});

describe('crushing', () => {
  const crush = (test: object, material = {}, analysis = {}, scan = scanOf([1, 1, 1])) =>
    analyse(scan, {
      phases: phasesOf({ ...BIOPSY.material, ...material }),
      test: { ...PULLED, kind: 'compression', ...test },
      analysis: { ...BIOPSY.analysis, ...analysis },
    });

  test("one cell has the modulus, the peak and the residual stress of Charlebois's biopsy", async () => {
    const { summary, steps } = await crush({ strain: 0.06 }, {}, { steps: 600 });
    expectNear(summary.apparentModulus, 1043.86, 1e-3);
    expectNear(
      steps.findLast(({ force, displacement }) => force > 0.999 * 1043.86 * displacement).force,
      3.7224,
      0.03,
    );
    expectNear(summary.strength, 6.7311, 1e-3);
    expectNear(steps.find(({ force }) => force === summary.peakLoad).displacement, 0.00896, 0.01);
    expectNear(steps.at(-1).force, 0.7538, 2e-3);
  });

  test('it yields at ft in tension and by its fabric across, and unloads with the stiffness that is left', async () => {
    const plain = { constants: { ...BIOPSY.analysis.constants, hardening: 0, greatestDamage: 0 } };
    const pulled = await crush({ kind: 'tension', axis: 'x', strain: 0.02 }, { ft: 0.6 * 8.15 }, plain);
    expectNear(pulled.summary.peakLoad, 0.6 * 8.15 * 0.34 ** 1.45 * 0.8 ** 2.32, 1e-3);

    const { summary, steps, fields } = await crush({ strain: 0.015 }, {}, { unload: true });
    expectNear(
      summary.permanentDisplacement,
      0.015 - steps[39].force / (1043.86 * (1 - fields.damage[0])),
      2e-3,
    );
  });

  test('a softening bar has one curve and one band on two meshes', async () => {
    const found = [];
    for (const cells of [15, 45]) {
      const { scan, study, area } = crushedBar(cells, 0.25);
      const { summary, fields } = await analyse(scan, study);
      const most = Math.max(...fields.plasticStrain);
      const band = fields.plasticStrain.filter((strain) => strain > most / 10).length / cells;
      found.push({ peak: summary.peakLoad / area, work: summary.externalWork / area, band });
    }
    expectNear(found[0].peak, found[1].peak, 0.01);
    expectNear(found[0].work, found[1].work, 0.03);
    for (const { band } of found) expect(Math.abs(band - 0.45)).toBeLessThan(0.12);
  });

  test('under a modulus law, a cell has the mean density of its grey values', async () => {
    const modulus = { kind: 'power', reference: 200, exponent: 1.45 };
    const greys = scanOf([2, 2, 4], 0.5, (x, _y, z) => (z < 2 ? 40 + 40 * x : 160 * x));
    const { fields } = await analyse(greys, {
      phases: [{ name: 'bone', min: 1, material: BIOPSY.material, modulus }],
      test: { ...PULLED, strain: 1e-4 },
      analysis: { ...BIOPSY.analysis, cell: 1, radius: 2, steps: 1, volumeFraction: undefined },
    });
    expectNear(fields.density[0], 60 / 200, 1e-5);
    expectNear(fields.density[1], 80 / 200, 1e-5);
  });

  test('cells take their fraction and their fabric from the voxels, and end plates stay elastic', async () => {
    const walls = scanOf([36, 36, 36], 1 / 12, (x, y) =>
      Number(Math.hypot((x % 12) - 5.5, (y % 12) - 5.5) > 3.3),
    );
    const bone = { name: 'bone', min: 1, material: BIOPSY.material };
    const analysis = {
      ...BIOPSY.analysis,
      cell: 1,
      radius: 2,
      steps: 1,
      fabric: undefined,
      volumeFraction: undefined,
    };
    const along = async (axis: string, more = {}) =>
      analyse(walls, { phases: [bone], test: { ...PULLED, axis, strain: 1e-4 }, analysis, ...more });
    const [upright, across] = [await along('z'), await along('x')];
    expect([...upright.fields.density]).toEqual(Array(27).fill(Math.fround(7 / 9)));
    // The intercepts along the pores are endless, and count three times those across them.
    expectNear(upright.summary.apparentModulus, 2080 * (7 / 9) ** 1.45 * 1.8 ** 2.6, 0.02);
    expectNear(across.summary.apparentModulus, 2080 * (7 / 9) ** 1.45 * 0.6 ** 2.6, 0.02);

    const plate = { name: 'plate', added: true, material: { E: 3000, nu: 0.35 } };
    const capped = await along('z', {
      phases: [bone, plate],
      prepare: { caps: { phase: 'plate', thickness: 1 } },
    });
    expect(capped.summary.phases.map(({ elements }) => elements)).toEqual([27, 18]);
  });
});
