import { delay } from '../../../shared/waiting.ts';
import { fetchAsDataUrl, fetchText, Unreadable } from './resources.ts';
import { copySvg, createSvgElement } from './svg-copy.ts';

const LOAD_LIMIT_MS = 2000;
const BROKEN_IMAGE = 'data:image/png;base64,AAAA';

/** Brings in gradients, clips and symbols that live elsewhere on the page, or in a sprite file. */
export async function adoptReferences(wrapper: SVGElement, svg: SVGSVGElement): Promise<void> {
  const scope = svg.getRootNode() as Document | ShadowRoot;
  const defs = createSvgElement('defs');
  const held = new Set([...wrapper.querySelectorAll('[id]')].map(({ id }) => id));
  const pending = [...wrapper.querySelectorAll('*')];
  for (const element of pending) {
    for (const { file, id } of referencesOf(element)) {
      if (element.getAttribute('href')?.endsWith(`#${id}`)) element.setAttribute('href', `#${id}`);
      if (held.has(id)) continue;
      held.add(id);
      const source = scope.getElementById(id);
      const copy = source
        ? copySvg(source, new Set(), 'as-template')
        : file && (await fromSpriteFile(file, id));
      if (copy) pending.push(defs.appendChild(copy), ...copy.querySelectorAll('*'));
    }
  }
  if (defs.firstChild) wrapper.prepend(defs);
}

function referencesOf(element: Element): { file?: string; id: string }[] {
  const inPaint = [...element.attributes].flatMap(({ value }) =>
    value.includes('url(') ? [...value.matchAll(/url\(["']?#([^"')]+)/g)] : [],
  );
  const [file, id] =
    element.localName === 'image' ? [] : (element.getAttribute('href')?.split('#') ?? []);
  return [...inPaint.map(([, found = '']) => ({ id: found })), ...(id ? [{ file, id }] : [])];
}

async function fromSpriteFile(file: string, id: string): Promise<SVGElement | undefined> {
  const text = await fetchText(new URL(file, document.baseURI).href);
  const found = new DOMParser().parseFromString(text, 'image/svg+xml').getElementById(id);
  return found ? copySvg(found, new Set(), 'as-template') : undefined;
}

export async function inlineImages(wrapper: SVGElement): Promise<void> {
  for (const image of wrapper.querySelectorAll('image[href]:not([href=""])')) {
    const { href } = new URL(image.getAttribute('href') ?? '', document.baseURI);
    const dataUrl = await fetchAsDataUrl(href);
    if (!dataUrl && (await loads(href)))
      throw new Unreadable('It holds an image from another site');
    image.setAttribute('href', dataUrl ?? BROKEN_IMAGE);
  }
}

/** One that does not load is broken on the page too. */
function loads(src: string): Promise<boolean> {
  const decoding = Object.assign(new Image(), { src }).decode();
  const isLoaded = decoding.then(
    () => true,
    () => false,
  );
  return Promise.race([isLoaded, delay(LOAD_LIMIT_MS).then(() => true)]);
}
