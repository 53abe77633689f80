import { value } from '../../columns.ts';
import type { Plotted } from '../../reader.ts';
import { type DrawnAxis, keyAlong, SLACK } from './axes.ts';
import { groupDatumOf, headingOf, type Mark, nameIn, numberIn } from './marks.ts';
import { type Sample, sampleOf } from './stacks.ts';

const MAX_TESTED = 60;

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
export function readTrace(mark: Mark, axes: DrawnAxis[]): Plotted<Sample> | undefined {
  const name = nameIn(mark.datum) ?? nameIn(groupDatumOf(mark.element));
  const all = (pointsBehind(mark) ?? []).map((point) => sampleOf(point, name));
  const tested = all.filter((_, index) => index % Math.ceil(all.length / MAX_TESTED) === 0);
  const fields = [...new Set(tested.flatMap((sample) => Object.keys(sample.fields)))];
  const isOnPath = pathTester(mark.element);
  const varies = (field: string): boolean =>
    new Set(all.map((sample) => String(sample.fields[field]))).size > 1;

  const fits = (x: string, xAxis: DrawnAxis, y: string, yAxis: DrawnAxis): boolean => {
    const places = tested.flatMap(({ fields: own, stacked }) => {
      const height = stacked?.field === y ? stacked.to : numberIn(own, y);
      const place = [xAxis.placeOf(own[x]), yAxis.placeOf(height)] as const;
      return place.every(Number.isFinite) ? [place] : [];
    });
    return places.length >= 2 && places.every(([across, down]) => isOnPath(across, down));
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

function pathTester(element: SVGGraphicsElement): (x: number, y: number) => boolean {
  const path = new Path2D();
  path.addPath(new Path2D(element.getAttribute('d') ?? ''), element.getScreenCTM() ?? undefined);
  const pen = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  Object.assign(pen, { lineWidth: 2 * SLACK, lineCap: 'round', lineJoin: 'round' });
  return (x, y) => pen.isPointInStroke(path, x, y);
}
