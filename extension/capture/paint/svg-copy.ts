import { matrixOf } from '../../../shared/scene/scene.ts';
import { isSurface } from '../dom/elements.ts';
import { isTransient } from '../find/roles.ts';
import { copyAnimatedValues } from './svg-animation.ts';

const INHERITED = `
  color fill fill-opacity fill-rule clip-rule stroke stroke-width stroke-opacity stroke-dasharray
  stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit paint-order shape-rendering
  marker-start marker-mid marker-end visibility font-family font-size font-style font-weight
  font-stretch font-variant-numeric font-variant-caps font-feature-settings letter-spacing
  word-spacing text-anchor text-transform text-shadow text-rendering dominant-baseline direction
  writing-mode white-space image-rendering color-interpolation-filters`
  .trim()
  .split(/\s+/);

const ON_THE_LAYER = { opacity: '1', filter: 'none', 'mix-blend-mode': 'normal' };

/** Properties that are not inherited, with the value that needs no mention. */
const OWN: Record<string, string> = {
  ...ON_THE_LAYER,
  'unicode-bidi': 'normal',
  'clip-path': 'none',
  'mask-image': 'none',
  'vector-effect': 'none',
  'alignment-baseline': 'auto',
  'baseline-shift': '0px',
  'text-decoration-line': 'none',
  'stop-color': 'rgb(0, 0, 0)',
  'stop-opacity': '1',
  'flood-color': 'rgb(0, 0, 0)',
  'flood-opacity': '1',
};

/** Geometry that a stylesheet may set in place of an attribute. */
const GEOMETRY: Record<string, string[]> = {
  rect: ['rx', 'ry', 'x', 'y', 'width', 'height'],
  circle: ['r', 'cx', 'cy'],
};

const LEFT_OUT = 'script, style, foreignObject, animate, animateTransform, animateMotion, set';
const XML_NAME = /^[a-z_][\w.-]*$/i;
const NEEDLESS_ATTRIBUTE = /^(on|data-|aria-|(xmlns|style|class)$)/i;

/** A page's CSP may forbid a `style` attribute even on our own elements, until they are text. */
const STYLE_STAND_IN = 'chartferry-style';

type Inherited = Record<string, string>;

/** A copy that looks the same with no stylesheet. HTML inside it, and `leftOut`, are dropped. */
export function copySvg(
  source: Element,
  leftOut: ReadonlySet<Element>,
  role?: 'as-template',
): SVGElement {
  const copyElement = (element: Element, fromParent: Inherited): SVGElement => {
    const copy = copyAttributes(element);
    const inherited = copyStyle(element, copy, fromParent);
    if (isSurface(element)) copy.removeAttribute('transform');
    copyAnimatedValues(element, copy);
    for (const child of element.childNodes) {
      if (child instanceof Text) copy.append(child.data);
      else if (
        child instanceof SVGElement &&
        !child.matches(LEFT_OUT) &&
        !leftOut.has(child) &&
        !isTransient(child)
      ) {
        copy.append(copyElement(child, inherited));
      }
    }
    return copy;
  };
  // A template takes its colours from where it is used, not from where it is kept.
  const around = role && source.parentElement && getComputedStyle(source.parentElement);
  return copyElement(
    source,
    around
      ? Object.fromEntries(INHERITED.map((name) => [name, around.getPropertyValue(name)]))
      : {},
  );
}

export function createSvgElement(
  name: string,
  attributes: Record<string, string | number> = {},
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

export function serialiseSvg(svg: Element): string {
  // XML forbids control characters and lone surrogates, which HTML lets through.
  return new XMLSerializer()
    .serializeToString(svg)
    .replaceAll(` ${STYLE_STAND_IN}="`, ' style="')
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, '');
}

function copyAttributes(source: Element): SVGElement {
  const copy = createSvgElement(
    source.localName === 'a' ? (source.closest('text') ? 'tspan' : 'g') : source.localName,
  );
  for (const { name, value } of source.attributes) {
    if (name === 'xlink:href') copy.setAttribute('href', value);
    else if (XML_NAME.test(name) && !NEEDLESS_ATTRIBUTE.test(name)) copy.setAttribute(name, value);
  }
  return copy;
}

function copyStyle(source: Element, copy: SVGElement, fromParent: Inherited): Inherited {
  const computed = getComputedStyle(source);
  const declarations: string[] = [];
  const put = (name: string, value: string): void => {
    if (!value) return;
    declarations.push(`${name}:${value.replace(/url\("[^"#]*#/g, 'url("#')}`);
    copy.removeAttribute(name);
  };
  // What a `use` shows inherits from the `use`, so there only a change from the parent counts.
  const isTemplate = source.closest('defs, symbol') !== null;
  const inherited: Inherited = {};
  for (const name of INHERITED) {
    const value = computed.getPropertyValue(name);
    inherited[name] = value;
    if (isTemplate && /currentcolor/i.test(source.getAttribute(name) ?? '')) continue;
    if (value !== fromParent[name] || source.hasAttribute(name)) put(name, value);
  }
  for (const [name, initial] of Object.entries(OWN)) {
    const value = computed.getPropertyValue(name);
    // What the page does to the SVG as a whole is done to its layer.
    if (isSurface(source) && name in ON_THE_LAYER) copy.removeAttribute(name);
    else if (value !== initial || source.hasAttribute(name)) put(name, value);
  }
  for (const name of GEOMETRY[source.localName] ?? []) {
    const value = computed.getPropertyValue(name);
    if (/^-?[\d.]+px$/.test(value)) copy.setAttribute(name, value.slice(0, -2));
  }
  if (computed.display === 'none' && source instanceof SVGGraphicsElement && !isTemplate)
    put('display', 'none');
  const transform =
    source instanceof SVGGraphicsElement && source.ownerSVGElement && transformOf(source, computed);
  if (transform) {
    copy.setAttribute('transform', `matrix(${matrixOf(transform).join(' ')})`);
    copy.removeAttribute('transform-origin');
  }
  if (declarations.length > 0) copy.setAttribute(STYLE_STAND_IN, declarations.join(';'));
  return inherited;
}

/** The CSS transforms as one matrix with their origin worked in, which every SVG reader understands. */
function transformOf(
  element: SVGGraphicsElement,
  { transform, transformOrigin, transformBox, translate, rotate, scale }: CSSStyleDeclaration,
): DOMMatrix | undefined {
  if ([translate, rotate, scale].some((step) => step && step !== 'none')) {
    const [outer, own] = [element.parentElement, element].map(
      (level) => (level as Partial<SVGGraphicsElement> | null)?.getScreenCTM?.() ?? undefined,
    );
    if (outer && own) return outer.inverse().multiply(own);
  }
  if (!transform.startsWith('matrix')) return undefined;
  const [originX = 0, originY = 0] = transformOrigin.split(' ').map(Number.parseFloat);
  const corner = transformBox === 'view-box' ? { x: 0, y: 0 } : element.getBBox();
  const [x, y] = [corner.x + originX, corner.y + originY];
  return new DOMMatrix().translate(x, y).multiply(new DOMMatrix(transform)).translate(-x, -y);
}
