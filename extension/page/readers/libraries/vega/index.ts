import { textOf } from '../../../text.ts';
import {
  axisFor,
  groupBy,
  IN_UTC,
  NUMBER,
  optional,
  plotted,
  ranked,
  unlessScenery,
  unreadType,
} from '../../columns.ts';
import { vegaLook } from '../../looks/vega.ts';
import type { Column, Plotted, Reader, Reading } from '../../reader.ts';
import { type Channel, fieldOf, type Item, type Mark, readField } from './channels.ts';
import { fieldsOf, type Layer, layersOf, marksIn } from './layers.ts';
import { cycleOf } from './time-units.ts';

const PLACE = { x: /^x[c2]?$/, y: /^y[c2]?$/ };
/** Fields that Vega and Vega-Lite add for their own ends. */
const BOOKKEEPING = /^(count|distinct_.*|_vgsid_|.*_sort_index|__cross.*)$/;
const MAX_SERIES = 60;

const UNPLACED = 'is placed by a map or a layout, and those places are left out';

export const vega: Reader<{ scenegraph(): { root: Mark } }> = {
  library: 'Vega',
  read(view) {
    const marks = marksIn(view.scenegraph().root);
    const layers = layersOf(marks);
    const readings = withoutRepeats(layers.flatMap(readLayer));
    // A layer that repeats another's numbers, or has none, is in no series and would be in no native chart.
    const isLeftOver = ({ marktype }: Mark): boolean =>
      !/symbol|text/.test(marktype) && !layers.some(({ type }) => type === marktype);
    const plain = marks.some(isLeftOver)
      ? readings.map((each) => ({ ...each, look: undefined }))
      : readings;
    return unlessScenery(plain, marks.length > 0);
  },
};

/** A box plot is many layers, and each names some of the same statistics. */
function withoutRepeats(readings: Reading[]): Reading[] {
  const seen = new Set<string>();
  return readings.flatMap((reading): Reading | [] => {
    if ('unread' in reading || reading.values.length === 0) return reading;
    const { name, points, keys } = reading;
    const values = reading.values.filter((column) => {
      const id = JSON.stringify([
        name,
        column.name,
        [...keys, column].map(({ of }) => points.map(of)),
      ]);
      return !seen.has(id) && seen.add(id);
    });
    const measure = values[0] === reading.values[0] ? reading.measure : undefined;
    return values.length > 0 ? { ...reading, values, measure } : [];
  });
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
        (each) => each.scale && fieldOf(each) === fieldOf(field) && property.test(each.property),
      ),
    );
  const [x, y, colour] = [on(PLACE.x), on(PLACE.y), on(/^(fill|stroke)$/)];
  const lies = y && (x?.isStacked || (isDiscrete(y) && !(x && isDiscrete(x))));
  const index = type === 'arc' ? colour : lies ? y : x?.isStacked ? undefined : x;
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
  const keys = rest.filter(isKey);
  const measured = rest.filter((field) => !keys.includes(field));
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
      points: points.filter((item) => isInView(item, index)),
      note: layer.isPlacedBlindly ? UNPLACED : undefined,
      keys: allKeys,
      values: values.map((field) => ({
        ...columnOf(field),
        ...(splits && field === first && { name: '' }),
      })),
      measure,
      look: () => vegaLook(layer, points, main, Boolean(lies)),
    }),
  );
}

/** A chart that can be zoomed clips its marks, and keeps those beyond its axis. */
function isInView(item: Item, index?: Channel): boolean {
  if (!item.mark.clip || !index?.scale || isDiscrete(index)) return true;
  const [place, ends] = [Number(readField(item, index)), index.scale.domain().map(Number)];
  return place >= Math.min(...ends) && place <= Math.max(...ends);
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
  const { isStacked, property } = channel;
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
    return item[length] === undefined ? Number(item[property]) : undefined;
  };
}
