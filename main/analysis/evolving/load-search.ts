/** Finds the load under which a phase field's damage grows by a step's increment where it grows fastest. */
import type { DamageEquation } from '../../engine/phase-field.ts';

/** As a share of the increment. */
const RISE_TOLERANCE = 0.02;
const MOST_TRIES = 60;

/**
 * The rise grows with the logarithm of the load, and may be flat at either end. Secants search it from the last load,
 * by halves once they leave what is known to enclose it. Gives infinity where no load up to the greatest would do, and
 * nothing where the search fails.
 */
export async function loadFor(
  equation: DamageEquation,
  increment: number,
  lastLoad: number | undefined,
  greatestLoad: number,
): Promise<number | undefined> {
  const missAt = async (logarithm: number): Promise<number> =>
    (await equation.riseAt(Math.exp(logarithm))) - 1;
  const ceiling = 2 * Math.log(greatestLoad);
  let at = Math.min(Math.log(lastLoad ? lastLoad ** 2 : await equation.firstSquaredLoad()), ceiling);
  let [below, above, slope] = [-Infinity, Infinity, 0.25 / increment];
  let miss = await missAt(at);
  for (let tries = 0; Math.abs(miss) > RISE_TOLERANCE; tries++) {
    if (miss < 0 && at >= ceiling) return Infinity;
    if (tries === MOST_TRIES) return undefined;
    if (miss < 0) below = at;
    else above = at;
    let next = Math.min(at - Math.min(Math.max(miss / slope, -2), 2), ceiling);
    if (next <= below || next >= above || (tries % 4 === 3 && Number.isFinite(above - below)))
      next = (below + above) / 2;
    const nextMiss = await missAt(next);
    // An interval that has closed gives no slope.
    if (next !== at) slope = Math.max((nextMiss - miss) / (next - at), slope / 3);
    [at, miss] = [next, nextMiss];
  }
  return Math.exp(at / 2);
}
