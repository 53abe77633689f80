import type { Size } from '../../../shared/geometry.ts';
import { formatNumbers } from '../../../shared/scene/scene.ts';

/**
 * Skia rounds a page to whole points, which is a third of a millimetre. This gives the only page of
 * its PDF an exact size, from the bottom left corner.
 */
export function trimPage(pdf: Uint8Array, { width, height }: Size): Uint8Array {
  const text = Buffer.from(pdf).toString('latin1');
  const { 0: rounded, index } = /\/MediaBox \[[\d ]+\]/.exec(text) as RegExpExecArray;
  const exact = `/MediaBox [0 0 ${formatNumbers([width, height], 3)}]`;
  const moved = (offset: string): string =>
    String(Number(offset) + (Number(offset) > index ? exact.length - rounded.length : 0));

  const tableAt = text.lastIndexOf('\nxref');
  const table = text
    .slice(tableAt)
    .replace(/^\d{10}(?= \d{5} n)/gm, (offset) => moved(offset).padStart(10, '0'))
    .replace(/(?<=startxref\n)\d+/, moved);
  return Buffer.from(text.slice(0, tableAt).replace(rounded, exact) + table, 'latin1');
}
