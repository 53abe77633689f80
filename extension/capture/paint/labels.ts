import type { Box } from '../../../shared/geometry.ts';
import { cssFont, type Label } from '../../../shared/scene/scene.ts';
import { createContext } from './canvas.ts';
import type { Layer } from './drawing.ts';

/** For upright words of our own. Unlike an SVG, a canvas has all the page's fonts. */
export function paintLabels(context: CanvasRenderingContext2D, labels: Label[]): void {
  Object.assign(context, { textAlign: 'left', globalCompositeOperation: 'source-over' });
  for (const { text, font, fill, matrix } of labels) {
    Object.assign(context, { font: cssFont(font), fillStyle: `rgba(${fill})` });
    context.fillText(text, matrix[4], matrix[5]);
  }
}

/** The labels are counted from the corner of `box`. */
export function layersOfLabels(labels: Label[], box: Box, scale: number): Layer[] {
  if (labels.length === 0) return [];
  const context = createContext(box, scale);
  paintLabels(context, labels);
  const scene = { width: box.width, height: box.height, nodes: labels };
  return [{ box, bitmap: context.canvas, scene }];
}
