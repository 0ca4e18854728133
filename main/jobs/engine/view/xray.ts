import { extentAlong, frameOf, type AxisIndex } from '../../../export/pictures/frame.ts';
import { xray } from '../../../export/pictures/xray.ts';
import { viewedModel, viewedState, type ViewedState } from './run.ts';

const PIXELS = 600;

/** A state's densities as a film, row by row from black at 0 to white at 1. */
export async function viewXray({
  along,
  ...state
}: ViewedState & { along: AxisIndex }): Promise<{ width: number; height: number; values: Float32Array }> {
  const model = viewedModel(state.project, state.runId);
  const size = extentAlong(model, along);
  const frame = frameOf(along, [0, 0], size, PIXELS / Math.max(...size));
  const { fields } = await viewedState(state);
  const density = fields.find(({ name }) => name === 'density')?.read() ?? new Float32Array();
  return { width: frame.width, height: frame.height, values: xray(model, frame, density) };
}
