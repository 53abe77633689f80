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

export interface Layout extends Size {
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
  /** Makes the live chart show its final frame at `layout`. False if it cannot be reached. */
  redraw(layout: Layout): Promise<boolean>;
  restore(): Promise<void>;
}
