// Axis labels come by the dozen, and copying each through the HTML painter would take seconds.
import { grow, snap } from '../../../shared/geometry.ts';
import type { Tools } from '../tools.ts';
import { effectsOn } from './background.ts';
import { createContext } from './canvas.ts';
import type { Drawing } from './drawing.ts';
import { paintHtmlText } from './loaded-fonts.ts';
import { boxOfText, LINE_OVERHANG, ownTextsOf, paintsItsBox, roomOf } from './pieces.ts';
import { blendOf } from './surfaces.ts';

const MAX_ELEMENTS = 20;
const PLAIN: Partial<Record<keyof CSSStyleDeclaration, string>> = {
  textShadow: 'none',
  boxShadow: 'none',
  textDecorationLine: 'none',
  writingMode: 'horizontal-tb',
  fontVariant: 'normal',
  webkitTextStrokeWidth: '0px',
};

/** Whether the element shows words, all of them, and nothing else. */
export function isPlainText(element: Element): boolean {
  const parts = [element, ...element.querySelectorAll('*')];
  const isPlain = (part: Element): boolean => {
    const style = getComputedStyle(part);
    const isCut =
      style.overflow !== 'visible' &&
      (part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight);
    const hasEffects = part !== element && (style.opacity !== '1' || style.filter !== 'none');
    return (
      !(
        isCut ||
        hasEffects ||
        part.shadowRoot ||
        style.display === 'list-item' ||
        paintsItsBox(part)
      ) && Object.entries(PLAIN).every(([name, value]) => Reflect.get(style, name) === value)
    );
  };
  return parts.length <= MAX_ELEMENTS && parts.every(isPlain);
}

/** Takes an element that `isPlainText`, or words with no element of their own. */
export function drawPlainText(source: Element | Text, scale: number, { vector }: Tools): Drawing {
  const isBare = source instanceof Text;
  const holder = (isBare ? source.parentElement : source) as Element;
  const bounds = snap(isBare ? boxOfText(source) : roomOf(source));
  const box = grow(bounds, LINE_OVERHANG);
  const context = createContext(box, scale);
  context.translate(-box.x, -box.y);
  for (const text of isBare
    ? [source]
    : [source, ...source.querySelectorAll('*')].flatMap(ownTextsOf))
    paintHtmlText(context, text);
  const style = { effects: effectsOn(holder), blend: blendOf(holder) };
  const layer = { box, bitmap: context.canvas, scene: vector?.traceText(source, box), ...style };
  return { layers: [layer], bounds, warnings: [] };
}
