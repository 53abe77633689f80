// Runs in the page's world, ahead of its own scripts, while a scheduled run is under way.
import { FRAME_EVENT } from '../../../shared/page-world.ts';
import { claimToBeVisible, standInForFrames } from './frames.ts';
import { standInForObservers } from './observers.ts';
import { standInForTimeouts } from './timers.ts';

if (document.hidden) {
  const wake = (): void => {
    claimToBeVisible();
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  };
  window.addEventListener(FRAME_EVENT, wake, { once: true });
  standInForTimeouts();
  standInForFrames();
  standInForObservers();
}
