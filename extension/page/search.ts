// Finds a chart's instance among the objects that a trap has caught.
import { Undo } from '../../shared/undo.ts';
import { nextFrame } from '../../shared/waiting.ts';
import { isMatch, type Matcher, receivers, trap } from './traps.ts';

const MAX_DEPTH = 6;
const MAX_OBJECTS = 20_000;
const MAX_FIELDS = 200;
const LEAVING = ['pointerout', 'pointerleave', 'mouseout', 'mouseleave'];
const VISIT = ['pointerover', 'mouseenter', 'pointermove', 'mousemove', ...LEAVING];

/** Searches from what a library touches as the pointer leaves `targets`, or else as it passes by. */
export async function searchFromEvents<Instance>(
  targets: Element[],
  matches: Matcher<Instance>,
): Promise<Instance | undefined> {
  const far = { clientX: -1e4, clientY: -1e4, pointerType: 'mouse', isPrimary: true };
  const send = (types: string[]) => (): void => {
    for (const type of types)
      for (const target of targets)
        target.dispatchEvent(new PointerEvent(type, { ...far, bubbles: /move|out/.test(type) }));
  };
  return (await search(send(LEAVING), matches)) ?? search(send(VISIT), matches);
}

/** Searches from what a library touches as its container narrows by a pixel, for a moment. */
export function searchFromResize<Instance>(
  container: Element,
  matches: Matcher<Instance>,
): Promise<Instance | undefined> {
  const frames = (): Promise<void> =>
    document.hidden ? Promise.resolve() : nextFrame().then(nextFrame);
  const { width, height } = getComputedStyle(container);
  const narrower = { width: Number.parseFloat(width) - 1, height: Number.parseFloat(height) };
  return Undo.after((undo) => {
    undo.add(frames);
    undo.size(container, narrower);
    return search(() => frames().then(frames), matches);
  });
}

/** For a library whose handlers give away not the chart, but some part that leads to it. */
async function search<Instance>(
  provoke: () => Promise<void> | void,
  matches: Matcher<Instance>,
): Promise<Instance | undefined> {
  const touched = new Set<unknown>();
  await trap(
    (_, undo) => {
      receivers((receiver, first) => touched.add(receiver).add(first), undo);
      const { push } = Array.prototype;
      undo.define(Array.prototype, 'push', {
        writable: true,
        value(this: unknown[], ...items: unknown[]) {
          touched.add(items[0]);
          return Reflect.apply(push, this, items);
        },
      });
    },
    () => false,
    provoke,
  );
  const objects = [...touched].filter((held) => typeof held === 'object');
  const depths = new Map<unknown, number>(objects.map((held) => [held, 0]));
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
