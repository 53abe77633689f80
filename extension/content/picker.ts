import type { Chart } from '../capture/chart.ts';
import { boxOf } from '../capture/dom.ts';
import { createOverlay, place } from './overlay.ts';

const STEP_OF_KEY: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};
const MUTED_EVENTS = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'mousemove', 'mouseover'];

/** Lets the user choose a chart by pointer or keyboard. The page sees none of it. */
export function pickChart(
  charts: ReadonlyMap<string, Chart>,
  prompt: string,
): Promise<string | null> {
  const overlay = createOverlay();
  const choices = [...charts].map(([id, chart]) => ({
    id,
    chart,
    outline: overlay.add('div', 'outline'),
  }));
  const panel = overlay.add('div', 'panel prompt');
  panel.role = 'status';
  overlay.add('div', '', panel).textContent = prompt;
  const hint = overlay.add('div', 'note', panel);
  let current = -1;

  function draw(): void {
    for (const [index, { chart, outline }] of choices.entries()) {
      place(outline, boxOf(chart.root));
      outline.classList.toggle('current', index === current);
    }
    hint.textContent = choices[current]?.chart.title ?? 'Or use Tab and Enter. Esc cancels.';
  }

  function pointAt({ clientX, clientY }: MouseEvent): void {
    current = choices.findLastIndex(({ chart }) => {
      const { x, y, width, height } = boxOf(chart.root);
      return clientX >= x && clientX <= x + width && clientY >= y && clientY <= y + height;
    });
    draw();
  }

  function step(by: number): void {
    current = (Math.max(current, by < 0 ? 0 : -1) + by + choices.length) % choices.length;
    choices[current]?.chart.root.scrollIntoView({ block: 'center', behavior: 'instant' });
    draw();
  }

  return new Promise((resolve) => {
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    const finish = (id: string | null): void => {
      listeners.abort();
      overlay.remove();
      resolve(id);
    };
    const choose = (): void => {
      const choice = choices[current];
      if (choice) finish(choice.id);
    };
    const intercept = <Kind extends Event>(type: string, handle?: (event: Kind) => void): void => {
      const listener = (event: Event): void => {
        // A page must not be able to choose for the user.
        if (!event.isTrusted) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        handle?.(event as Kind);
      };
      window.addEventListener(type, listener, options);
    };

    for (const type of MUTED_EVENTS) intercept(type);
    intercept('pointermove', pointAt);
    intercept('click', (event: MouseEvent) => {
      pointAt(event);
      choose();
    });
    intercept('keydown', ({ key, shiftKey }: KeyboardEvent) => {
      const by = key === 'Tab' ? (shiftKey ? -1 : 1) : STEP_OF_KEY[key];
      if (by) step(by);
      else if (key === 'Enter' || key === ' ') choose();
      else if (key === 'Escape') finish(null);
    });
    window.addEventListener('scroll', draw, options);
    window.addEventListener('resize', draw, options);
    draw();
  });
}
