const MAX_LETTERS = 40;

/** Whatever of a name is Latin letters and digits. */
export function plainWords(name: string): string[] {
  return (
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .slice(0, MAX_LETTERS)
      .match(/[a-z\d]+/gi) ?? []
  );
}

/** A phase's name for a file or a solver's deck: its number, which makes it unique, and its plain words. */
export function plainPhaseName(name: string, index: number, joint: string): string {
  return ['phase', index + 1, ...plainWords(name)].join(joint).toLowerCase();
}
