import type { CardKind } from '../../shared/capture.ts';
import { type Box, union } from '../../shared/geometry.ts';
import { boxOf } from './dom/elements.ts';
import { contentBoxOf } from './dom/placement.ts';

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
  /** Set for a card of HTML, which stands in the list as a chart does. */
  kind?: CardKind;
  /** The outermost card around it, which the page layout draws in one piece. */
  block?: Element;
  /** A sparkline for which its tile or table is offered. */
  isPart?: boolean;
  title: string;
  /** Its title is part of its drawing. */
  drawsTitle?: boolean;
  hidden: boolean;
  /** Where it is, and within what, for finding it again after the page has replaced it. */
  place: Box;
  ancestors: Element[];
}

export function elementsOf({ root, layers = [] }: Pick<Chart, 'root' | 'layers'>): Element[] {
  return [root, ...layers];
}

export function boundsOf(chart: Pick<Chart, 'root' | 'layers' | 'kind'>): Box {
  return chart.kind ? boxOf(chart.root) : union(elementsOf(chart).map(contentBoxOf));
}

/** Returns a test for the elements that these charts are drawn in. */
export function isPartOf(charts: Chart[]): (element: Element) => boolean {
  const elements = new Set(charts.flatMap(elementsOf));
  return (element) => elements.has(element);
}
