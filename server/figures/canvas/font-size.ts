/** A canvas on a page that sets no font size of its own. */
const EM = 16;

const UNITS: Record<string, number> = {
  px: 1,
  pt: 96 / 72,
  pc: 96 / 6,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  em: EM,
  rem: EM,
  '%': EM / 100,
  // These depend on a page's font. CSS takes half an em where that is unknown.
  ex: EM / 2,
  ch: EM / 2,
};
const KEYWORDS: Record<string, number> = {
  'xx-small': 9,
  'x-small': 10,
  small: 13,
  medium: EM,
  large: 18,
  'x-large': 24,
  'xx-large': 32,
  'xxx-large': 48,
  smaller: EM / 1.2,
  larger: EM * 1.2,
};
const SIZE = `([\\d.]+)(${Object.keys(UNITS).join('|')}|vw|vh|vmin|vmax)|(${Object.keys(KEYWORDS).join('|')})`;
const FONT = new RegExp(`^(.*? )??(?:${SIZE})(?: ?/ ?\\S+)? (.+)$`, 'i');

export interface Viewport {
  width: number;
  height: number;
}

/** A CSS font's style with its size in pixels, and its families. Nothing if it lacks either. */
export function splitFont(
  font: string,
  { width, height }: Viewport,
): { style: string; families: string } | undefined {
  const [, start = '', amount, unit = '', keyword, families] =
    font.replace(/\s+/g, ' ').match(FONT) ?? [];
  if (!families) return undefined;
  const sides: Record<string, number> = {
    vw: width,
    vh: height,
    vmin: Math.min(width, height),
    vmax: Math.max(width, height),
  };
  const name = (keyword ?? unit).toLowerCase();
  const pixels = KEYWORDS[name] ?? Number(amount) * (UNITS[name] ?? Number(sides[name]) / 100);
  return { style: `${start}${pixels}px`, families };
}
