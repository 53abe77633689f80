import { Failure } from '../../../../../shared/errors.ts';
import { answer, type Call } from '../../../../../shared/rpc.ts';
import type { DrawingPage, Order, Sketch } from '../drawing-page.ts';
import { warningsOfGlyphs } from './glyphs.ts';

const MAX_TITLE_LENGTH = 200;
const NOT_A_COLOUR = /var\(|^(inherit|initial|unset|revert|currentcolor)/i;

/** Makes the page answer the bridge. `draw` is to `mount` one SVG. */
export function serve<Asked extends Order>(draw: (order: Asked) => Promise<Sketch>): void {
  const api: DrawingPage<Asked> = {
    async draw(order) {
      if (!isColour(order.background))
        throw new Failure(
          'BAD_REQUEST',
          `"${order.background}" is not a colour. Try white, #1e293b or transparent.`,
        );
      await Promise.all([...document.fonts].map((face) => face.load()));
      const { title, warnings, ...sketch } = await draw(order);
      removeLinks();
      return {
        ...sketch,
        title: title.replace(/\s+/g, ' ').trim().slice(0, MAX_TITLE_LENGTH),
        warnings: [...warnings, ...warningsOfGlyphs(document.body.textContent ?? '')],
        images: await removeOutsideImages(),
      };
    },

    frame({ width, height }, background, title) {
      const svg = document.querySelector('svg') as SVGSVGElement;
      svg.setAttribute('width', String(width));
      svg.setAttribute('height', String(height));
      svg.removeAttribute('preserveAspectRatio');
      Object.assign(document.documentElement.style, { background, overflow: 'hidden' });
      document.title = title || 'Diagram';
    },
  };
  Object.assign(globalThis, { drawingPage: (call: Call) => answer(api, call) });
}

export function isColour(css: unknown): css is string {
  return typeof css === 'string' && CSS.supports('color', css) && !NOT_A_COLOUR.test(css);
}

/** Makes this SVG all that the page holds. */
export function mount(markup: string): SVGSVGElement {
  document.body.innerHTML = markup;
  const svg = document.querySelector('svg') as SVGSVGElement;
  svg.removeAttribute('style');
  document.body.replaceChildren(svg);
  return svg;
}

function removeLinks(): void {
  for (const link of document.querySelectorAll('a'))
    for (const name of ['href', 'xlink:href']) link.removeAttribute(name);
}

/** Resolves to their addresses, once the images that stay can be painted. */
async function removeOutsideImages(): Promise<string[]> {
  const addresses: string[] = [];
  const images = document.querySelectorAll<HTMLImageElement | SVGImageElement>('img, image');
  for (const image of images) {
    const address = 'href' in image ? image.href.baseVal : (image.getAttribute('src') ?? '');
    if (address.startsWith('data:')) {
      await (image as HTMLImageElement).decode().catch(() => {});
      continue;
    }
    if (address) addresses.push(URL.canParse(address) ? new URL(address).href : address);
    image.remove();
  }
  return addresses;
}
