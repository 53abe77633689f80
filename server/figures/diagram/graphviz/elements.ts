// Reads the attributes of the SVG that Graphviz writes.
import type { DomUtils } from 'htmlparser2';

export type Element = ReturnType<typeof DomUtils.findAll>[number];

export function numbersIn(text = ''): number[] {
  return (text.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number);
}

/** A colour that is partly clear is always written in hex. */
export function colourOf(paint = 'none', opacity = '1'): string | undefined {
  if (['none', 'transparent'].includes(paint)) return undefined;
  const alpha = Number(opacity);
  if (alpha === 1) return paint;
  const channels = paint.match(/^#(..)(..)(..)$/)?.slice(1);
  return channels && `rgba(${channels.map((hex) => Number.parseInt(hex, 16))},${alpha.toFixed(3)})`;
}
