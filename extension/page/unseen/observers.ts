import { FRAME_EVENT } from '../../../shared/page-world.ts';

type Observer = ResizeObserver | IntersectionObserver;

/** Browsers tell of sizes and of what is in view only as they paint. This tells at each `FRAME_EVENT`. */
export function standInForObservers(): void {
  globalThis.ResizeObserver = polled(ResizeObserver, sizeOf);
  globalThis.IntersectionObserver = polled(IntersectionObserver, sightOf);
}

/** Its observers also call back whenever `measure` gives something new for one of their targets. */
// biome-ignore lint/suspicious/noExplicitAny: TypeScript extends no other kind of constructor
function polled<Native extends new (...given: any[]) => Observer>(
  native: Native,
  measure: (target: Element) => object,
): Native {
  return new Proxy(native, {
    construct(_, [callback, options], subclass) {
      const observer: Observer = Reflect.construct(native, [callback, options], subclass);
      const lastTold = new Map<Element, string>();

      function poll(): void {
        const entries = [...lastTold].flatMap(([target, last]) => {
          const measured = measure(target);
          const now = JSON.stringify(measured, TELLING);
          lastTold.set(target, now);
          return now === last ? [] : { ...measured, target, time: performance.now() };
        });
        if (entries.length > 0) callback.call(observer, entries, observer);
      }

      const { observe, unobserve, disconnect } = observer;
      return Object.assign(observer, {
        observe(target: Element, how?: ResizeObserverOptions): void {
          observe.call(observer, target, how);
          lastTold.set(target, '');
          window.addEventListener(FRAME_EVENT, poll);
        },
        unobserve(target: Element): void {
          unobserve.call(observer, target);
          lastTold.delete(target);
        },
        disconnect(): void {
          disconnect.call(observer);
          lastTold.clear();
          window.removeEventListener(FRAME_EVENT, poll);
        },
      });
    },
  });
}

/** The parts of an entry whose change is news. */
const TELLING = ['contentRect', 'width', 'height', 'isIntersecting'];

function sizeOf(target: Element): Omit<ResizeObserverEntry, 'target'> {
  const style = getComputedStyle(target);
  const pixels = (name: string): number => Number.parseFloat(style.getPropertyValue(name)) || 0;
  const inset = (side: string): number =>
    pixels(`padding-${side}`) + pixels(`border-${side}-width`);
  const outer = target.getBoundingClientRect();
  const contentRect = new DOMRect(
    pixels('padding-left'),
    pixels('padding-top'),
    Math.max(0, outer.width - inset('left') - inset('right')),
    Math.max(0, outer.height - inset('top') - inset('bottom')),
  );
  const sizes = ({ width, height }: DOMRect, ratio = 1): ResizeObserverSize[] => [
    { inlineSize: width * ratio, blockSize: height * ratio },
  ];
  return {
    contentRect,
    borderBoxSize: sizes(outer),
    contentBoxSize: sizes(contentRect),
    devicePixelContentBoxSize: sizes(contentRect, devicePixelRatio),
  };
}

/** All that is laid out counts as in view, so that panels far down load too. */
function sightOf(target: Element): Omit<IntersectionObserverEntry, 'target' | 'time'> {
  const box = target.getBoundingClientRect();
  const isIntersecting = target.getClientRects().length > 0;
  return {
    isIntersecting,
    intersectionRatio: Number(isIntersecting),
    boundingClientRect: box,
    intersectionRect: box,
    rootBounds: new DOMRect(0, 0, innerWidth, innerHeight),
  };
}
