export interface PlotlyAxis {
  type: string;
  range: unknown[];
  domain?: [number, number];
  title?: { text?: string };
  _length: number;
  _categories?: unknown[];
  /** From a range's bound, and from a value as given, to the number that Plotly reckons with. */
  r2c(bound: unknown): number;
  d2c(given: unknown): number;
}

export interface Trace extends Record<string, unknown> {
  type: string;
  name?: string;
  visible: unknown;
  orientation?: string;
  xaxis?: string;
  yaxis?: string;
  marker?: { size?: unknown; color?: unknown };
}

/** One point after Plotly's own binning, sorting and parsing. Its fields depend on the trace. */
export interface Calculated extends Record<string, unknown> {
  /** On a trace's first point. */
  trace: Trace;
  t?: Record<string, unknown>;
  /** Its place in the arrays that the page has given. */
  i?: number | null;
}

export interface Annotation {
  text?: string;
  xref?: string;
  yref?: string;
  x: number;
  y: number;
}

export interface Plot extends HTMLElement {
  _fullLayout: Record<string, unknown> & { annotations?: Annotation[]; barnorm?: string };
  calcdata?: [Calculated, ...Calculated[]][];
}

/** The entry at `index`, if the attribute has one for each point. */
export function entryOf(attribute: unknown, index: unknown): unknown {
  return isList(attribute) ? attribute[Number(index)] : undefined;
}

export function isList(attribute: unknown): attribute is ArrayLike<unknown> {
  return Array.isArray(attribute) || ArrayBuffer.isView(attribute);
}
