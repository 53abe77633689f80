import type { Browser } from 'webextension-polyfill';

declare const chrome: Browser & {
  /** Chrome's alone. */
  dom?: { openOrClosedShadowRoot(element: Element): ShadowRoot | null };
};

/** Under Manifest V3, Firefox has it by this name too, and both return promises. */
export const browser = chrome;
