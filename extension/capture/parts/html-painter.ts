import { domToCanvas } from 'modern-screenshot';
import type { Size } from '../../../shared/geometry.ts';
import { isTransient } from '../find/roles.ts';
import { BLANK_MARK, type HtmlJob, providePart } from '../host.ts';
import { rasterise } from '../paint/drawing.ts';

const XML_ATTRIBUTE = /^(xlink:href|[a-z_][\w.-]*)$/i;
const SPACED_BY_DEFAULT = 'p, h1, h2, h3, h4, h5, h6, ul, ol, dl, menu, pre, blockquote';
const CLEAR_IMAGE = 'data:image/svg+xml,%3Csvg xmlns="http://www.w3.org/2000/svg"/%3E';

/** In the copy, an element whose own text is left out the second time. */
const LIFT_MARK = 'data-chartferry-lifted';

type Declarations = Record<string, string>;

providePart('html-painter', async (element, job) => {
  const mends = new Map([...escapedMargins(element), ...strayPositions(element)]);
  mends.set(element, standingAlone(element, job));
  // The library shows us each element before it is cloned, and its clone once its children are.
  const open: Element[] = [element];
  let copy: SVGSVGElement | undefined;
  const painted = await domToCanvas(element, {
    scale: job.scale,
    width: job.frame.width,
    height: job.frame.height,
    timeout: 5000,
    font: job.fontCss ? { cssText: job.fontCss } : false,
    features: { copyScrollbar: false, restoreScrollPosition: true },
    filter(node) {
      if (open.at(-1)?.hasAttribute(BLANK_MARK)) return false;
      if (!isElement(node)) return true;
      if (isTransient(node) && isOutOfFlow(node)) return false;
      // A frame's document is cloned in its place, unannounced.
      const framed = (node as HTMLIFrameElement).contentDocument?.documentElement;
      open.push(node, ...(framed && node.localName === 'iframe' ? [framed] : []));
      return true;
    },
    onCloneEachNode(clone) {
      const source = isElement(clone) && open.pop();
      if (source) mend(clone as HTMLElement, source, mends.get(source));
      if (source && job.lifted?.has(source)) clone.toggleAttribute(LIFT_MARK, true);
    },
    onCreateForeignObjectSvg(svg) {
      copy = svg;
    },
  });
  return { painted, wordless: job.lifted && copy && (await paintWordless(copy, painted)) };
});

/** Cloning is the slow part, so the same copy is painted again. */
async function paintWordless(copy: SVGSVGElement, size: Size): Promise<HTMLCanvasElement> {
  clearLiftedText(copy.querySelectorAll(`[${LIFT_MARK}]`));
  const svg = new XMLSerializer()
    .serializeToString(copy)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}]/gu, '');
  const box = { x: 0, y: 0, width: size.width, height: size.height };
  return (await rasterise([{ box, svg }], size, 1)).canvas;
}

/** A wrapper spares the icons of pseudo-elements, which would inherit a colour from their element. */
function clearLiftedText(holders: Iterable<Element>): void {
  for (const holder of holders) {
    for (const text of [...holder.childNodes].filter(
      ({ nodeType }) => nodeType === Node.TEXT_NODE,
    )) {
      const wrapper = holder.ownerDocument.createElementNS(
        'http://www.w3.org/1999/xhtml',
        'chartferry-text',
      );
      wrapper.style.cssText = 'display:contents;-webkit-text-fill-color:transparent';
      text.replaceWith(wrapper);
      wrapper.append(text);
    }
  }
}

/** One from a frame is no instance of our `Element`. */
function isElement(node: Node): node is Element {
  return node.nodeType === Node.ELEMENT_NODE;
}

function mend(clone: HTMLElement, source: Element, declarations: Declarations = {}): void {
  for (const [name, value] of Object.entries(declarations))
    clone.style.setProperty(name, value, 'important');
  if (!('width' in declarations)) keepOnItsLine(clone, source);
  if (!('height' in declarations) && leaksBottomMargin(source))
    clone.style.height = clone.style.blockSize = 'auto';
  // The library omits what equals a default, which Firefox tells it in quirks mode: no top margin.
  if (source.matches(SPACED_BY_DEFAULT) && getComputedStyle(source).marginTop === '0px')
    clone.style.marginTop = '0';
  if (hasNoScrollbar(source)) clone.style.scrollbarWidth = 'none';
  const blank = source.getAttribute(BLANK_MARK);
  if (blank === 'whole' || isTransient(source)) clone.style.opacity = '0';
  if (blank && clone instanceof HTMLImageElement) clone.src = CLEAR_IMAGE;
  // One attribute that XML cannot read, such as `data:collapsed`, would blank the whole picture.
  for (const name of clone.getAttributeNames())
    if (!XML_ATTRIBUTE.test(name) || name === 'xmlns') clone.removeAttribute(name);
}

