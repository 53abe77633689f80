import type { Size } from './geometry.ts';

/**
 * The engine and the page's own world share nothing but the DOM. They talk through a courier:
 * a detached comment node whose text is the message, with the chart as the event's related target.
 */
export const COURIER_EVENTS = {
  connect: 'chartferry:connect',
  call: 'chartferry:call',
  reply: 'chartferry:reply',
} as const;

/** In the chart's own CSS pixels, before any transform of the page. */
export interface Redraw {
  /** Without it, the layout stays as it is on screen. */
  size?: Size;
  scale: number;
}

export interface Identity {
  library: string;
  /** How many parents above the canvas or SVG the library's own root element is. */
  depth: number;
  title: string;
}

/** Every call is about one element. Replies come from the page's world, so are untrusted. */
export interface PageWorldApi {
  identify(): Promise<Identity | null>;
  /** Jumps to the end of any animation. False if the library can only be waited for. */
  finish(): Promise<boolean>;
  /** Keeps hover marks and endless motion away until `release`. Null if it is out of reach. */
  hold(): Promise<{ isRigid: boolean } | null>;
  release(): Promise<void>;
  /** Makes the live chart show itself so until `restore`. False if its library cannot. */
  redraw(wanted: Redraw): Promise<boolean>;
  /** Makes the page believe in a sharper screen until `restore`. */
  feignPixelRatio(ratio: number): Promise<void>;
  /** Paints its canvases again, which makes WebGL readable. Resolves to the texts on them. */
  repaint(): Promise<string[]>;
  legendIsCut(): Promise<boolean>;
  /** Records the chart's canvases until `restore`. False until the recorder has been loaded. */
  record(): Promise<boolean>;
  /** About one of those canvases: a scene of what it shows, or null. */
  recording(): Promise<unknown>;
  restore(): Promise<void>;
  isLoading(): Promise<boolean>;
  /** `ChartData`. Null where nothing can be read, and `unready` until the readers have been loaded. */
  data(withLooks: boolean): Promise<unknown>;
}

/** Sent to the hidden tab of a scheduled run, in place of each frame that it does not paint. */
export const FRAME_EVENT = 'chartferry:frame';
