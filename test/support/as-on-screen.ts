import { expect } from 'vitest';
import { decode, difference } from './pixels.ts';

export const SHARP = { width: 800, height: 700, deviceScaleFactor: 2 };

/** Right by the engine's own painting, which a crop from the screen would not show. */
export async function expectAsOnScreen(tab, options = {}) {
  const picture = await tab.leavesPageAlone(() => tab.capture(options));
  expect(picture).toMatchObject({ checked: true, warnings: [] });
  const screen = decode(
    await tab.page.screenshot({ clip: picture.box, captureBeyondViewport: false }),
  );
  // Text may land half a pixel off.
  expect(difference(picture.image, screen, { patch: 16, tolerance: 40 })).toBe(0);
  return { ...picture, screen };
}