/**
 * A computed width has lost its last digits. Too narrow by that, a box wraps its words, and too
 * wide, it drops a column onto the next line.
 */
function keepOnItsLine({ style }: HTMLElement, source: Element): void {
  const width = Number.parseFloat(style.width);
  if (!style.width.endsWith('px') || Number.isInteger(width) || source.closest('svg')) return;
  style.width = style.inlineSize = `${Math.ceil(width * 64 + 0.5) / 64}px`;
  const { float, display, marginInlineEnd, direction } = getComputedStyle(source);
  const wraps =
    source.parentElement && getComputedStyle(source.parentElement).flexWrap !== 'nowrap';
  if (!wraps && float === 'none' && !display.startsWith('inline')) return;
  const margin = `calc(${marginInlineEnd} - 0.1px)`;
  Object.assign(style, {
    marginInlineEnd: margin,
    [direction === 'rtl' ? 'marginLeft' : 'marginRight']: margin,
  });
}

/** Out of its page, the element is put by one matrix where all its ancestors had put it. */
function standingAlone(
  element: Element,
  { frame, placement, isShadowless }: HtmlJob,
): Declarations {
  const { width, height, matrix } = placement;
  const { display, paddingTop, paddingBottom, boxShadow } = getComputedStyle(element);
  const isOneLine = display === 'inline' && element.getClientRects().length === 1;
  const each = (names: string, value: string): Declarations =>
    Object.fromEntries(names.split(' ').map((name) => [name, value]));
  return {
    ...each(
      'margin margin-block margin-inline min-width min-height min-inline-size min-block-size',
      '0',
    ),
    ...each('max-width max-height max-inline-size max-block-size translate rotate scale', 'none'),
    ...each('inset inset-block inset-inline inline-size block-size', 'auto'),
    ...each('left top', '0'),
    position: 'absolute',
    'box-sizing': 'border-box',
    zoom: '1',
    'mix-blend-mode': 'normal',
    width: `${width}px`,
    height: `${height}px`,
    'transform-origin': '0 0',
    transform: String(new DOMMatrix().translate(-frame.x, -frame.y).multiply(matrix)),
    ...(isShadowless && !boxShadow.includes('inset') && { 'box-shadow': 'none' }),
    ...(isOneLine && {
      'white-space': 'nowrap',
      'line-height': `calc(${height}px - ${paddingTop} - ${paddingBottom})`,
    }),
  };
}

/** On the page a first child's margin stands outside its parent. In the copy it would not. */
function escapedMargins(element: Element): [Element, Declarations][] {
  const { top } = element.getBoundingClientRect();
  const mends: [Element, Declarations][] = [];
  for (let parent = element; isPlainBlock(parent); ) {
    const first = [...parent.children].find(isInFlow);
    if (!first || Math.abs(first.getBoundingClientRect().top - top) > 0.1) break;
    mends.push([first, { 'margin-top': '0', 'margin-block-start': '0' }]);
    parent = first;
  }
  return mends;
}

/** The copy has every height fixed, which would swallow a last child's margin. */
function leaksBottomMargin(element: Element): boolean {
  if (element.hasAttribute(BLANK_MARK) || !isPlainBlock(element)) return false;
  const last = [...element.children].findLast(isInFlow);
  return Boolean(
    last &&
      Math.abs(last.getBoundingClientRect().bottom - element.getBoundingClientRect().bottom) <
        0.1 &&
      (getComputedStyle(last).marginBottom !== '0px' || leaksBottomMargin(last)),
  );
}

/** Where scrollbars take no room on the page, the copy must not get any. */
function hasNoScrollbar(element: Element): boolean {
  const { offsetWidth, offsetHeight, clientWidth, clientHeight, clientLeft, clientTop } =
    element as HTMLElement;
  return (
    offsetWidth - clientWidth - 2 * clientLeft < 4 &&
    offsetHeight - clientHeight - 2 * clientTop < 4
  );
}

function isPlainBlock(element: Element): boolean {
  return /^(block|list-item)$/.test(getComputedStyle(element).display);
}

function isInFlow(element: Element): boolean {
  return (
    element.checkVisibility() && !isOutOfFlow(element) && getComputedStyle(element).float === 'none'
  );
}

/** What is positioned from an ancestor that the copy lacks. */
function strayPositions(element: HTMLElement): [Element, Declarations][] {
  return [...element.querySelectorAll<HTMLElement>(':not(svg *)')]
    .filter(({ offsetParent }) => offsetParent && offsetParent === element.offsetParent)
    .filter(isOutOfFlow)
    .map((stray) => [
      stray,
      {
        margin: '0',
        inset: 'auto',
        left: `${stray.offsetLeft - element.offsetLeft - element.clientLeft}px`,
        top: `${stray.offsetTop - element.offsetTop - element.clientTop}px`,
      },
    ]);
}

function isOutOfFlow(element: Element): boolean {
  return ['absolute', 'fixed'].includes(getComputedStyle(element).position);
}
