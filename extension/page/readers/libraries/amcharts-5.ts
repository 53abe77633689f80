import { textOf } from '../../text.ts';
import {
  IN_UTC,
  label,
  linkKeys,
  optional,
  plotted,
  treeKeys,
  unreadType,
  value,
} from '../columns.ts';
import { offsetIn } from '../epochs.ts';
import type { Axis, Column, Reader, Reading } from '../reader.ts';

interface Settings {
  get<Value = unknown>(name: string): Value | undefined;
}

interface Item extends Settings {
  dataContext?: Record<string, unknown>;
  isHidden(): boolean;
}

interface Entity extends Settings {
  className: string;
  children?: { values: Entity[] };
  dataItems?: Item[];
  isType(name: string): boolean;
  isVisible(): boolean;
  isHidden(): boolean;
  getPrivate(name: string): unknown;
}

interface Root {
  container: Entity;
  utc?: boolean;
  timezone?: { name?: string };
}

/** A value's setting has one of these before its `value`, as in `openValueY`. */
const PARTS = ['open', 'high', 'low'];

export const amCharts5: Reader<Root> = {
  library: 'amCharts 5',
  read(root) {
    const zone = root.timezone?.name;
    const time: Axis = {
      kind: 'time',
      offsetAt: root.utc ? IN_UTC : zone ? offsetIn(zone) : undefined,
    };
    const all = seriesIn(root.container);
    // A gauge is all axes and hands.
    return all.length > 0 ? all.map((series) => readSeries(series, time)) : undefined;
  },
};

function seriesIn(entity: Entity): Entity[] {
  const isAside = ['Scrollbar', 'Legend', 'FlowNodes'].some((type) => entity.isType(type));
  if (isAside || !entity.isVisible() || entity.isHidden()) return [];
  return entity.isType('Series') ? [entity] : (entity.children?.values ?? []).flatMap(seriesIn);
}

function readSeries(series: Entity, time: Axis): Reading {
  const name = textOf(series.get('name'));
  const points = (series.dataItems ?? []).filter((item) => !item.isHidden());
  const values = [value<Item>((item) => item.get('value'))];
  const nameOf = (item?: Item): unknown =>
    item?.get('category') ?? item?.get('name') ?? item?.get('id');
  if (series.isType('XYSeries')) return readOnAxes(series, points, time);
  if (series.isType('Flow')) {
    const keys = linkKeys<Item>(
      (link) => nameOf(link.get('source')),
      (link) => nameOf(link.get('target')),
    );
    return plotted({ name, points, keys, values });
  }
  if (series.isType('Hierarchy')) {
    const withChildren = (node: Item): Item[] => [
      node,
      ...(node.get<Item[]>('children') ?? []).flatMap(withChildren),
    ];
    const keys = treeKeys<Item>(nameOf, (node) => node.get<Item>('parent'));
    return plotted<Item>({
      name,
      points: points.flatMap(withChildren).filter(nameOf),
      keys,
      values: [value((node) => node.get('sum'))],
    });
  }
  if (!points.some((item) => item.get('value') !== undefined))
    return unreadType(name, series.className);
  return plotted({ name, points, keys: [label<Item>('', (item) => nameOf(item))], values });
}

function readOnAxes(series: Entity, all: Item[], time: Axis): Reading {
  const base = series.get<Entity>('baseAxis');
  const [along, across] = base === series.get('yAxis') ? ['Y', 'X'] : ['X', 'Y'];
  const columnOn = (side: string, part = ''): Column<Item> => {
    const axis = series.get<Entity>(`${side.toLowerCase()}Axis`);
    const kind = axis?.isType('CategoryAxis') ? 'category' : 'value';
    const setting = part ? `${part}${kind === 'value' ? 'Value' : 'Category'}${side}` : kind + side;
    const shown: Axis = axis?.isType('DateAxis')
      ? time
      : { kind: kind === 'value' ? 'number' : 'label' };
    return { ...shown, name: part, of: (item) => item.get(setting) };
  };
  const x = columnOn(along);
  const isInView = (item: Item): boolean => {
    if (x.kind !== 'label') {
      const place = Number(item.get(`value${along}`));
      const [min, max] = ['Min', 'Max'].map((end) =>
        Number(base?.getPrivate(`selection${end}`)),
      ) as [number, number];
      // A date stands for the span that it begins.
      return !(place < min || place > max || (x.kind === 'time' && place === max));
    }
    const count = base?.dataItems?.length ?? 0;
    const middle =
      (0.5 + (base?.dataItems?.findIndex((own) => own.get('category') === x.of(item, 0)) ?? 0)) /
      count;
    return middle >= Number(base?.get('start') ?? 0) && middle <= Number(base?.get('end') ?? 1);
  };
  const source = Reflect.get(series, '_mainDataItems') as Item[] | undefined;
  return plotted<Item>({
    name: textOf(series.get('name')),
    // A date axis may have grouped them.
    points: (base?.get('groupData') && source ? source : all).filter(isInView),
    keys: [
      x,
      optional(
        label('Name', ({ dataContext: own = {} }) =>
          x.kind === 'number' ? (own.title ?? own.name) : null,
        ),
      ),
    ],
    values: [
      columnOn(across),
      ...PARTS.map((part) => optional(columnOn(across, part))),
      optional(columnOn(along, 'open')),
      optional(value((item) => item.get('value'), 'value')),
    ],
  });
}
