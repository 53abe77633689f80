import { isObject } from 'chart.js/helpers';
import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import { axisOf } from './axis.ts';

export type Side = 'x' | 'y';

export interface Scales {
  /** By id, as Chart.js 4 has them. */
  axes: Config;
  /** The id of the axis that a dataset or an annotation means. With none, that of the first. */
  idOf(side: Side, given?: string): string | undefined;
  /** By the id of an axis, the options that have moved from it to its bars. */
  barOptions: Config;
  /** The names in `scales` that are no axis. */
  strays: string[];
  /** Each side's axes as they were given, with their ids. */
  lists: Record<string, Config[]>;
}

const WITH_LABELS = ['bar', 'line', 'boxplot', 'violin'];
const WITH_POINTS = ['scatter', 'bubble'];
const RADIAL = ['radar', 'polarArea'];

/** The axes of a chart, with the ids, types and sides that version 2 gives them. */
export function scalesOf({ type, data, options }: Config): Scales {
  const { xAxes, yAxes, ...others } = options.scales ?? {};
  const strays = Object.keys(others).filter((id) => !isNewerAxis(id, others[id], data.datasets));
  const axes: Config = Object.fromEntries(
    Object.entries(others).filter(([id]) => !strays.includes(id)),
  );
  const valueSide = options.indexAxis === 'y' ? 'x' : 'y';
  const isCartesian = [...WITH_LABELS, ...WITH_POINTS].includes(type);
  const firstIds: Config = {};
  const barOptions: Config = {};
  const lists: Scales['lists'] = {};

  for (const [side, listed] of Object.entries({ x: xAxes, y: yAxes })) {
    const list: Config[] = [listed ?? []].flat().map(Object);
    // One in the syntax of version 4 stands in for the first.
    if (list.length === 0 && axes[side]) firstIds[side] = side;
    else if (list.length === 0 && isCartesian) list.push({});
    lists[side] = firstIds[side] ? [{ id: side }] : [];
    let number = type === 'scatter' ? 1 : 0;
    for (const [index, given] of list.entries()) {
      const { barPercentage, categoryPercentage, barThickness, maxBarThickness, ...other } = given;
      const { minBarLength, ...axis } = other;
      number = Math.max(number, index);
      const isTaken = (id: string): boolean => id in axes || list.some((each) => each.id === id);
      while (isTaken(`${side}-axis-${number}`)) number++;
      const id = given.id ?? `${side}-axis-${number}`;
      const hasLabels = side !== valueSide && !WITH_POINTS.includes(type);
      firstIds[side] ??= id;
      lists[side].push({ ...given, id });
      barOptions[id] = defined({
        barPercentage,
        categoryPercentage,
        barThickness,
        maxBarThickness,
        minBarLength,
      });
      const typed = { type: hasLabels ? 'category' : 'linear', ...axis };
      axes[id] = {
        axis: side,
        // Unlike their successors, its bars start from zero unasked only when they are stacked.
        ...(typed.type === 'linear' && {
          beginAtZero: side === valueSide && Boolean(axis.stacked),
        }),
        ...axisOf(typed, data[`${side}Labels`] ?? data.labels),
      };
    }
  }
  if (RADIAL.includes(type)) axes.r = radialAxis(type, options, axes.r);

  function idOf(side: Side, given?: string): string | undefined {
    const meansFirst = [undefined, side, `${side}-axis-0`, `${side}-axis-1`].includes(given);
    return meansFirst && !(given && given in axes) ? firstIds[side] : given;
  }
  return { axes, idOf, barOptions, strays, lists };
}

/** Version 2 ignores all but its two lists. Of the rest we keep what is surely an axis of version 4. */
function isNewerAxis(id: string, given: Config, datasets?: Config[]): boolean {
  if (!isObject(given)) return false;
  const isUsed = datasets?.some(({ xAxisID, yAxisID, rAxisID }) =>
    [xAxisID, yAxisID, rAxisID].includes(id),
  );
  const isPlaced = given.axis || (/^[xy]/i.test(id) && given.position);
  return /^[xyr]$/.test(id) || Boolean(isUsed || isPlaced);
}

function radialAxis(type: string, { scale, startAngle }: Config, newer?: Config): Config {
  // A radar turns by degrees from the top, and a polar area by radians from the right.
  const turned = type === 'radar' ? startAngle : degreesOf(startAngle, 90);
  return defined({ startAngle: turned, ...axisOf({ ...scale, type: 'radialLinear' }), ...newer });
}

export function degreesOf(radians: number | undefined, offset = 0): number | undefined {
  return radians === undefined ? undefined : (radians * 180) / Math.PI + offset;
}
