// The small builders with which each library's reader describes its columns.
import type { Axis, Column, Plotted, Reading, Unread } from './reader.ts';

type Getter<Point> = Column<Point>['of'];

export const IN_UTC = (): number => 0;
export const NUMBER: Axis = { kind: 'number' };
export const LABEL: Axis = { kind: 'label' };

/** Ties the columns' type to that of the points. */
export function plotted<Point>(reading: Plotted<Point>): Reading {
  return reading;
}

export function unreadType(name: string, type: string): Unread {
  return { name, unread: `is of a type (${type}) whose numbers cannot be read` };
}

/** A map or a drawing with no points on it gives no numbers, and yet is not empty. */
export function unlessScenery(readings: Reading[], hasScenery: boolean): Reading[] | undefined {
  const isBare = readings.every((reading) => 'points' in reading && reading.points.length === 0);
  return isBare && hasScenery ? undefined : readings;
}

export function label<Point>(name: string, of: Getter<Point>): Column<Point> {
  return { name, kind: 'label', of };
}

/** A part of a point with several values has a name, such as a candle's low. */
export function value<Point>(of: Getter<Point>, name = '', axis = NUMBER): Column<Point> {
  return { ...axis, name, of };
}

export function optional<Point>(column: Column<Point>): Column<Point> {
  return { ...column, isOptional: true };
}

/** For a value of which nothing but its samples tells the kind. */
export function anyValue<Point>(name: string, points: Point[], of: Getter<Point>): Column<Point> {
  return optional(value(of, name, axisFor(points.map(of))));
}

export function axisFor(samples: ArrayLike<unknown>): Axis {
  const filled = Array.from(samples).filter((sample) => (sample ?? '') !== '' && sample !== '-');
  if (filled.length > 0 && filled.every((sample) => sample instanceof Date))
    return { kind: 'time' };
  return filled.every((sample) => typeof sample === 'number') ? NUMBER : LABEL;
}

/** A label column in the order of `order`, for points that carry the label itself. */
export function ranked<Point>(name: unknown, order: unknown[], of: Getter<Point>): Column<Point> {
  const ranks = new Map(order.map((each, rank) => [String(each), rank]));
  const categories = [...order];
  const rankOf = (each: unknown): number | undefined => {
    if (!ranks.has(String(each))) ranks.set(String(each), categories.push(each) - 1);
    return ranks.get(String(each));
  };
  return { name, kind: 'label', categories, of: (point, index) => rankOf(of(point, index)) };
}

/** In the order in which the groups first appear. */
export function groupBy<Point, Group>(
  points: Point[],
  groupOf: (point: Point) => Group,
): [Group, Point[]][] {
  const groups = new Map<Group, Point[]>();
  for (const point of points) {
    const group = groupOf(point);
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(point);
  }
  return [...groups];
}

export function indicesOf({ length }: { length: number }): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The keys of a hierarchy: a node's name, and those of the nodes above it. */
export function treeKeys<Node>(
  nameOf: (node: Node) => unknown,
  parentOf: (node: Node) => Node | null | undefined,
): Column<Node>[] {
  const pathTo = (node: Node): unknown[] => {
    const parent = parentOf(node);
    return parent ? [...pathTo(parent), nameOf(parent)] : [];
  };
  return [
    label('Label', nameOf),
    optional(label('Parent', (node) => pathTo(node).filter(Boolean).join(' / '))),
  ];
}

export function linkKeys<Link>(from: Getter<Link>, to: Getter<Link>): Column<Link>[] {
  return [label('From', from), label('To', to)];
}

/** A result of arithmetic, without the noise in its last digits. */
export function tidy(number: number): number {
  return Number(number.toPrecision(12));
}

export function atPath(held: unknown, path: string[]): unknown {
  return path.reduce((inner, key) => Object(inner)[key], held);
}

export const NOTES = {
  binned: 'counts its points in bins that the chart has chosen',
  summarised: 'gives the statistics that the chart has worked out, and not the points behind them',
  derived: 'is worked out by the chart from another series',
};
