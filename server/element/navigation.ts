// Where a click, a drag or Backspace leads from the view that is shown.
import type { Scale } from 'chart.js';
import { localClock } from './attributes/now.ts';
import type { Settings } from './attributes/settings.ts';
import type { Plot } from './plot/plot.ts';
import type { Picture } from './view/picture.ts';
import { filtersBetween, filtersOfPlaces } from './view/rows.ts';
import type { View } from './view/view.ts';

/** Down the `drill` columns while there are more. After them, a group's others are filtered. */
export function afterChoosing(
  place: number,
  { grid, numbers }: Picture,
  { drill = [], group }: Settings,
  { trail, picked }: View,
): Partial<View> | undefined {
  const filters = grid && filtersOfPlaces(grid, place);
  if (!filters) return undefined;
  const choice = { label: String(numbers.rows[place]?.[0]), filters };
  if (trail.length + 1 < drill.length) return { trail: [...trail, choice] };
  return group ? { picked: picked?.label === choice.label ? undefined : choice } : undefined;
}

/** A table is drawn anew from the rows in between, so its axes, numbers and downloads follow. */
export function afterZooming(plot: Plot, from: number, to: number): Partial<View> | undefined {
  const { picture, axis } = plot;
  if (!picture || !axis) return undefined;
  if (picture.grid) {
    const places = plot.placesBetween(from, to);
    const filters = places && filtersOfPlaces(picture.grid, ...places);
    return filters && { zoom: { filters } };
  }
  const [min, max] = valuesBetween(axis, from, to);
  if (!picture.x) return { zoom: { axis: axis.id, min, max } };
  const rounded = (value: number): number =>
    axis.type === 'time' ? localClock(Math.round(value)) : roundedTo(value, max - min);
  return { zoom: { filters: filtersBetween(picture.x, rounded(min), rounded(max)) } };
}

function valuesBetween(axis: Scale, from: number, to: number): [number, number] {
  const ends = [from, to].map((pixel) =>
    Math.min(axis.max, Math.max(axis.min, Number(axis.getValueForPixel(pixel)))),
  );
  return [Math.min(...ends), Math.max(...ends)];
}

/** The chart says what it was zoomed to, and three digits of the span are enough. */
function roundedTo(value: number, span: number): number {
  const decimals = 2 - Math.floor(Math.log10(span || 1));
  return Number(value.toFixed(Math.min(20, Math.max(0, decimals))));
}

export function afterGoingBack({ zoom, picked, trail }: View): Partial<View> | undefined {
  if (zoom) return { zoom: undefined };
  if (picked) return { picked: undefined };
  return trail.length > 0 ? { trail: trail.slice(0, -1) } : undefined;
}
