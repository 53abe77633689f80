import { domToCanvas } from 'modern-screenshot';
import { isTransient } from '../find/transient.ts';
import { BLANK_MARK, providePart } from '../host.ts';

const XML_ATTRIBUTE = /^(xlink:href|[a-z_][\w.-]*)$/i;

providePart('html-painter', (element, scale, cssText) =>
  domToCanvas(element, {
    scale,
    timeout: 5000,
    font: cssText ? { cssText } : false,
    features: { copyScrollbar: false, restoreScrollPosition: true },
    style: { transform: 'none', translate: 'none', inset: 'auto', position: 'relative' },
    filter: (node) => !(node instanceof Element && isTransient(node) && isOutOfFlow(node)),
    onCloneEachNode(clone) {
      if (!(clone instanceof Element)) return;
      if (clone.hasAttribute(BLANK_MARK)) (clone as HTMLElement).style.opacity = '0';
      // One attribute that XML cannot read, such as `data:collapsed`, would blank the whole picture.
      for (const name of clone.getAttributeNames())
        if (!XML_ATTRIBUTE.test(name)) clone.removeAttribute(name);
    },
  }),
);

function isOutOfFlow(element: Element): boolean {
  return ['absolute', 'fixed'].includes(getComputedStyle(element).position);
}
