const LEAST_INTERVAL_MS = 250;
/** At most this share of the work so far is lost to a crash, unless that would store more than a megabyte a second. */
const SHARE_AT_RISK = 0.05;
const BYTES_PER_MS = 1000;

/** Says when a run should next save its state. */
export class Cadence {
  readonly #started = performance.now();
  #due = this.#started + LEAST_INTERVAL_MS;

  get isDue(): boolean {
    return performance.now() >= this.#due;
  }

  noteSaved(bytes: number): void {
    const now = performance.now();
    this.#due =
      now + Math.max(LEAST_INTERVAL_MS, SHARE_AT_RISK * (now - this.#started), bytes / BYTES_PER_MS);
  }
}
