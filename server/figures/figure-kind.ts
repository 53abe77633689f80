import type { Rendered, RenderSpec } from './spec.ts';

/** A kind of thing that the bridge draws. Formats, the cache, shares, publishes and links come with it. */
export interface FigureKind<Spec extends RenderSpec = RenderSpec> {
  /** What its content is called in a message. */
  noun: string;
  /** What the user gave, if the spec is of this kind. */
  contentOf(spec: RenderSpec): unknown;
  /** It may take so many times `CHARTFERRY_RENDER_SECONDS`. */
  timeFactor: number;
  /** Called in a worker only, on first use. */
  load(): Promise<{ render(spec: Spec): Promise<Rendered> }>;
}
