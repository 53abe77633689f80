import type { EnginePart, HostApi } from '../../shared/capture.ts';

/** What differs between the extension and a headless browser. */
export interface Host extends HostApi {
  /** Closed roots included. */
  shadowRootOf(element: Element): ShadowRoot | null;
}

export type HtmlPainter = (
  element: HTMLElement,
  scale: number,
  fontCss: string,
) => Promise<HTMLCanvasElement>;

/** While it is painted, an element with this attribute keeps its room but shows nothing. */
export const BLANK_MARK = 'data-chartferry-blank';

const keyOf = (part: EnginePart): string => `chartferry:${part}`;

/** Called by a part's own script, which shares only the global object with the engine. */
export function providePart(part: EnginePart, painter: HtmlPainter): void {
  Reflect.set(globalThis, keyOf(part), painter);
}

export async function loadPart(host: Host, part: EnginePart): Promise<HtmlPainter> {
  if (!(keyOf(part) in globalThis)) await host.load(part);
  return Reflect.get(globalThis, keyOf(part));
}
