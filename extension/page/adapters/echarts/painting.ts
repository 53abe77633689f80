// The canvases of an ECharts chart, and the painting that is still owed to them.
import type { Layer, Painter } from './types.ts';

const PAINT_LIMIT_MS = 3000;

export function canvasLayersOf(painter: Painter): Layer[] {
  const layers: Layer[] = [];
  (painter.eachBuiltinLayer ?? painter.eachBuildinLayer)?.call(painter, (layer) =>
    layers.push(layer),
  );
  return layers;
}

/**
 * A large series, and in 6.1 any heatmap, is painted for 15 ms or a few hundred marks, and the rest
 * is left to later frames. This does those frames' work at once. False if the time ran out.
 */
export function paintRest(painter: Painter): boolean {
  const deadline = performance.now() + PAINT_LIMIT_MS;
  while (painter._furtherProgressive || canvasLayersOf(painter).some(isHalfPainted)) {
    if (performance.now() > deadline) return false;
    painter._doPaintList?.(painter.storage.getDisplayList(), painter._prevDisplayList);
    if (painter._furtherProgressive) painter._progress = (painter._progress ?? 0) + 1;
  }
  return true;
}

function isHalfPainted({ __cursors, __cursorStack, __dirty, ...layer }: Layer): boolean {
  if (!__cursors) return Boolean(__dirty) && (layer.__drawIndex ?? 0) < (layer.__endIndex ?? 0);
  return (__cursorStack ?? []).some((key) => {
    const { drawIdx, endIdx } = __cursors.get(key);
    return drawIdx < endIdx;
  });
}
