import { labelsOf } from '../../../shared/scene/extent.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { amountIn } from '../../../shared/table/shown-values.ts';

const TICK = /^[-−]?([^-−\d\s]{0,3} ?)[-−]?(\d[\d.,\s]*?)( ?[^\d\s.,]{0,6})$/u;
const MULTIPLE = /^ ?(k|K|M|bn|B)\b/;

/**
 * The unit that the picture's ticks show on this side, as a spreadsheet's format. A library keeps
 * it in a function, so it is read from the words. Ticks that do not fit the values are not believed.
 */
export function numberFormatOf(
  scene: Scene,
  side: 'left' | 'right' | 'bottom',
  peak: number,
): string {
  const plain = peak >= 10_000 ? '#,##0' : 'General';
  const ticks = labelsOf(scene.nodes).flatMap(({ label: { text }, box }) => {
    const [, before = '', digits, after = ''] = text.trim().match(TICK) ?? [];
    const isThere = {
      left: box.x + box.width < scene.width * 0.2,
      right: box.x > scene.width * 0.8,
      bottom: box.y > scene.height * 0.75,
    }[side];
    const unit = `${before}|${after.replace(MULTIPLE, '')}`;
    return digits && isThere ? [{ unit, value: Math.abs(amountIn(text) ?? 0) }] : [];
  });
  const [unit = '|'] = ticks
    .map((tick) => tick.unit)
    .filter((each) => each !== '|' && ticks.filter((tick) => tick.unit === each).length >= 2);
  const top = Math.max(...ticks.filter((tick) => tick.unit === unit).map(({ value }) => value));
  const fits = (factor: number): boolean => top / factor > peak * 0.6 && top / factor < peak * 5;
  if (unit === '|%' && !fits(1) && fits(100)) return '0%';
  if (unit === '|' || !fits(1)) return plain;
  const [before, after] = unit.split('|').map((words) => words && `"${words.replaceAll('"', '')}"`);
  return `${before}${peak >= 20 ? '#,##0' : '0.0#'}${after}`;
}

export function amountsShownIn({ nodes }: Scene): number[] {
  return labelsOf(nodes).flatMap(({ label }) => amountIn(label.text) ?? []);
}
