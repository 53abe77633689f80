import { textOf } from '../../../text.ts';
import {
  axisFor,
  groupBy,
  IN_UTC,
  NUMBER,
  optional,
  plotted,
  ranked,
  unreadType,
} from '../../columns.ts';
import type { Column, Plotted, Reader, Reading } from '../../reader.ts';
import { type Channel, channelsOf, fieldOf, type Item, type Mark, readField } from './channels.ts';
import { cycleOf } from './time-units.ts';

const PLACE = { x: /^x[c2]?$/, y: /^y[c2]?$/ };
const TOLD = /^(text|tooltip|description)$/;
/** Fields that Vega and Vega-Lite add for their own ends. */
const BOOKKEEPING = /^(count|distinct_.*|_vgsid_|.*_sort_index|__cross.*)$/;
const MAX_SERIES = 60;

/** The marks that one definition has made, in all the facets and lines that it stands for. */
interface Layer {
  type: string;
  items: Item[];
  channels: Channel[];
}

export const vega: Reader<{ scenegraph(): { root: Mark } }> = {
  library: 'Vega',
  read(view) {
    const marks = marksIn(view.scenegraph().root);
    const layers = groupBy(marks, ({ name }) => name ?? {}).flatMap(([, same]) => layerOf(same));
    // Points on a line and labels on bars show the same data again.
    const isRepeat = (layer: Layer, index: number): boolean =>
      layers.some(
        (other, at) => at !== index && holds(other, layer) && (at < index || !holds(layer, other)),
      );
    return layers.filter((layer, index) => !isRepeat(layer, index)).flatMap(readLayer);
  },
};

function marksIn(mark: Mark): Mark[] {
  if (mark.marktype === 'group')
    return mark.items.flatMap(({ items = [] }) => items.flatMap(marksIn));
  return mark.role === 'mark' && mark.items.length > 0 ? [mark] : [];
}

function layerOf(marks: Mark[]): Layer[] {
  const [mark] = marks as [Mark];
  const items = marks.flatMap((each) => each.items);
  // A condition may use a field for some items alone.
  const samples = [items[0], items[items.length >> 1], items.at(-1)] as Item[];
  const all = samples.flatMap((item) => channelsOf(item.mark, item));
  const used = all.filter(
    ({ scale, property, path }) =>
      (scale || TOLD.test(property)) && !/_vgsid_/.test(path.join()) && path[0] !== 'datum',
  );
  const stackedFrom = (channel: Channel): Channel => {
    const base = { ...channel, path: [fieldOf(channel).replace(/_(start|end)$/, '')] };
    const has = (suffix: string): boolean => `${fieldOf(base)}${suffix}` in (items[0]?.datum ?? {});
    return has('') && has('_start') && has('_end')
      ? { ...base, property: `${channel.property}:stacked` }
      : channel;
  };
  const channels = used.map(stackedFrom);
  const isScenery =
    channels.length === 0 &&
    (items.length === 1 ||
      /shape|text|image|rule/.test(mark.marktype) ||
      (all.length > 0 && /voronoi/.test(mark.name ?? '')));
  return isScenery ? [] : [{ type: mark.marktype, items, channels }];
}

