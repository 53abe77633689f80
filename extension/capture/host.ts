// What the engine needs of whoever runs it, and the heavy parts that it loads on demand.
import type { EnginePart, HostApi } from '../../shared/capture.ts';
import type { Box, Size } from '../../shared/geometry.ts';
import type { Call, Reply } from '../../shared/rpc.ts';
import type { Scene, SceneNode } from '../../shared/scene/scene.ts';
import type { Placement } from './dom/placement.ts';
import type { Layer } from './paint/drawing.ts';

/** What differs between the extension and a headless browser. */
export interface Host extends HostApi {
  /** Closed roots included. */
  shadowRootOf(element: Element): ShadowRoot | null;
  /** Nobody is watching, so a chart may be scrolled to just for a screenshot. */
  isUnattended?: boolean;
}

export interface HtmlJob {
  /** The part of the window to paint. */
  frame: Box;
  scale: number;
  placement: Placement;
  fontCss: string;
  isShadowless?: boolean;
  /** With these, it is painted a second time, without their own text. */
  lifted?: Set<Element>;
}

export interface HtmlPainting<Canvas = HTMLCanvasElement> {
  painted: Canvas;
  wordless?: Canvas;
}

/** HTML on its way to being a scene. */
export interface HtmlTrace {
  /** The elements whose own text becomes labels. */
  lifted: Set<Element>;
  sceneFrom(painted: CanvasRenderingContext2D, wordless: CanvasRenderingContext2D): Promise<Scene>;
}

type HtmlPainter = (element: HTMLElement, job: HtmlJob) => Promise<HtmlPainting>;

export interface VectorTools {
  readRecording(reply: unknown): Scene | undefined;
  traceSvg(svg: SVGSVGElement, box: Box): Promise<Scene | undefined>;
  traceHtml(element: Element, frame: Box): HtmlTrace;
  /** For what shows words and nothing else. */
  traceText(source: Element | Text, frame: Box): Scene;
  shadowOf(card: Element, box: Box): SceneNode[];
  /** Drops each scene that does not look like its layer, seen against the colour `behind`. */
  prove(layers: Layer[], behind: string): Promise<Layer[]>;
  assemble(layers: Layer[], size: Size, background: string): Promise<Scene>;
  sceneToSvg(scene: Scene, title?: string): string;
}

interface Parts {
  exporter(call: Call): Promise<Reply>;
  'html-painter': HtmlPainter;
  'html-fallback': HtmlPainter;
  vector: VectorTools;
}

/** While it is painted, an element with this attribute keeps its room but shows nothing. */
export const BLANK_MARK = 'data-chartferry-blank';

const keyOf = (part: EnginePart): string => `chartferry:${part}`;

/** Called by a part's own script, which shares only the global object with the engine. */
export function providePart<Name extends keyof Parts>(part: Name, value: Parts[Name]): void {
  Reflect.set(globalThis, keyOf(part), value);
}

export async function loadPart<Name extends keyof Parts>(
  host: Host,
  part: Name,
): Promise<Parts[Name]> {
  if (!(keyOf(part) in globalThis)) await host.load(part);
  return Reflect.get(globalThis, keyOf(part));
}
