// In a scheduled run's tab the engine waits for frames too, and its world has globals of its own.
import { FRAME_EVENT } from '../../shared/page-world.ts';
import { claimToBeVisible, standInForFrames } from '../page/unseen/frames.ts';
import { standInForTimeouts } from '../page/unseen/timers.ts';

if (document.hidden) {
  window.addEventListener(FRAME_EVENT, claimToBeVisible, { once: true });
  standInForTimeouts();
  standInForFrames();
}
