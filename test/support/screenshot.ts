import { createHash } from 'node:crypto';
import { delay } from '../../shared/waiting.ts';

/** Repainting part of a tile smooths edges a little differently from painting all of it. */
export const STEADY_RASTER = '--disable-partial-raster';

/** A digest of the page's pixels, once they have stopped changing. */
export async function steadyScreenshot(page) {
  const shots = [];
  // Firefox refuses the option.
  const options = page.browser().protocol === 'cdp' ? { optimizeForSpeed: true } : {};
  while (shots.length < 3 || new Set(shots.slice(-3)).size > 1) {
    if (shots.length > 60) throw new Error('The page never stands still.');
    shots.push(
      createHash('sha1')
        .update(await page.screenshot(options))
        .digest('hex'),
    );
    await delay(40);
  }
  return shots.at(-1);
}

/** Under a transform, an animation can leave edges a shade off until the page is painted afresh. */
export function repaint(page) {
  return page.evaluate(async () => {
    const { style } = document.documentElement;
    style.visibility = 'hidden';
    await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
    style.visibility = '';
  });
}
