import { Undo } from '../../shared/undo.ts';
import type { Chart } from '../capture/chart.ts';
import { boxOf, keepScroll } from '../capture/dom.ts';
import { createOverlay, place } from './overlay.ts';

const undo = new Undo();

/** Outlines one chart, scrolling to it if need be. With none, puts the page back. */
export function highlight(chart: Chart | undefined): void {
  void undo.run();
  if (!chart?.root.isConnected) return;
  keepScroll(chart.root, undo);
  chart.root.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const overlay = createOverlay();
  undo.add(overlay.remove);
  place(overlay.add('div', 'outline current'), boxOf(chart.root));
}
