// Reaches a chart through the component that made it.
import { isMatch, type Matcher } from './traps.ts';

interface Hook {
  memoizedState?: { current?: unknown };
  next?: Hook;
}

interface Fiber {
  return: Fiber | null;
  alternate: Fiber | null;
  memoizedProps: Record<string, unknown> | null;
  memoizedState: Hook | null;
  stateNode: { current?: Fiber; forceUpdate?(): void } | null;
}

interface VueNode {
  children?: unknown;
  suspense?: { activeBranch?: VueNode };
  component?: { subTree: VueNode; exposed?: { chart?: { value?: unknown } } };
}

/** React's record of the element and of every component above it, nearest first. */
export function fibersOf(element: Element): Fiber[] {
  const key = Object.keys(element).find((name) => /^__react(Fiber|InternalInstance)\$/.test(name));
  const chain = (start: Fiber | null): Fiber[] => {
    const fibers: Fiber[] = [];
    for (let fiber = start; fiber; fiber = fiber.return) fibers.push(fiber);
    return fibers;
  };
  const fibers = chain(key ? Reflect.get(element, key) : null);
  // React keeps two trees, and the element may point into the outdated one.
  const root = fibers.at(-1);
  return root?.stateNode?.current === root
    ? fibers
    : chain(fibers[0]?.alternate ?? fibers[0] ?? null);
}

function propsAround(element: Element | null): unknown[] {
  return element ? fibersOf(element).map((fiber) => fiber.memoizedProps) : [];
}

/** The props of the nearest React component around `element` that match. */
export function reactProps<Props>(
  element: Element | null,
  matches: Matcher<Props>,
): Props | undefined {
  return propsAround(element).find((props) => isMatch(props, matches));
}

/** Those of the furthest, which are as the page wrote them, before a library worked on them. */
export function outermostReactProps<Props>(
  element: Element,
  matches: Matcher<Props>,
): Props | undefined {
  return propsAround(element).findLast((props) => isMatch(props, matches));
}

/** The nearest class component whose props match, and a way to give it others. */
export function reactClass<Props>(
  element: Element,
  matches: Matcher<Props>,
): { props: Props; override(changes: Partial<Props>): void } | undefined {
  const find = (): Fiber | undefined =>
    fibersOf(element).find(
      ({ stateNode, memoizedProps }) => stateNode?.forceUpdate && isMatch(memoizedProps, matches),
    );
  const override = (changes: Partial<Props>): void => {
    const fiber = find();
    const pendingProps = { ...fiber?.memoizedProps, ...changes };
    for (const twin of [fiber, fiber?.alternate]) if (twin) Object.assign(twin, { pendingProps });
    fiber?.stateNode?.forceUpdate?.();
  };
  const props = find()?.memoizedProps as Props | undefined;
  return props && { props, override };
}

/** Looks in the refs of the components just above the element. */
export function fromReact<Instance>(
  element: Element,
  matches: Matcher<Instance>,
): Instance | undefined {
  for (const fiber of fibersOf(element).slice(0, 6)) {
    for (let hook = fiber.memoizedState ?? undefined; hook; hook = hook.next) {
      const held = hook.memoizedState?.current;
      if (isMatch(held, matches)) return held;
    }
  }
  return undefined;
}

/** Production builds of Vue link no element to its component, so this walks down from the app. */
export function fromVue<Instance>(
  element: Element | null,
  matches: Matcher<Instance>,
): Instance | undefined {
  if (!element) return undefined;
  if (!('_vnode' in element)) return fromVue(element.parentElement, matches);
  const nodes = [element._vnode as VueNode | undefined];
  for (const node of nodes) {
    const exposed = node?.component?.exposed?.chart?.value;
    if (isMatch(exposed, matches)) return exposed;
    const inner = node?.component?.subTree ?? node?.suspense?.activeBranch;
    if (inner) nodes.push(inner);
    else if (Array.isArray(node?.children)) nodes.push(...node.children);
  }
  return undefined;
}
