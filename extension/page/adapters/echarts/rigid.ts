import type { Model } from './types.ts';

/** These start from chance or from their last state, so the page would not get its own back. */
const UNREPEATABLE = ['force', 'wordCloud'];
/** Anything that stands further than this from its edge was placed for one size of chart. */
const MAX_MARGIN = 200;
const CALLBACK_DEPTH = 4;
const MAX_ITEMS = 50;
const PLACED = ['grid', 'polar', 'radar', 'calendar', 'geo', 'singleAxis', 'series'];

/** Whether its options pin the drawing to pixels, or its layout cannot be had twice. */
export function isRigid(model: Model): boolean {
  const optionsOf = (type: string): Record<string, unknown>[] =>
    [model.option[type] ?? []].flat().filter(Boolean);
  const pixelsIn = (value: unknown): number =>
    Math.max(...[value].flat().map((length) => Number(String(length).replace(/px$/, '')) || 0));
  const isPinned = (options: Record<string, unknown>): boolean =>
    pixelsIn([options.radius].flat().at(-1)) > 0 ||
    (options.type !== 'map' && !options.map && pixelsIn(options.center) > 0) ||
    ['width', 'height', 'cellSize'].some((side) => pixelsIn(options[side]) > 0) ||
    ['left', 'top', 'right', 'bottom'].some((side) => pixelsIn(options[side]) > MAX_MARGIN);
  return (
    optionsOf('series').some((series) => asksChance(series, CALLBACK_DEPTH)) ||
    PLACED.flatMap(optionsOf).some(isPinned) ||
    // Such a pie forgets its old slices at an update, and they stay under the new ones.
    optionsOf('series').some(({ animationTypeUpdate }) => animationTypeUpdate === 'expansion') ||
    // A treemap's breadcrumb goes to whatever lies in the middle after a resize, and stays there.
    optionsOf('series').some(
      ({ type, breadcrumb }) => type === 'treemap' && Object(breadcrumb).show,
    ) ||
    optionsOf('series').some(({ type, layout }) =>
      UNREPEATABLE.some((name) => name === type || name === layout),
    )
  );
}

/** Whether a callback in these options, for a colour say, gives another answer each time. */
function asksChance(options: unknown, depth: number): boolean {
  if (typeof options === 'function') return String(options).includes('Math.random');
  if (typeof options !== 'object' || !options || depth === 0) return false;
  const parts = Array.isArray(options) ? options.slice(0, MAX_ITEMS) : Object.values(options);
  return parts.some((part) => asksChance(part, depth - 1));
}