function fieldsOf({ channels }: Layer): Channel[] {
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

function isDiscrete({ scale }: Channel): boolean {
  return /band|point|^ordinal/.test(scale?.type ?? '');
}

function readLayer(layer: Layer): Reading[] {
  const { type, items, channels } = layer;
  const fields = fieldsOf(layer);
  if (fields.length === 0) return [unreadType('', `${type} marks with no scale`)];
  const on = (property: RegExp): Channel | undefined =>
    fields.find((field) =>
      channels.some(
        (each) =>
          each.scale &&
          fieldOf(each) === fieldOf(field) &&
          property.test(each.property.replace(':stacked', '')),
      ),
    );
  const [x, y, colour] = [on(PLACE.x), on(PLACE.y), on(/^(fill|stroke)$/)];
  const isStacked = (field?: Channel): boolean => Boolean(field?.property.endsWith(':stacked'));
  const lies = y && (isStacked(x) || (isDiscrete(y) && !(x && isDiscrete(x))));
  const index = type === 'arc' ? colour : lies ? y : isStacked(x) ? undefined : x;
  const others = fields.filter((field) => field !== index);
  const isHeatmap = x && y && isDiscrete(x) && isDiscrete(y) && colour && !isDiscrete(colour);
  const divider = isHeatmap
    ? y
    : colour !== index && colour && isDiscrete(colour)
      ? colour
      : undefined;

  const columnOf = (field: Channel): Column<Item> => columnFor(field, items);
  const isKey = (field: Channel): boolean =>
    isDiscrete(field) ||
    columnOf(field).kind === 'label' ||
    (index !== undefined && fieldOf(field) === `${fieldOf(index)}_end`);
  const rest = others.filter((field) => field !== divider);
  const [keys, measured] = [rest.filter(isKey), rest.filter((field) => !isKey(field))];
  const main = [lies ? x : y, on(/Angle$/), colour].find(
    (field) => field && measured.includes(field),
  );
  const values = measured.toSorted((a, b) => Number(b === main) - Number(a === main));
  const groups = divider && groupBy(items, (item) => textOf(readField(item, divider)));
  const splits = groups && groups.length <= MAX_SERIES && values.length > 0;
  const allKeys = [
    ...facetsOf(items, fields.map(fieldOf)),
    ...[index ?? [], !splits && divider ? divider : [], ...keys].flat().map(columnOf),
  ];
  const [first] = values;
  const measure =
    first && first === main && !isHeatmap ? measureOf(first, items, Boolean(lies)) : undefined;
  return (splits ? groups : [['', items] as const]).map(([name, points]) =>
    plotted({
      name,
      points,
      keys: allKeys,
      values: values.map((field) => ({
        ...columnOf(field),
        ...(splits && field === first && { name: '' }),
      })),
      measure,
    }),
  );
}

function columnFor(channel: Channel, items: Item[]): Column<Item> {
  const { scale } = channel;
  const field = fieldOf(channel);
  const name = field === '__count' ? 'Count' : field;
  const of = (item: Item): unknown => readField(item, channel);
  const cycle = cycleOf(field, of(items[0] as Item));
  if (cycle) {
    const order = [...new Set(items.map((item) => Number(of(item))))].sort((a, b) => a - b);
    return ranked(name, order.map(cycle), (item) => cycle(Number(of(item))));
  }
  const axis = /time|utc/.test(scale?.type ?? '')
    ? { kind: 'time' as const }
    : axisFor(items.map(of));
  if (axis.kind === 'time')
    return {
      ...axis,
      name,
      of,
      offsetAt: scale?.type === 'utc' || /^utc/.test(field) ? IN_UTC : undefined,
    };
  if (scale && isDiscrete(channel)) return ranked(name, scale.domain(), of);
  return optional({ ...(scale ? NUMBER : axis), name, of });
}

/** The fields by which the groups around the marks were divided, outermost first. */
function facetsOf(items: Item[], shown: string[]): Column<Item>[] {
  const groupsOf = ({ mark: { group } }: Item): Item[] =>
    group?.mark.group ? [...groupsOf(group), group] : [];
  const names = groupsOf(items[0] as Item).flatMap(({ datum = {} }, level) =>
    Object.keys(datum)
      .filter(
        (name) =>
          !BOOKKEEPING.test(name) && !shown.includes(name) && name in (items[0]?.datum ?? {}),
      )
      .map((name) => ({ name, level })),
  );
  return groupBy(names, ({ name }) => name).map(([name, [{ level = 0 } = {}]]) => {
    const cells = [...new Set(items.map((item) => groupsOf(item)[level] as Item))];
    const inOrder = cells.sort((a, b) => Number(a.y) - Number(b.y) || Number(a.x) - Number(b.x));
    const column = columnFor({ property: '', path: [name] }, items);
    return column.kind === 'time' || column.categories
      ? column
      : ranked(
          name,
          [...new Set(inOrder.map(({ datum }) => datum?.[name]))],
          ({ datum }) => datum?.[name],
        );
  });
}

/** Only within one group, as facets may each have a scale of their own. */
function measureOf(channel: Channel, items: Item[], lies: boolean): Plotted<Item>['measure'] {
  const [place, length] = lies ? ['x', 'width'] : ['y', 'height'];
  const [first] = items as [Item];
  const field = fieldOf(channel);
  const isStacked = channel.property.endsWith(':stacked');
  const isWhole = ({ datum = {} }: Item): boolean =>
    Math.abs(
      Math.abs(Number(datum[`${field}_end`]) - Number(datum[`${field}_start`])) -
        Math.abs(Number(datum[field])),
    ) < 1e-6;
  if (
    !channel.property.startsWith(place) ||
    (isStacked && (channel.scale?.type !== 'linear' || !items.every(isWhole)))
  )
    return undefined;
  return (item) => {
    if (item.mark !== first.mark || item.defined === false) return undefined;
    if (isStacked)
      return Math.sign(Number(readField(item, channel))) * Math.abs(Number(item[length]));
    return item[length] === undefined ? Number(item[place]) : undefined;
  };
}
