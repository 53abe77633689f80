import { FRAME_EVENT } from '../../../shared/page-world.ts';

/**
 * A hidden tab paints no frames, so its charts never appear, or freeze halfway in. This takes each
 * `FRAME_EVENT` for a frame. Only a scheduled run's own tab gets any: another behaves as ever.
 */
export function standInForFrames(): void {
  const request = window.requestAnimationFrame.bind(window);
  const cancel = window.cancelAnimationFrame.bind(window);
  const waiting = new Map<number, FrameRequestCallback>();

  function run(id: number, time: number): void {
    const callback = waiting.get(id);
    cancelAnimationFrame(id);
    try {
      callback?.(time);
    } catch (cause) {
      reportError(cause);
    }
  }

  globalThis.requestAnimationFrame = (callback) => {
    const id = request((time) => run(id, time));
    waiting.set(id, callback);
    return id;
  };
  globalThis.cancelAnimationFrame = (id) => {
    waiting.delete(id);
    cancel(id);
  };
  window.addEventListener(FRAME_EVENT, () => {
    const time = performance.now();
    for (const id of [...waiting.keys()]) run(id, time);
  });
}

/** Many dashboards fetch nothing until they are looked at. */
export function claimToBeVisible(): void {
  Object.defineProperties(document, {
    hidden: { value: false, configurable: true },
    visibilityState: { value: 'visible', configurable: true },
  });
}
