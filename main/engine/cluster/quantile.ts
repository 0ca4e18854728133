/** Finds a quantile of values that are spread over the ranks, a byte at a time: positive floats are in the order of their bits. */

const BINS = 256;

/** The weight in each value of the byte at `shift`, of the values whose higher bytes are those of `found`. */
export function binsOf(values: Float32Array, weights: Float32Array, found: number, shift: number): number[] {
  const bins = new Float64Array(BINS);
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  for (let i = 0; i < bits.length; i++) {
    const bin = ((bits[i] ?? 0) ^ found) >>> shift;
    if (bin < BINS) bins[bin] = (bins[bin] ?? 0) + (weights[i] ?? 0);
  }
  return [...bins];
}

/** The first value with which the largest make up a share of the weight. `binsAt` gives each rank's `binsOf`. */
export async function valueExceededBy(
  share: number,
  binsAt: (found: number, shift: number) => Promise<number[][]>,
): Promise<number> {
  let [found, wanted] = [0, NaN];
  for (const shift of [24, 16, 8, 0]) {
    const byRank = await binsAt(found, shift);
    const bins = Array.from({ length: BINS }, (_, bin) =>
      byRank.reduce((sum, own) => sum + (own[bin] ?? 0), 0),
    );
    if (shift === 24) wanted = share * bins.reduce((sum, weight) => sum + weight) * (1 - 1e-12);
    let bin = BINS - 1;
    while (bin > 0 && (bins[bin] ?? 0) <= wanted) wanted -= bins[bin--] ?? 0;
    found |= bin << shift;
  }
  return new Float32Array(Int32Array.of(found).buffer)[0] ?? NaN;
}
