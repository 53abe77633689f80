import { Undo } from '../../shared/undo.ts';
import { boundsOf, type Chart } from '../capture/chart.ts';
import { isShown, keepScroll } from '../capture/dom/elements.ts';
import { createOverlay, place } from './overlay.ts';

const undo = new Undo();

/** Outlines one chart, scrolling to it if need be. With none, puts the page back. */
export function highlight(chart: Chart | undefined): void {
  void undo.run();
  if (!chart || !isShown(chart.root)) return;
  keepScroll(chart.root, undo);
  chart.root.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const overlay = createOverlay();
  undo.add(overlay.remove);
  place(overlay.add('div', 'outline current'), boundsOf(chart));
}
