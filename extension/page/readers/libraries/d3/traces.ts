// Reads the numbers behind lines and areas.
import { indicesOf, value } from '../../columns.ts';
import type { Plotted } from '../../reader.ts';
import { type DrawnAxis, keyAlong, SLACK } from './axes.ts';
import { headingOf, type Mark, numberIn } from './marks.ts';
import { type Sample, sampleOf } from './stacks.ts';

const MAX_TESTED = 60;

type Place = [x: number, y: number];

/** The points of a line or an area, if that is what the mark is. */
export function pointsBehind({ element, datum }: Mark): unknown[] | undefined {
  if (!element.matches('path') || typeof datum !== 'object' || 'x0' in Object(datum))
    return undefined;
  const isList = (held: unknown): held is unknown[] =>
    Array.isArray(held) && held.length > 1 && held.every((point) => typeof point === 'object');
  const { values, data, points, 1: grouped } = Object(datum);
  return [values, data, points, grouped, datum].find(isList);
}

/** Finds the two fields that put every point on the path. Undefined if none do. */
export function readTrace(
  mark: Mark,
  name: string | undefined,
  axes: DrawnAxis[],
): Plotted<Sample> | undefined {
  const all = (pointsBehind(mark) ?? []).map((point) => sampleOf(point, name));
  const tested = indicesOf(all).filter((index) => index % Math.ceil(all.length / MAX_TESTED) === 0);
  const fields = [...new Set(tested.flatMap((index) => Object.keys(all[index]?.fields ?? {})))];
  const isOnPath = pathTester(mark.element);
  const varies = (field: string): boolean =>
    new Set(all.map((sample) => String(sample.fields[field]))).size > 1;

  const fits = (x: string, xAxis: DrawnAxis, y: string, yAxis: DrawnAxis): boolean => {
    const placeAt = (index: number): Place => {
      const { fields: own = {}, stacked } = all[index] ?? {};
      return [
        xAxis.placeOf(own[x]),
        yAxis.placeOf(stacked?.field === y ? stacked.to : numberIn(own, y)),
      ];
    };
    return [placeAt, (index: number) => onSpline(placeAt, index)].some((curve) => {
      const places = tested.map(curve).filter((place) => place.every(Number.isFinite));
      return places.length >= 2 && places.every((place) => isOnPath(...place));
    });
  };
  for (const xAxis of axes.filter(({ side }) => side === 'x')) {
    for (const x of fields.filter(varies)) {
      const stackedField = all[0]?.stacked?.field;
      const fitting = (stackedField ? [stackedField] : fields).filter(
        (y) =>
          y !== x &&
          axes.some((yAxis) => yAxis.side === 'y' && !yAxis.step && fits(x, xAxis, y, yAxis)),
      );
      // A constant lies on any area's base, and counts only if nothing else fits.
      const found = fitting.some(varies) ? fitting.filter(varies) : fitting.slice(0, 1);
      const distinct = found.filter(
        (y, at) =>
          !found
            .slice(0, at)
            .some((earlier) => all.every(({ fields: own }) => own[y] === own[earlier])),
      );
      if (distinct.length === 0) continue;
      const points = all.filter((sample) => xAxis.shows(xAxis.placeOf(sample.fields[x])));
      return {
        name: name ?? '',
        points,
        keys: [keyAlong(x, points, xAxis)],
        values: distinct.map((y) =>
          value((sample) => sample.fields[y], name && distinct.length === 1 ? '' : headingOf(y)),
        ),
      };
    }
  }
  return undefined;
}

/** `curveBasis` passes each point by, at a weighted mean with its neighbours. */
function onSpline(placeAt: (index: number) => Place, index: number): Place {
  const [before, own, after] = [placeAt(index - 1), placeAt(index), placeAt(index + 1)];
  return own.map(
    (place, side) => (Number(before[side]) + 4 * place + Number(after[side])) / 6,
  ) as Place;
}

function pathTester(element: SVGGraphicsElement): (x: number, y: number) => boolean {
  const path = new Path2D();
  path.addPath(new Path2D(element.getAttribute('d') ?? ''), element.getScreenCTM() ?? undefined);
  const pen = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  Object.assign(pen, { lineWidth: 2 * SLACK, lineCap: 'round', lineJoin: 'round' });
  return (x, y) => pen.isPointInStroke(path, x, y);
}
