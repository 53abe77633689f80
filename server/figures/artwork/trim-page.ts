import type { Size } from '../../../shared/geometry.ts';
import { formatNumbers } from '../../../shared/scene/scene.ts';
import { withPageBox } from '../page-box.ts';

/**
 * Skia rounds a page to whole points, which is a third of a millimetre. This gives the only page of
 * its PDF an exact size, from the bottom left corner.
 */
export function trimPage(pdf: Uint8Array, { width, height }: Size): Uint8Array {
  const text = Buffer.from(pdf).toString('latin1');
  const corners = `0 0 ${formatNumbers([width, height], 3)}`;
  return Buffer.from(
    withPageBox(text, () => corners),
    'latin1',
  );
}
