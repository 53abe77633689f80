import type { Easel } from '../headless/easel.ts';
import type { Rendered, RenderSpec } from './spec.ts';

/** A kind of thing that the bridge draws. Formats, the cache, shares, publishes and links come with it. */
export interface FigureKind<Spec extends RenderSpec = RenderSpec> {
  /** What it is called in a message, and what to do if it takes too long. */
  noun: string;
  advice: string;
  claims(spec: RenderSpec): boolean;
  /** Fills in its defaults. Refuses at once what is past its limits. */
  prepare(spec: RenderSpec): Spec;
  /** It may take so many times `CHARTFERRY_RENDER_SECONDS`. */
  timeFactor: number;
  /** A quick look, so that `addressesIn` is seldom asked. */
  mayNameFiles?(spec: Spec): boolean;
  /** It is then drawn on an easel, and otherwise in a worker thread. */
  needsBrowser?: boolean;
  /** Called on first use. */
  load(): Promise<Painter<Spec>>;
}

export interface Painter<Spec extends RenderSpec = RenderSpec> {
  render(spec: Spec, easel: Easel): Promise<Rendered>;
  /** Of the files that it needs. */
  addressesIn?(spec: Spec): Promise<string[]>;
}
