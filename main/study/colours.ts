/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
const PHASE_COLOURS = ['#e69f00', '#56b4e9', '#009e73', '#cc79a7', '#d55e00', '#0072b2', '#f0e442'];

export function phaseColour(index: number): string {
  return PHASE_COLOURS[index % PHASE_COLOURS.length] ?? '#888888';
}

const GOLDEN_ANGLE = 137.508;
const LIGHTNESS = [0.5, 0.66, 0.38];

/** Ranks with near numbers often touch, so each is far from the last few in hue or in lightness. */
export function rankColour(rank: number): string {
  const hue = (210 + GOLDEN_ANGLE * rank) / 30;
  const lightness = LIGHTNESS[rank % LIGHTNESS.length] ?? 0.5;
  const reach = 0.7 * Math.min(lightness, 1 - lightness);
  const channel = (shift: number): string => {
    const place = (shift + hue) % 12;
    const share = lightness - reach * Math.max(Math.min(place - 3, 9 - place, 1), -1);
    return Math.round(255 * share)
      .toString(16)
      .padStart(2, '0');
  };
  return `#${[0, 8, 4].map(channel).join('')}`;
}
