import { searchFromResize } from '../../search.ts';
import { textOf } from '../../text.ts';
import { IN_UTC, label, linkKeys, optional, plotted, unreadType, value } from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';

interface List<Item> {
  values: Item[];
}

interface Item extends Record<string, unknown> {
  visible?: boolean;
}

interface Series {
  name?: string;
  className: string;
  visible: boolean;
  isHidden: boolean;
  dataFields: Record<string, string | undefined>;
  dataItems: List<Item>;
  /** Where a date axis may have grouped its items. */
  mainDataSet?: List<Item>;
  yAxis?: unknown;
  baseAxis?: { minZoomed?: number; maxZoomed?: number; start: number; end: number };
  dateFormatter: { utc?: boolean };
}

interface Sprite extends Partial<Pick<Series, 'dataItems' | 'dataFields'>> {
  className: string;
  baseSprite?: Sprite;
  svgContainer?: { SVGContainer: Element };
  series?: List<Series>;
  children?: List<Sprite>;
}

/** The ends of the names of its data fields, and the parts that they stand for. */
const FIELD = /^(open|high|low)?(value|date|category)([XY])?$/i;

export const amCharts4: Reader<Sprite> = {
  library: 'amCharts 4',

  async find(root) {
    const svg = root.matches('svg') ? root : root.querySelector('svg');
    if (!svg?.querySelector(':scope > defs > clipPath[id^="id-"]')) return undefined;
    const matches = (sprite: Partial<Sprite>): unknown =>
      sprite.svgContainer?.SVGContainer.contains(svg);
    const found: Sprite | undefined =
      Reflect.get(window, 'am4core')?.registry.baseSprites.find(matches) ??
      (await searchFromResize<Sprite>(svg.parentElement?.parentElement ?? svg, matches));
    return found?.baseSprite ?? found;
  },

  read(sprite) {
    const readings = readSprite(sprite);
    return readings.length > 0 ? readings : undefined;
  },
};

function readSprite({ className, series, children, dataItems, dataFields }: Sprite): Reading[] {
  if (dataFields?.fromName) {
    const keys = linkKeys<Item>(
      ({ fromName }) => fromName,
      ({ toName }) => toName,
    );
    return [
      plotted<Item>({
        name: '',
        points: dataItems?.values ?? [],
        keys,
        values: [value((link) => link.value)],
      }),
    ];
  }
  if (/Scrollbar|Legend/.test(className)) return [];
  if (/TreeMap|Sunburst/.test(className)) return [unreadType('', className)];
  if (!series) return (children?.values ?? []).flatMap(readSprite);
  return series.values.filter(({ visible, isHidden }) => visible && !isHidden).map(readSeries);
}

function readSeries(series: Series): Reading {
  const { className, dataFields, baseAxis, yAxis, dateFormatter } = series;
  const name = textOf(series.name);
  const all = (series.mainDataSet ?? series.dataItems).values.filter(
    ({ visible }) => visible !== false,
  );
  const fields = Object.keys(dataFields).filter((field) => dataFields[field] && FIELD.test(field));
  const columnOf = (field: string, part = ''): Column<Item> => ({
    name: part,
    kind: /date/i.test(field) ? 'time' : /value/i.test(field) ? 'number' : 'label',
    offsetAt: dateFormatter.utc ? IN_UTC : undefined,
    of: (item) => item[field],
  });
  if (!baseAxis) {
    if (!dataFields.value || dataFields.children) return unreadType(name, className);
    const keys = [label<Item>('', (item) => item.category ?? item.word ?? item.id)];
    return plotted({ name, points: all, keys, values: [columnOf('value')] });
  }
  const side = baseAxis === yAxis ? 'Y' : 'X';
  const key = fields.find((field) => field.endsWith(side) && !/^(open|high|low)/.test(field)) ?? '';
  const { minZoomed = Number.NaN, maxZoomed = Number.NaN, start, end } = baseAxis;
  const isInView = (item: Item, index: number): boolean =>
    key.startsWith('category')
      ? (index + 0.5) / all.length >= start && (index + 0.5) / all.length <= end
      : !(Number(item[key]) < minZoomed || Number(item[key]) > maxZoomed);
  const partOf = (field: string): string =>
    field === 'value' ? field : (field.match(FIELD)?.[1] ?? '');
  const values = fields
    .filter((field) => field !== key)
    .map((field) => optional(columnOf(field, partOf(field))));
  return plotted({ name, points: all.filter(isInView), keys: [columnOf(key)], values });
}
