import type { Model } from '../../study/result.ts';
import { labelFinder } from '../mesh.ts';
import type { Choice } from '../surface.ts';
import { WHITE, type Colour } from './colours.ts';
import { SHARPNESS, type Panel } from './drawing.ts';
import { middle, VIEWS } from './frame.ts';
import { flatPanel, scenePanel, sliceName, threeFrames, type PlacedFrame } from './panels.ts';
import { cameraFor, glass, lit, sightOf, type Camera, type Sight } from './scene.ts';
import { elementsInSlice, VOID } from './slice.ts';

/** Two of these stand side by side. */
const SCENE = { width: 390 * SHARPNESS, height: 300 * SHARPNESS };

export type Colouring = (element: number) => Colour;

/** Pictures of a model in any colouring. What several of them need is worked out once. */
export class Views {
  readonly frames: PlacedFrame[];
  readonly labelOf: (element: number) => number;
  readonly #model: Model;
  readonly #camera: Camera;
  readonly #slices = new Map<string, Int32Array>();
  #specimen: Sight | undefined;

  constructor(model: Model) {
    this.#model = model;
    this.#camera = cameraFor(model, SCENE);
    this.frames = threeFrames(model);
    this.labelOf = labelFinder(model);
  }

  /** A slice across each axis, by default the middle one. */
  slices(colourOf: Colouring, layers = VIEWS.map((along) => middle(this.#model, along))): Panel[] {
    return this.frames.map((frame) => {
      const layer = layers[frame.along] ?? 0;
      const name = sliceName(frame, layer);
      const elements = this.#slices.get(name) ?? elementsInSlice(this.#model, frame, layer);
      this.#slices.set(name, elements);
      return flatPanel(frame, name, (pixel) => {
        const element = elements[pixel] ?? VOID;
        return element === VOID ? WHITE : colourOf(element);
      });
    });
  }

  outside(title: string, colourOf: Colouring): Panel {
    return scenePanel(this.#camera, title, lit(this.#whole(), colourOf));
  }

  /** The chosen elements alone, in a see-through specimen. */
  inside(title: string, chosen: Choice, colourOf: Colouring): Panel {
    const sight = sightOf(this.#model, this.#camera, chosen);
    return scenePanel(this.#camera, title, lit(sight, colourOf, glass(this.#whole())));
  }

  #whole(): Sight {
    return (this.#specimen ??= sightOf(this.#model, this.#camera, () => true));
  }
}
