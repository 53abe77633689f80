import { textOf } from '../../../text.ts';
import { axisFor, groupBy, label, optional, value } from '../../columns.ts';
import type { Column, Plotted } from '../../reader.ts';
import { type DrawnAxis, keyAlong, type Side, SLACK } from './axes.ts';
import { fieldsOf, groupDatumOf, headingOf, type Mark, nameIn, numberIn } from './marks.ts';
import { type Sample, sampleOf } from './stacks.ts';

type Shape = Mark & Sample;

/** The fields that explain where the shapes lie along one side. */
interface Fit {
  side: Side;
  fields: string[];
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK;

function endsOf({ box }: Mark, side: Side): [number, number] {
  return side === 'x' ? [box.left, box.right] : [box.top, box.bottom];
}

function lengthOf({ box }: Mark, side: Side): number {
  return side === 'x' ? box.width : box.height;
}

/** Reads bars, dots or cells of one kind. Undefined if no field explains them. */
export function readShapes(marks: Mark[], axes: DrawnAxis[]): Plotted<Shape>[] | undefined {
  const shapes = marks.map((mark): Shape => {
    const group = groupDatumOf(mark.element);
    const { fields, stacked } = sampleOf(mark.datum, nameIn(group));
    return {
      ...mark,
      stacked,
      fields: { ...fields, ...(group !== undefined && fieldsOf(group, 'group.')) },
    };
  });
  const fields = [...new Set(shapes.slice(0, 50).flatMap((shape) => Object.keys(shape.fields)))];
  const fit = findValues(shapes, fields, axes);
  if (!fit) return undefined;
  const rest = fields.filter((field) => !fit.fields.includes(field));
  const [key, keyAxis] = findKey(
    shapes,
    rest,
    axes.filter(({ side }) => side !== fit.side),
  );
  if (!key && axes.some(({ side }) => side !== fit.side)) return undefined;
  const labels = rest.filter(
    (field) =>
      field !== key &&
      shapes.every(
        ({ fields: own }) => typeof own[field] === 'string' && Number.isNaN(Number(own[field])),
      ),
  );
  const countOf = (of: (shape: Shape) => unknown): number =>
    new Set(shapes.map((shape) => String(of(shape)))).size;
  const colours = countOf(({ colour }) => colour);
  const divider = labels.find(
    (field) =>
      colours < shapes.length &&
      countOf(({ fields: own }) => own[field]) === colours &&
      countOf(({ fields: own, colour }) => own[field] + colour) === colours &&
      (colours > 1 || /^group\.|^key$/.test(field)),
  );
  const groups = groupBy(shapes, (shape) => (divider ? textOf(shape.fields[divider]) : ''));
  // Whatever tells apart the shapes that share a place is their name.
  const isAmbiguous =
    !key ||
    (!keyAxis?.step && marks[0]?.element.matches('circle')) ||
    countOf(({ fields: own }) => [own[key], divider && own[divider]]) < shapes.length;
  const naming = labels
    .filter((field) => field !== divider)
    .sort((a, b) => countOf(({ fields: own }) => own[b]) - countOf(({ fields: own }) => own[a]))[0];
  const keys: Column<Shape>[] = [
    ...(key ? [keyAlong(key, shapes, keyAxis)] : []),
    ...(naming && isAmbiguous
      ? [optional(label<Shape>(headingOf(naming) || 'Name', ({ fields: own }) => own[naming]))]
      : []),
  ];
  const size = findSize(shapes, rest);
  const values = [...fit.fields, ...(size ? [size] : [])].map((field, at) => {
    const of = ({ fields: own }: Shape): unknown => own[field];
    const isTime = axisFor(shapes.map(of)).kind === 'time';
    const heading = headingOf(field) || (fit.fields.length > 1 ? (['from', 'to'][at] ?? '') : '');
    return value(
      of,
      at === 0 && divider && fit.fields.length === 1 ? '' : heading,
      isTime ? { kind: 'time' } : undefined,
    );
  });
  const isInView = (shape: Shape): boolean =>
    !key || !keyAxis || endsOf(shape, keyAxis.side).some(keyAxis.shows);
  return groups.map(([name, own]) => ({ name, points: own.filter(isInView), keys, values }));
}

/** Tries lengths before places, so that a stack gives no running totals. */
function findValues(shapes: Shape[], fields: string[], axes: DrawnAxis[]): Fit | undefined {
  const numeric = fields.filter(
    (field) =>
      !field.startsWith('group.') &&
      shapes.some((shape) => Number.isFinite(numberIn(shape.fields, field))),
  );
  const scales = axes.filter(({ step }) => !step).sort((a, b) => b.side.localeCompare(a.side));
  const isDot = shapes.every(({ box }) => near(box.width, box.height));
  const holds = (test: (shape: Shape) => boolean, field: string, side: Side): boolean =>
    shapes.every((shape) =>
      Number.isNaN(numberIn(shape.fields, field))
        ? isDot || lengthOf(shape, side) <= SLACK
        : test(shape),
    );

  for (const { side, placeOf } of scales) {
    const spans = (shape: Shape, from: unknown, to: unknown): boolean => {
      const [start = 0, end = 0] = [from, to].map(placeOf).sort((a, b) => a - b);
      const [first, last] = endsOf(shape, side);
      return near(start, first) && near(end, last);
    };
    const stackedField = shapes[0]?.stacked?.field;
    if (
      stackedField &&
      shapes.every((shape) => spans(shape, shape.stacked?.from, shape.stacked?.to))
    )
      return { side, fields: [stackedField] };
    const [base] = endsOf(shapes[0] as Shape, side).filter((end) =>
      shapes.every((shape) => endsOf(shape, side).some((own) => near(own, end))),
    );
    const tests = (field: string): ((shape: Shape) => boolean)[] => {
      const place = (shape: Shape): number => placeOf(shape.fields[field]);
      if (isDot)
        return [
          (shape) => near(place(shape), (endsOf(shape, side)[0] + endsOf(shape, side)[1]) / 2),
        ];
      return [
        (shape) => near(Math.abs(place(shape) - placeOf(0)), lengthOf(shape, side)),
        (shape) => base !== undefined && near(Math.abs(place(shape) - base), lengthOf(shape, side)),
      ];
    };
    const field = numeric.find((each) => tests(each).some((test) => holds(test, each, side)));
    if (field) return { side, fields: [field] };
  }
  for (const { side, placeOf } of isDot ? [] : scales) {
    const onEnd = (end: 0 | 1): string | undefined =>
      numeric.find((field) =>
        shapes.every((shape) => near(placeOf(shape.fields[field]), endsOf(shape, side)[end])),
      );
    const ends = side === 'x' ? [onEnd(0), onEnd(1)] : [onEnd(1), onEnd(0)];
    const hasOtherScale = scales.some((other) => other.side !== side);
    if (ends[0] && ends[1] && !hasOtherScale) return { side, fields: ends as string[] };
  }
  return isDot ? undefined : findProportion(shapes, numeric, scales);
}

/** Bars that carry their numbers often have no axis for them. */
function findProportion(shapes: Shape[], fields: string[], scales: DrawnAxis[]): Fit | undefined {
  for (const side of (['y', 'x'] as const).filter(
    (each) => !scales.some((axis) => axis.side === each),
  )) {
    const longest = shapes.reduce((a, b) => (lengthOf(b, side) > lengthOf(a, side) ? b : a));
    const field = fields.find((each) => {
      const amounts = shapes.map((shape) => numberIn(shape.fields, each));
      const ratio = lengthOf(longest, side) / Math.abs(numberIn(longest.fields, each));
      // Observable Plot binds each mark to its index.
      const isIndex = amounts.every((amount, at) => amount === at);
      return (
        !isIndex &&
        new Set(amounts).size >= 3 &&
        lengthOf(longest, side) > 10 * SLACK &&
        shapes.every((shape, at) =>
          near(Math.abs(Number(amounts[at])) * ratio, lengthOf(shape, side)),
        )
      );
    });
    if (field) return { side, fields: [field] };
  }
  return undefined;
}

function findKey(shapes: Shape[], fields: string[], axes: DrawnAxis[]): [string?, DrawnAxis?] {
  for (const axis of axes) {
    const field = fields.find((each) => {
      const placed = shapes.filter((shape) => Number.isFinite(axis.placeOf(shape.fields[each])));
      const isAt = (shape: Shape): boolean => {
        const [start, end] = endsOf(shape, axis.side);
        // Bars in a group stand beside their tick.
        const reach = axis.step
          ? axis.step / 2
          : shape.element.matches('circle')
            ? 0
            : 3 * (end - start);
        const place = axis.placeOf(shape.fields[each]);
        return place >= start - reach - SLACK && place <= end + reach + SLACK;
      };
      // An axis of labels may show only some of them.
      return (
        placed.length >= (axis.step ? Math.min(2, shapes.length) : shapes.length) &&
        placed.every(isAt)
      );
    });
    if (field) return [field, axis];
  }
  return [];
}

/** The field that grows with a bubble's size. */
function findSize(shapes: Shape[], fields: string[]): string | undefined {
  const bubbles = shapes
    .filter(({ box }) => near(box.width, box.height))
    .sort((a, b) => a.box.width - b.box.width);
  if (
    bubbles.length < shapes.length ||
    near(Number(bubbles[0]?.box.width), Number(bubbles.at(-1)?.box.width))
  )
    return undefined;
  return fields.find(
    (field) =>
      bubbles.every((bubble, at) => {
        const smaller = bubbles[at - 1] ?? bubble;
        return (
          numberIn(bubble.fields, field) >= numberIn(smaller.fields, field) ||
          bubble.box.width - smaller.box.width < 0.1
        );
      }) &&
      numberIn((bubbles.at(-1) as Shape).fields, field) >
        numberIn((bubbles[0] as Shape).fields, field),
  );
}
