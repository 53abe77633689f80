import { axisFor, IN_UTC, LABEL, ranked } from '../../columns.ts';
import { epochUnitOf } from '../../epochs.ts';
import type { Column } from '../../reader.ts';
import { boundTo, type Fields, headingOf } from './marks.ts';

/** A tick stands half a pixel off, and a scale may round. */
export const SLACK = 2;

export type Side = 'x' | 'y';

interface Tick {
  value: unknown;
  text: string;
  place: number;
}

/** An axis as its ticks give it. It serves only to test a guess, never to read a value off. */
export interface DrawnAxis {
  side: Side;
  ticks: Tick[];
  /** The distance between two ticks, for an axis of labels. */
  step?: number;
  /** Where in the window it would put a value. */
  placeOf(value: unknown): number;
  shows(place: number): boolean;
}

const CURVES: ((value: number) => number)[] = [(value) => value, Math.log, Math.sqrt];

export function axesIn(svg: Element): DrawnAxis[] {
  const groups = new Set(
    [...svg.querySelectorAll('.tick')].map(({ parentElement }) => parentElement as Element),
  );
  return [...groups].flatMap((group) => axisOf(group) ?? []);
}

function axisOf(group: Element): DrawnAxis | undefined {
  const found = [...group.querySelectorAll<SVGGElement>(':scope > .tick')].flatMap((tick) => {
    const { e: x, f: y } = tick.getScreenCTM() ?? {};
    const value = boundTo(tick);
    return x === undefined || y === undefined || value === undefined
      ? []
      : { value, text: tick.textContent, x, y };
  });
  const [first, last] = [found[0], found.at(-1)];
  if (!first || !last || first === last) return undefined;
  const side = Math.abs(last.x - first.x) > Math.abs(last.y - first.y) ? 'x' : 'y';
  const ticks = found
    .map((tick) => ({ ...tick, place: tick[side] }))
    .sort((a, b) => a.place - b.place);
  const [start, end] = [ticks[0], ticks.at(-1)] as [Tick, Tick];
  const scales = CURVES.map((curve) => (value: unknown): number => {
    const [from, to] = [start, end].map((tick) => curve(Number(tick.value))) as [number, number];
    const amount =
      typeof value === 'string' && start.value instanceof Date
        ? Date.parse(value)
        : Number(value ?? undefined);
    return start.place + ((curve(amount) - from) / (to - from)) * (end.place - start.place);
  });
  const scale =
    typeof start.value === 'string'
      ? undefined
      : scales.find((placeOf) =>
          ticks.every(({ value, place }) => Math.abs(placeOf(value) - place) <= SLACK),
        );
  const places = new Map(ticks.map(({ value, place }) => [String(value), place]));
  const line = group.querySelector(':scope > .domain')?.getBoundingClientRect();
  const [min, max] = !line ? [] : side === 'x' ? [line.left, line.right] : [line.top, line.bottom];
  return {
    side,
    ticks,
    step: scale ? undefined : (end.place - start.place) / (ticks.length - 1),
    placeOf: scale ?? ((value) => places.get(String(value)) ?? Number.NaN),
    shows: (place) => !(place < Number(min) - SLACK || place > Number(max) + SLACK),
  };
}

/** The column for a field that lies along `axis`. */
export function keyAlong<Point extends { fields: Fields }>(
  field: string,
  points: Point[],
  axis?: DrawnAxis,
): Column<Point> {
  const name = headingOf(field);
  const of = ({ fields }: Point): unknown => fields[field];
  const given = points.map(of);
  const texts = new Map(axis?.ticks.map(({ value, text }) => [String(value), text]));
  const unit = epochUnitOf(given, [...texts.values()]);
  if (unit) return { kind: 'time', name, of: (point) => Number(of(point)) * unit };
  const own = axisFor(given);
  // Pages number their points, and name the numbers in the ticks.
  const isNamed =
    own.kind === 'number' && given.every((each) => /^\p{L}/u.test(texts.get(String(each)) ?? ''));
  if (isNamed) return { ...LABEL, name, of: (point) => texts.get(String(of(point))) };
  if (own.kind === 'time')
    return { ...own, name, of, offsetAt: isInUtc(axis) ? IN_UTC : undefined };
  if (own.kind !== 'label') return { ...own, name, of };
  const isNumeric = axis && !axis.step && typeof axis.ticks[0]?.value === 'number';
  if (isNumeric) return { kind: 'number', name, of };
  const isWhole = given.every((each) => texts.has(String(each)));
  return isWhole ? ranked(name, [...texts.keys()], of) : { ...LABEL, name, of };
}

/** An axis of `scaleUtc` begins its days at midnight in Greenwich, and names them there. */
function isInUtc(axis?: DrawnAxis): boolean {
  const isDayAt = ({ value, text }: Tick): boolean =>
    value instanceof Date && value.getTime() % 86_400_000 === 0 && !/\d:\d|\b[ap]m\b/i.test(text);
  return Boolean(axis?.ticks.some(isDayAt));
}
