import { type Box, union } from '../../shared/geometry.ts';
import { contentBoxOf } from './placement.ts';

export const MAX_SPARKLINE_HEIGHT = 60;

/** One chart as the user would count it. */
export interface Chart {
  /** The element that holds its drawing. */
  root: Element;
  /** Further layers, where no single element holds them all and nothing else. */
  layers?: Element[];
  /** Set when an adapter recognises it. */
  library?: string;
  /** Set for an image or other element that the user pointed at. */
  picked?: boolean;
  /** Painted in one piece, as a map of tiles is, and never redrawn. */
  isWhole?: boolean;
  title: string;
  hidden: boolean;
  /** Where it is, and within what, for finding it again after the page has replaced it. */
  place: Box;
  ancestors: Element[];
}

export function elementsOf({ root, layers = [] }: Pick<Chart, 'root' | 'layers'>): Element[] {
  return [root, ...layers];
}

export function boundsOf(chart: Pick<Chart, 'root' | 'layers'>): Box {
  return union(elementsOf(chart).map(contentBoxOf));
}
