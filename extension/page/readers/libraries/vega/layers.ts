import { groupBy } from '../../columns.ts';
import { type Channel, channelsOf, fieldOf, type Item, type Mark, readField } from './channels.ts';

const TOLD = /^(text|tooltip|description)$/;
/** Fields that Vega-Lite adds for selections, and for the edges of a unit of time. */
const ADDED =
  /^datum\.|_vgsid_|_offsetted_rect_|^(utc)?(year|quarter|month|week|day|date|hours|minutes)[a-z]*_.*_end$/;

/** The marks that one definition has made, in all the facets and lines that it stands for. */
export interface Layer {
  type: string;
  items: Item[];
  channels: Channel[];
  /** A projection or a layout has placed them, from fields that they do not show. */
  isPlacedBlindly: boolean;
}

export function layersOf(marks: Mark[]): Layer[] {
  const layers = groupBy(marks, ({ name }) => name ?? {}).flatMap(([, same]) => layerOf(same));
  // Points on a line and labels on bars show the same data again.
  const isRepeat = (layer: Layer, index: number): boolean =>
    layers.some(
      (other, at) => at !== index && holds(other, layer) && (at < index || !holds(layer, other)),
    );
  return layers.filter((layer, index) => !isRepeat(layer, index));
}

export function marksIn(mark: Mark): Mark[] {
  if (mark.marktype === 'group')
    return mark.items.flatMap(({ items = [] }) => items.flatMap(marksIn));
  const isSelector = /_brush(_bg)?$|voronoi/.test(mark.name ?? '');
  return mark.role === 'mark' && mark.items.length > 0 && !isSelector ? [mark] : [];
}

function layerOf(marks: Mark[]): Layer[] {
  const [{ marktype: type }] = marks as [Mark];
  const items = marks.flatMap((each) => each.items);
  // A condition may use a field for some items alone.
  const samples = [items[0], items[items.length >> 1], items.at(-1)] as Item[];
  const all = samples.flatMap((item) => channelsOf(item.mark, item));
  const channels = all
    .filter((channel) => channel.scale || TOLD.test(channel.property))
    .map((channel) => unstacked(channel, items[0] as Item))
    .filter((channel) => !ADDED.test(fieldOf(channel)));
  const isScenery =
    channels.length === 0 && (items.length === 1 || /shape|text|image|rule/.test(type));
  const isPlacedBlindly =
    (type === 'shape' || all.some(({ property, scale }) => /^xc?$/.test(property) && !scale)) &&
    channels.every(({ scale }) => scale);
  return isScenery ? [] : [{ type, items, channels, isPlacedBlindly }];
}

/** Stacking adds fields of running totals beside the value itself. */
function unstacked(channel: Channel, { datum = {} }: Item): Channel {
  const field = fieldOf(channel).replace(/_(start|end)$/, '');
  const isStacked = ['', '_start', '_end'].every((suffix) => field + suffix in datum);
  return isStacked ? { ...channel, path: [field], isStacked } : channel;
}

export function fieldsOf({ channels }: Layer): Channel[] {
  return groupBy(channels, fieldOf).map(
    ([, same]) => same.find(({ scale }) => scale) ?? (same[0] as Channel),
  );
}

/** Whether `whole` shows every row of `part`, with all its fields. */
function holds(whole: Layer, part: Layer): boolean {
  const [fields, own] = [fieldsOf(part), fieldsOf(whole).map(fieldOf)];
  if (fields.length === 0 || !fields.every((field) => own.includes(fieldOf(field)))) return false;
  const rowOf = (item: Item): string =>
    JSON.stringify(fields.map((field) => readField(item, field)));
  const rows = new Set(whole.items.map(rowOf));
  return part.items.every((item) => rows.has(rowOf(item)));
}
