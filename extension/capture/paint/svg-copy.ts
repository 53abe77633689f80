import { contentBoxOf } from '../dom.ts';

const INHERITED = `
  color fill fill-opacity fill-rule clip-rule stroke stroke-width stroke-opacity stroke-dasharray
  stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit paint-order shape-rendering
  marker-start marker-mid marker-end visibility font-family font-size font-style font-weight
  font-stretch font-variant-numeric font-variant-caps font-feature-settings letter-spacing
  word-spacing text-anchor text-transform text-shadow text-rendering dominant-baseline direction
  writing-mode white-space image-rendering color-interpolation-filters`
  .trim()
  .split(/\s+/);

/** Properties that are not inherited, with the value that needs no mention. */
const OWN: Record<string, string> = {
  opacity: '1',
  'clip-path': 'none',
  'mask-image': 'none',
  filter: 'none',
  'mix-blend-mode': 'normal',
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

const LEFT_OUT = 'script, style, animate, animateTransform, animateMotion, set';
const XML_NAME = /^(xlink:|xml:)?[a-z_][\w.-]*$/i;

type Inherited = Record<string, string>;

/** A copy that looks the same with no page around it. */
export function copySvg(svg: SVGSVGElement): SVGSVGElement {
  const copy = copyElement(svg, {}) as SVGSVGElement;
  const { width, height } = contentBoxOf(svg);
  copy.setAttribute('width', String(width));
  copy.setAttribute('height', String(height));
  return copy;
}

export function serialiseSvg(svg: Element): string {
  // XML forbids control characters and lone surrogates, which HTML lets through.
  return new XMLSerializer()
    .serializeToString(svg)
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, '');
}

function copyElement(source: Element, fromParent: Inherited): SVGElement {
  const copy = document.createElementNS(source.namespaceURI, source.localName) as SVGElement;
  for (const { name, namespaceURI, value } of source.attributes) {
    const wanted = XML_NAME.test(name) && !/^(on|data-|aria-|xmlns$|style$|class$)/.test(name);
    if (wanted && (namespaceURI || !name.includes(':'))) {
      copy.setAttributeNS(namespaceURI, name, value);
    }
  }
  const inherited = copyStyle(source, copy, fromParent);
  for (const child of source.childNodes) {
    if (child instanceof Text) copy.append(child.data);
    else if (child instanceof Element && !child.matches(LEFT_OUT)) {
      copy.append(copyElement(child, inherited));
    }
  }
  return copy;
}

function copyStyle(source: Element, copy: SVGElement, fromParent: Inherited): Inherited {
  const computed = getComputedStyle(source);
  const put = (name: string, value: string): void => copy.style.setProperty(name, value);
  const inherited: Inherited = {};
  for (const name of INHERITED) {
    const value = computed.getPropertyValue(name);
    inherited[name] = value;
    if (value !== fromParent[name] || source.hasAttribute(name)) put(name, value);
  }
  for (const [name, initial] of Object.entries(OWN)) {
    const value = computed.getPropertyValue(name);
    if (value !== initial || source.hasAttribute(name)) put(name, value);
  }
  for (const name of GEOMETRY[source.localName] ?? []) put(name, computed.getPropertyValue(name));
  if (computed.display === 'none') put('display', 'none');
  const isInner = (source as SVGElement).ownerSVGElement;
  if (isInner && computed.transform !== 'none') {
    for (const name of ['transform', 'transform-origin', 'transform-box']) {
      put(name, computed.getPropertyValue(name));
    }
  }
  return inherited;
}
