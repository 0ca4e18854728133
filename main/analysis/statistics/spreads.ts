/** Statistics of a field over each phase, in which an element counts by its volume. */
import type { Field } from '../../study/result.ts';
import { componentsOf, type Spread, type Statistics } from '../../study/statistics.ts';
import { forEachElement, type Filled } from './elements.ts';

const BARS = 50;

/** By phase, one for each component. A phase without elements has none. */
export function spreadsOf(model: Filled, { name, components, values }: Field, phases: number): Spread[][] {
  const blank = { volume: 0, mean: 0, squares: 0, min: Infinity, max: -Infinity };
  const tallies = Array.from({ length: phases }, () =>
    componentsOf(name).map((component) => ({ ...blank, component })),
  );
  forEachElement(model, 0, ({ index, phase, volume }) => {
    let at = components * index;
    // Welford's sums, which keep the digits of a small deviation.
    for (const tally of tallies[phase] ?? []) {
      const value = values[at++] ?? 0;
      const off = value - tally.mean;
      tally.volume += volume;
      tally.mean += (off * volume) / tally.volume;
      tally.squares += volume * off * (value - tally.mean);
      tally.min = Math.min(tally.min, value);
      tally.max = Math.max(tally.max, value);
    }
  });
  return tallies.map((ofPhase) =>
    ofPhase
      .filter(({ volume }) => volume > 0)
      .map(({ volume, squares, component, ...rest }) => ({
        field: name,
        ...(component && { component }),
        ...rest,
        deviation: Math.sqrt(Math.max(squares, 0) / volume),
      })),
  );
}

/** From zero, or from the least value if that is negative, to the greatest. */
export function histogramOf(
  model: Filled,
  { name, values }: Field,
  spreads: Spread[][],
): Statistics['histograms'][0] {
  const from = Math.min(0, ...spreads.flat().map(({ min }) => min));
  const step = (Math.max(0, ...spreads.flat().map(({ max }) => max)) - from) / BARS || 1;
  const volumes = spreads.map(() => new Array<number>(BARS).fill(0));
  forEachElement(model, 0, ({ index, phase, volume }) => {
    const [bars = [], bar] = [
      volumes[phase],
      Math.min(Math.floor(((values[index] ?? 0) - from) / step), BARS - 1),
    ];
    bars[bar] = (bars[bar] ?? 0) + volume;
  });
  const shares = volumes.map((bars) => {
    const total = bars.reduce((sum, volume) => sum + volume) || 1;
    return bars.map((volume) => volume / total);
  });
  return { field: name, from, step, shares };
}
