// What a page's own scripts see of <chartferry-chart>. It is shipped as `element.d.ts`.

export type ConnectionState = 'connecting' | 'live' | 'reconnecting' | 'paused';

/** What a chart shows, as a table. */
export interface ShownNumbers {
  columns: string[];
  rows: (string | number | null)[][];
}

export interface ChartferryEvents {
  /** New data has been drawn, or has turned out to have no rows. */
  'chartferry-load': CustomEvent<ShownNumbers & { warnings: { code: string; detail: string }[] }>;
  /** `isStale`: the last good chart is still shown. */
  'chartferry-error': CustomEvent<{ error: string; detail: string; isStale: boolean }>;
  /** By mouse or keyboard. Cancel it to keep the chart from drilling down or filtering others. */
  'chartferry-click': CustomEvent<{ label: string; values: Record<string, number | null> }>;
  /** The reader has changed what is shown. */
  'chartferry-view': CustomEvent<{
    type: string | undefined;
    range: string | undefined;
    tab: string | undefined;
    search: string;
    drill: string[];
    isZoomed: boolean;
  }>;
  'chartferry-connection': CustomEvent<{ state: ConnectionState }>;
}

export interface ChartferryChartElement extends HTMLElement {
  /** Takes what the attribute does, and lists and objects as they are. */
  data: unknown;
  /** Fetches `src` now, and reconnects a WebSocket that is down. */
  reload(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    'chartferry-chart': ChartferryChartElement;
  }
  interface GlobalEventHandlersEventMap extends ChartferryEvents {}
}
