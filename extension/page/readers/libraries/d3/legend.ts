import { boundTo } from './marks.ts';

/** The names of colours. */
export type Legend = Map<string, string>;

const MAX_SWATCH = { width: 30, height: 22 };

/** Each entry is a group of a swatch and a text, or a text in its series' colour. */
export function legendIn(svg: Element): Legend {
  const legend: Legend = new Map();
  for (const text of svg.querySelectorAll('text:not(.tick *)')) {
    const swatch = [text.previousElementSibling, text.nextElementSibling].find(isSwatch);
    const isEntry = swatch && text.parentElement?.childElementCount === 2;
    if (!isEntry && typeof boundTo(text) !== 'string') continue;
    const { fill, stroke } = getComputedStyle(isEntry ? swatch : text);
    const colour = fill === 'none' || swatch?.matches('line') ? stroke : fill;
    if (/\p{L}/u.test(text.textContent) && !legend.has(colour))
      legend.set(colour, text.textContent.trim());
  }
  return legend;
}

function isSwatch(element: Element | null): boolean {
  if (!element?.matches('rect, circle, line, path')) return false;
  const { width, height } = element.getBoundingClientRect();
  const hasNumbers = Object.values(Object(boundTo(element))).some(
    (held) => typeof held === 'number',
  );
  return width <= MAX_SWATCH.width && height <= MAX_SWATCH.height && !hasNumbers;
}
