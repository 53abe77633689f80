import { matrixOf } from '../../../shared/scene/scene.ts';

const SMIL = 'animate, animateTransform, animateMotion, set';

/** Moves each SVG's clock past the SMIL animations that will end. Whether there were any. */
export function endSmilAnimations(element: Element): boolean {
  let hasMoved = false;
  for (const animation of element.querySelectorAll<SVGAnimationElement>(SMIL)) {
    let clock = animation.ownerSVGElement;
    while (clock?.ownerSVGElement) clock = clock.ownerSVGElement;
    const end = endOf(animation);
    if (!clock || !Number.isFinite(end) || end <= clock.getCurrentTime()) continue;
    clock.setCurrentTime(end + 0.001);
    hasMoved = true;
  }
  return hasMoved;
}

export function countSmilAnimations(element: Element): number {
  return element.querySelectorAll(SMIL).length;
}

function endOf(animation: SVGAnimationElement): number {
  try {
    const repeats = Number(animation.getAttribute('repeatCount') ?? 1);
    const isEndless = animation.getAttribute('repeatDur') === 'indefinite';
    return isEndless
      ? Number.NaN
      : animation.getStartTime() + animation.getSimpleDuration() * repeats;
  } catch {
    // It is over, has not been begun, or has no duration.
    return Number.NaN;
  }
}

/** SMIL changes what is shown, and leaves the attributes as they were. */
export function copyAnimatedValues(source: Element, copy: SVGElement): void {
  for (const child of source.children) {
    if (!(child instanceof SVGAnimationElement)) continue;
    const name = child.getAttribute('attributeName') ?? 'transform';
    const value = animatedValueOf(source, name);
    if (value) copy.setAttribute(name, value);
  }
}

function animatedValueOf(element: Element, name: string): string | undefined {
  if (name === 'transform') {
    const [own, parents] = [element, element.parentElement].map((each) =>
      each instanceof SVGGraphicsElement ? each.getScreenCTM() : null,
    );
    return own && parents ? `matrix(${matrixOf(parents.inverse().multiply(own))})` : undefined;
  }
  if (name === 'd')
    return getComputedStyle(element)
      .getPropertyValue('d')
      .match(/"(.*)"/s)?.[1];
  if (name === 'points')
    return Array.from(
      (element as SVGPolylineElement).animatedPoints ?? [],
      ({ x, y }) => `${x},${y}`,
    ).join(' ');
  const shown = Reflect.get(element, name)?.animVal;
  const length = shown instanceof SVGLengthList && shown.length > 0 ? shown.getItem(0) : shown;
  return length instanceof SVGLength ? String(length.value) : undefined;
}
