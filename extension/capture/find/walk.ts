import type { Host } from '../host.ts';

/** All that match `selector` under `scope`, inside shadow roots too. */
export function queryDeep(scope: ParentNode, selector: string, host: Host): Element[] {
  const found = [...scope.querySelectorAll(selector)];
  for (const element of scope.querySelectorAll(':not(svg *)')) {
    const shadow =
      element.shadowRoot ?? (mayHideShadow(element) ? host.shadowRootOf(element) : null);
    if (shadow) found.push(...queryDeep(shadow, selector, host));
  }
  return found;
}

/** Asking the browser is slow, and a plain element that hosts a shadow root has no children. */
function mayHideShadow(element: Element): boolean {
  if (element.localName === 'chartferry-overlay') return false;
  return (
    element.localName.includes('-') ||
    (element.childElementCount === 0 && element.matches('div, span, section, article, main, p'))
  );
}
