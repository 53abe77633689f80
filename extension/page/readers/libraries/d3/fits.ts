// Which field of the bound data explains where the shapes lie, how large they are, or their colour.
import { toColour } from '../../../../../shared/scene/colour.ts';
import { type DrawnAxis, type Side, SLACK } from './axes.ts';
import { type Mark, numberIn } from './marks.ts';
import type { Sample } from './stacks.ts';

export type Shape = Mark & Sample;

/** The fields that explain where the shapes lie along one side. */
interface Fit {
  side: Side;
  fields: string[];
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK;

export function endsOf({ box }: Mark, side: Side): [number, number] {
  return side === 'x' ? [box.left, box.right] : [box.top, box.bottom];
}

function lengthOf({ box }: Mark, side: Side): number {
  return side === 'x' ? box.width : box.height;
}

/** Tries lengths before places, so that a stack gives no running totals. */
export function findValues(shapes: Shape[], fields: string[], axes: DrawnAxis[]): Fit | undefined {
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

export function findKey(
  shapes: Shape[],
  fields: string[],
  axes: DrawnAxis[],
): [string, DrawnAxis] | undefined {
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
  return undefined;
}

export function findSize(shapes: Shape[], fields: string[]): string | undefined {
  const isRound = shapes.every(({ box }) => near(box.width, box.height));
  return isRound
    ? fields.find((field) => goesWith(shapes, field, ({ box }) => box.width))
    : undefined;
}

/** Scales of colour run from light to dark, or the other way. */
export function findShade(shapes: Shape[], fields: string[]): string | undefined {
  const lightnessOf = ({ colour }: Shape): number => {
    const [red, green, blue] = toColour(colour);
    return 0.3 * red + 0.59 * green + 0.11 * blue;
  };
  const hasScale = new Set(shapes.map(({ colour }) => colour)).size > 3;
  return hasScale
    ? fields.find((field) =>
        [1, -1].some((sign) => goesWith(shapes, field, (shape) => sign * lightnessOf(shape))),
      )
    : undefined;
}

/** Whether the measure rises with the field, and does rise. */
function goesWith(shapes: Shape[], field: string, measure: (shape: Shape) => number): boolean {
  const amountOf = (shape: Shape): number => numberIn(shape.fields, field);
  const measures = shapes.toSorted((a, b) => amountOf(a) - amountOf(b)).map(measure);
  return (
    shapes.every((shape) => Number.isFinite(amountOf(shape))) &&
    new Set(shapes.map(amountOf)).size > 1 &&
    Number(measures.at(-1)) - Number(measures[0]) > SLACK &&
    measures.every((each, at) => each >= (measures[at - 1] ?? each) - SLACK / 2)
  );
}
