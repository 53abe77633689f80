// What the bridge asks of Vega's page, and a walk over a spec that both sides use.
import type { Order } from '../browser/drawing-page.ts';

/** A spec, or any part of one. It is the user's, so nothing in it is sure to be there. */
// biome-ignore lint/suspicious/noExplicitAny: its shape is Vega-Lite's to check.
export type Json = Record<string, any>;

export interface VegaLiteOrder extends Order {
  /** The text of each data file, by its `url` as the spec has it. */
  files: Record<string, string>;
}

/** These hold rows, in which a name such as `url` or `field` means nothing. */
const ROWS = ['values', 'datasets', 'features', 'usermeta'];

/** Each object in a spec, with the name that it or its list goes by. */
export function* partsOf(value: unknown, name = ''): Generator<[name: string, part: Json]> {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) {
    for (const item of value) yield* partsOf(item, name);
    return;
  }
  yield [name, value];
  for (const [key, part] of Object.entries(value))
    if (!ROWS.includes(key)) yield* partsOf(part, key);
}
