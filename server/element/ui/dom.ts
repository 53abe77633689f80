// All that the element shows is built here, of nodes. Nothing is ever parsed as markup.

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | (() => void)>;

/** A function among the attributes is a listener, named by its event. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...present(children));
  return element;
}

const present = (children: Child[]): (Node | string)[] => children.flatMap((child) => child || []);

export const button = (
  label: Child,
  click: () => void,
  attributes: Attributes = {},
): HTMLButtonElement => el('button', { type: 'button', click, ...attributes }, label);

export function swatch(colour: unknown): HTMLElement {
  const box = el('i', { class: 'swatch' });
  box.style.backgroundColor = String(colour);
  return box;
}

export function icon(path: string): SVGElement {
  const [svg, shape] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  ) as [SVGElement, SVGElement];
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  shape.setAttribute('d', path);
  svg.append(shape);
  return svg;
}

const shownIn = new WeakMap<Element, string>();

/**
 * Builds a region again only when `state` differs, so that a stream disturbs neither a click nor a
 * screen reader. The focus stays on the control of the same name, or else goes to the chart.
 */
export function fill(region: Element, state: unknown, build: () => Child[]): void {
  const key = JSON.stringify(state ?? null);
  if (shownIn.get(region) === key) return;
  shownIn.set(region, key);
  const root = region.getRootNode() as ShadowRoot;
  const focused = region.contains(root.activeElement) ? root.activeElement : undefined;
  region.replaceChildren(...present(build()));
  if (!focused) return;
  const nameOf = (control: Element): unknown =>
    control.getAttribute('aria-label') ?? control.textContent;
  const same = [...region.querySelectorAll('button')].find(
    (each) => nameOf(each) === nameOf(focused),
  );
  (same ?? root.querySelector<HTMLElement>('.stage'))?.focus({ preventScroll: true });
}
