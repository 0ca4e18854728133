import { elementNumbers, nodeNumbers, solidSurface, type Anchors } from '../../../engine/view.ts';
import { gathered } from '../../../engine/gather.ts';
import type { FieldName } from '../../../study/result.ts';
import { MAX_COMPARED, type Cut, type RunSurface } from '../../../study/view.ts';
import { rememberLast } from './last.ts';
import { viewedModel, viewedState, type ViewedState } from './run.ts';

interface Input extends ViewedState {
  cut: Cut;
  field?: { name: FieldName; component: number | null } | undefined;
  deformed?: boolean | undefined;
}

const cutOf = rememberLast((project: string, runId: number, cut: Cut) => {
  const model = viewedModel(project, runId);
  const { surface, ...anchors } = solidSurface(model, { ...cut, flat: true });
  return {
    surface,
    anchors,
    elements: rememberLast(() => elementNumbers(model, surface.sites)),
    nodes: rememberLast(() => nodeNumbers(model, anchors.corners)),
  };
}, MAX_COMPARED);

function atPoints(
  values: Float32Array,
  components: number,
  nodes: Uint32Array,
  { blendNodes, blendShares }: Anchors,
): Float32Array {
  const all = gathered(values, nodes, components);
  const blends = all.subarray(all.length - (components * blendNodes.length) / 8).fill(0);
  blendNodes.forEach((node, entry) => {
    for (let part = 0, at = components * (entry >> 3); part < components; part++, at++)
      blends[at] = (blends[at] ?? 0) + (blendShares[entry] ?? 0) * (values[components * node + part] ?? NaN);
  });
  return all;
}

/** Faces and values come in one answer, so that they always belong together. */
export async function viewSurface({ cut, field, deformed, ...state }: Input): Promise<RunSurface> {
  const { surface, anchors, elements, nodes } = cutOf(state.project, state.runId, cut);
  const answer: RunSurface = { ...surface };
  if (field) {
    const { on, values, ...ranges } = (await viewedState(state)).component(field.name, field.component);
    answer.field =
      on === 'node'
        ? { ...ranges, per: 'point', values: atPoints(values, 1, nodes(), anchors) }
        : { ...ranges, per: 'face', values: gathered(values, elements(), 1) };
  }
  if (deformed) {
    const { values, largest } = (await viewedState(state)).movement();
    answer.movement = { moves: atPoints(values, 3, nodes(), anchors), largest };
  }
  return answer;
}
