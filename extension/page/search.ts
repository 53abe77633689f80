import { nextFrame } from '../../shared/waiting.ts';
import { isMatch, type Matcher, receivers, trap } from './traps.ts';

const MAX_DEPTH = 6;
const MAX_OBJECTS = 20_000;
const MAX_FIELDS = 200;
/** The pointer comes and goes, far outside the chart. */
const VISIT = [
  'pointerover',
  'mouseenter',
  'pointermove',
  'mousemove',
  'pointerout',
  'mouseout',
  'mouseleave',
];

/**
 * For a library whose handlers give away not the chart, but some part of it: searches outwards from
 * all that they touch while the pointer visits `targets`, and in the frame after.
 */
export async function searchFromEvents<Instance>(
  targets: Element[],
  matches: Matcher<Instance>,
): Promise<Instance | undefined> {
  const touched = new Set<unknown>();
  await trap(
    (_, undo) => receivers((receiver, first) => touched.add(receiver).add(first), undo),
    () => false,
    () => {
      const far = { clientX: -1e4, clientY: -1e4, pointerType: 'mouse', isPrimary: true };
      for (const type of VISIT)
        for (const target of targets)
          target.dispatchEvent(new PointerEvent(type, { ...far, bubbles: /move/.test(type) }));
      return document.hidden ? undefined : nextFrame().then(nextFrame);
    },
  );
  const depths = new Map([...touched].map((held) => [held, 0]));
  for (const [held, depth] of depths) {
    if (isMatch(held, matches)) return held;
    if (depth === MAX_DEPTH || depths.size > MAX_OBJECTS) continue;
    for (const field of fieldsOf(held)) if (!depths.has(field)) depths.set(field, depth + 1);
  }
  return undefined;
}

/** No getter is run, and the page's nodes and windows are not entered. */
function fieldsOf(held: unknown): unknown[] {
  const isOpen = isMatch<Window>(held, (each) => !(each instanceof Node) && each.window !== each);
  return (isOpen ? Object.keys(held).slice(0, MAX_FIELDS) : [])
    .map((key) => Object.getOwnPropertyDescriptor(held, key)?.value)
    .filter((field) => typeof field === 'object');
}
