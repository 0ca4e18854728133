import type { GridContent } from '../vtu.ts';

/** One rank's elements as a model of their own. Its elements and nodes keep the order that they have in the whole. */
export interface Part extends Required<Pick<GridContent, 'model' | 'numbers'>> {
  rank: number;
}
