import type { Box } from '../../shared/geometry.ts';
import styles from './overlay.css';

export interface Overlay {
  add<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    parent?: Element,
  ): HTMLElementTagNameMap[Tag];
  remove(): void;
}

/** A layer above the page, its dialogs included, that the page's styles do not reach. */
export function createOverlay(): Overlay {
  const host = document.createElement('chartferry-overlay');
  const shadow = host.attachShadow({ mode: 'closed' });
  shadow.append(Object.assign(document.createElement('style'), { textContent: styles }));
  host.popover = 'manual';
  document.documentElement.append(host);
  host.showPopover();
  return {
    add: (tag, className, parent) =>
      (parent ?? shadow).appendChild(Object.assign(document.createElement(tag), { className })),
    remove: () => host.remove(),
  };
}

export function place(element: HTMLElement, { x, y, width, height }: Box): void {
  element.style.cssText = `left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
}
