import { AXES } from '../../study/geometry.ts';
import type { Rows } from '../../study/homogenisation.ts';
import { modulusSurface } from '../../study/homogenised.ts';
import { colourScale, VIRIDIS } from './colours.ts';
import { panelRow, SHARPNESS, type Drawing } from './drawing.ts';
import { scenePanel } from './panels.ts';
import { cameraFor, lit, sightOfTriangles } from './scene.ts';

const ROOM = { width: 420 * SHARPNESS, height: 360 * SHARPNESS };

/** The surface whose distance from its centre is Young's modulus in that direction. */
export function modulusPicture(compliance: Rows): Drawing {
  const { size, points, quads, values, range } = modulusSurface(compliance);
  const [low, high] = range;
  const camera = cameraFor({ dims: [1, 1, 1], spacing: size, origin: [0, 0, 0] }, ROOM);
  const nodes = Array.from({ length: quads.length / 4 }, (_, quad) =>
    [0, 1, 2, 0, 2, 3].map((corner) => quads[4 * quad + corner] ?? 0),
  ).flat();
  const corners = new Float32Array(
    nodes.flatMap((node) => AXES.map((_, axis) => points[3 * node + axis] ?? 0)),
  );
  const elements = Int32Array.from({ length: nodes.length / 3 }, (_, triangle) => nodes[3 * triangle] ?? 0);
  const sight = sightOfTriangles([{ count: elements.length, corners, elements }], camera);
  const scale = colourScale(VIRIDIS, low, high);
  const panel = scenePanel(
    camera,
    "Young's modulus by direction",
    lit(sight, (node) => scale(values[node] ?? 0)),
  );
  return panelRow([{ ...panel, detail: '' }], { map: VIRIDIS, low, high, label: "Young's modulus (MPa)" });
}
