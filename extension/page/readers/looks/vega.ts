import type { Mark } from '../../../../shared/plot/series-look.ts';
import { type Channel, fieldOf, type Item } from '../libraries/vega/channels.ts';
import type { Layer } from '../libraries/vega/layers.ts';
import type { Looks } from '../reader.ts';

const MARKS: Record<string, Mark | undefined> = {
  rect: 'bar',
  line: 'line',
  area: 'area',
  symbol: 'scatter',
  arc: 'pie',
};

/** A series has its `own` items of the layer, and is measured on the channel `value`. */
export function vegaLook(
  { type, items, channels }: Layer,
  own: Item[],
  value: Channel | undefined,
  lies: boolean,
): Looks<Item> | undefined {
  const [first] = items as [Item];
  const mark = MARKS[type];
  const colourOf = ({ fill, stroke }: Item): unknown =>
    fill && fill !== 'transparent' ? fill : stroke;
  if (mark === 'pie') {
    const isPlain = channels.every(({ property }) => !property.endsWith('Radius'));
    return isPlain
      ? { mark: Number(first.innerRadius) > 0 ? 'doughnut' : 'pie', colourOf }
      : undefined;
  }
  const isOnAxis = value?.property.startsWith(lies ? 'x' : 'y');
  if (!mark || !value?.scale || !isOnAxis || !/^(linear|log)$/.test(value.scale.type))
    return undefined;
  if (/step/.test(String(first.interpolate))) return undefined;
  const [min = 0, max = 0] = value.scale.domain().map(Number);
  // Shares and streams move a stack's ends away from its values.
  const isMoved = ({ datum = {} }: Item): boolean => {
    const field = fieldOf(value);
    const length = Number(datum[`${field}_end`]) - Number(datum[`${field}_start`]);
    return Math.abs(Math.abs(length) - Math.abs(Number(datum[field]))) > 1e-6;
  };
  if (min > max || (value.isStacked && items.some(isMoved))) return undefined;
  const starts = own.map(({ datum = {} }) => Math.abs(Number(datum[`${fieldOf(value)}_start`])));
  return {
    mark,
    colourOf,
    stack: value.isStacked ? 'all' : undefined,
    level: value.isStacked ? starts.reduce((sum, start) => sum + start) / starts.length : undefined,
    fill: mark === 'area' ? (own[0]?.fill as string) : undefined,
    firstAt: lies ? 'top' : undefined,
    isCurved: /monotone|basis|cardinal|natural/.test(String(first.interpolate)),
    isDashed: Array.isArray(first.strokeDash) && Number(first.strokeDash[1]) > 0,
    axis: { id: `${min} ${max}`, min, isLog: value.scale.type === 'log' },
  };
}
