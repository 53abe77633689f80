import { textOf } from '../../../text.ts';
import { axisFor, groupBy, label, NOTES, optional, value } from '../../columns.ts';
import type { Column, Plotted } from '../../reader.ts';
import { type DrawnAxis, keyAlong, SLACK } from './axes.ts';
import { endsOf, findKey, findShade, findSize, findValues, type Shape } from './fits.ts';
import type { Legend } from './legend.ts';
import { fieldsOf, groupDatumOf, headingOf, type Mark, nameIn, numberIn } from './marks.ts';
import { sampleOf } from './stacks.ts';

const TICK = 'group.label';

/** Reads bars, dots or cells of one kind. Undefined if no field explains them. */
export function readShapes(
  marks: Mark[],
  axes: DrawnAxis[],
  legend: Legend,
): Plotted<Shape>[] | undefined {
  const shapes = marks.map(shapeOf);
  const fields = [...new Set(shapes.slice(0, 50).flatMap((shape) => Object.keys(shape.fields)))];
  const fit = findValues(shapes, fields, axes);
  if (!fit) return readCells(shapes, fields, axes);
  const crossing = axes.filter(({ side }) => side !== fit.side);
  const unfitted = fields.filter((field) => !fit.fields.includes(field));
  const [key, axis] = findKey(shapes, unfitted, crossing) ?? labelByTicks(shapes, crossing) ?? [];
  if (!key && crossing.length > 0) return undefined;

  const rest = unfitted.filter((field) => field !== key);
  const labels = rest.filter((field) => shapes.every((shape) => isLabel(shape, field)));
  const divider = findDivider(shapes, labels);
  const isRepeated = (...apart: Getter[]): boolean =>
    countOf(shapes, at(key), ...apart) < shapes.length;
  // Series that were drawn in a loop differ in nothing but their colour.
  const seriesOf: Getter = divider
    ? at(divider)
    : key && isRepeated() && !isRepeated(colourOf)
      ? colourOf
      : () => '';
  const [naming] = labels
    .filter((field) => field !== divider)
    .sort((a, b) => countOf(shapes, at(b)) - countOf(shapes, at(a)));
  const isScatter = !axis?.step && marks.every(({ element }) => element.matches('circle'));
  const isBinned = key === 'from' && rest.includes('to');
  const keys: Column<Shape>[] = [
    ...[key ?? [], isBinned ? 'to' : []].flat().map((field) => keyAlong(field, shapes, axis)),
    ...(naming && (!key || isScatter || isRepeated(seriesOf))
      ? [optional(label(headingOf(naming) || 'Name', at(naming)))]
      : []),
  ];
  const further = [findSize(shapes, rest), isScatter && !divider && findShade(shapes, rest)];
  const valueFields = [
    ...new Set([...fit.fields, ...further.filter((field) => typeof field === 'string')]),
  ];
  const groups = groupBy(shapes, seriesOf);
  const values = valueFields.map((field, place) => {
    const end = fit.fields.length > 1 ? ['from', 'to'][place] : '';
    const isNamedBySeries = place === 0 && !end && (divider || groups.length > 1);
    const kind = axisFor(shapes.map(at(field))).kind === 'time' ? 'time' : 'number';
    return value(at(field), isNamedBySeries ? '' : headingOf(field) || end, { kind });
  });
  return groups.map(([series, own]) => ({
    name: (seriesOf === colourOf ? legend.get(String(series)) : textOf(series)) ?? '',
    points: own.filter((shape) => !axis || endsOf(shape, axis.side).some(axis.shows)),
    keys,
    values,
    note: isBinned ? NOTES.binned : undefined,
  }));
}

type Getter = (shape: Shape) => unknown;

const at =
  (field = ''): Getter =>
  ({ fields }) =>
    fields[field];
const colourOf: Getter = ({ colour }) => colour;

function countOf(shapes: Shape[], ...getters: Getter[]): number {
  return new Set(shapes.map((shape) => JSON.stringify(getters.map((get) => get(shape))))).size;
}

function isLabel({ fields }: Shape, field: string): boolean {
  return typeof fields[field] === 'string' && Number.isNaN(numberIn(fields, field));
}

function shapeOf(mark: Mark): Shape {
  const group = groupDatumOf(mark.element);
  const { fields, stacked } = sampleOf(mark.datum, nameIn(group));
  return {
    ...mark,
    stacked,
    fields: { ...fields, ...(group !== undefined && fieldsOf(group, 'group.')) },
  };
}

/** The label that goes with the colour, and so names the series. */
function findDivider(shapes: Shape[], labels: string[]): string | undefined {
  const colours = countOf(shapes, colourOf);
  return labels.find(
    (field) =>
      colours < shapes.length &&
      (colours > 1 || /^group\.|^key$/.test(field)) &&
      countOf(shapes, at(field)) === colours &&
      countOf(shapes, at(field), colourOf) === colours,
  );
}

/** Bars of bare numbers take the label of the tick that each stands on. */
function labelByTicks(shapes: Shape[], axes: DrawnAxis[]): [string, DrawnAxis] | undefined {
  for (const axis of axes.filter(({ step }) => step)) {
    const ticks = shapes.map((shape) => {
      const [start, end] = endsOf(shape, axis.side);
      return axis.ticks.find(({ place }) => Math.abs(place - (start + end) / 2) <= SLACK);
    });
    if (ticks.includes(undefined) || new Set(ticks).size < shapes.length) continue;
    for (const [index, { fields }] of shapes.entries()) fields[TICK] = ticks[index]?.text;
    return [TICK, axis];
  }
  return undefined;
}

/** A heatmap: one column for each of its rows. */
function readCells(
  shapes: Shape[],
  fields: string[],
  axes: DrawnAxis[],
): Plotted<Shape>[] | undefined {
  const [across, down] = ['x', 'y'].map((side) =>
    findKey(
      shapes,
      fields,
      axes.filter((axis) => axis.side === side),
    ),
  );
  if (!across || !down || countOf(shapes, at(across[0]), at(down[0])) < shapes.length)
    return undefined;
  const shade = findShade(
    shapes,
    fields.filter((field) => field !== across[0] && field !== down[0]),
  );
  if (!shade) return undefined;
  const keys = [keyAlong(across[0], shapes, across[1])];
  return groupBy(shapes, at(down[0])).map(([row, points]) => ({
    name: textOf(row),
    points,
    keys,
    values: [value(at(shade))],
  }));
}
