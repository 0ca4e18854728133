/** The values of the elements or nodes with these numbers. */
export function gathered(values: Float32Array, numbers: ArrayLike<number>, components: number): Float32Array {
  const part = new Float32Array(components * numbers.length);
  for (let index = 0, at = 0; index < numbers.length; index++) {
    const first = components * (numbers[index] ?? 0);
    for (let component = 0; component < components; component++)
      part[at++] = values[first + component] ?? NaN;
  }
  return part;
}
